@testset "a ring tells its domain and names" begin
    for (given, spelled, kind, prime, degree) in [
        ("ZZ", "ZZ", :integers, 0, 1),
        ("QQ", "QQ", :rationals, 0, 1),
        ("GF(2^127 - 1)", "GF($(big(2)^127 - 1))", :prime_field, big(2)^127 - 1, 1),
        ("GF(2^2)", "GF(2)[a]/(a^2+a+1)", :extension_field, 2, 2),
        ("QQ[a]/(1/3 - a^2/2)", "QQ[a]/(3*a^2-2)", :number_field, 0, 2),
    ]
        R, variables = polynomial_ring(given, [:x, "α"])
        @test (domain(R), domain_kind(R), characteristic(R), extension_degree(R)) == (spelled, kind, prime, degree)
        @test (nvars(R), symbols(R), is_laurent(R)) == (2, [:x, :α], false)
        @test variables == gens(R) == [gen(R, 1), gen(R, "α")] == [R("x"), parse(R, "α")]
        @test repr(R) == "Polynomial ring in x, α over $spelled"
    end
    @test symbols(polynomial_ring("ZZ", 2)[1]) == [:x1, :x2]
    @test string(polynomial_ring("ZZ", :t)[2]) == "t"
    @test string(polynomial_ring("QQ", [])[1]("6/4")) == "3/2"
    @test SparseFactor.library_version() >= v"0.1"
    @test SparseFactor.kernel() in (:portable, :avx2, :avx512)
end

@testset "rings of one kind, domain and names are one ring" begin
    (R, (x, y)), (S, (u, v)) = polynomial_ring("ZZ", ["x", "y"]), polynomial_ring("ZZ", (:x, :y))
    L, (lx, _) = laurent_polynomial_ring("ZZ", ["x", "y"])
    @test R == S && hash(R) == hash(S) && R != L && is_laurent(L)
    @test x + v == u + y && hash(x + v) == hash(u + y) && hash(x) != hash(y)
    @test length(Set([x, u, y, lx])) == 3
    @refuses InvalidArgumentError "ring" x + lx
    @test var_index(R, v) == var_index(y) == var_index(R, :y) == 2
    @refuses InvalidArgumentError "another ring" var_index(R, lx)
    @refuses InvalidArgumentError "not a variable" var_index(x * y)
    @refuses InvalidArgumentError "not a variable" var_index(2x)
    @refuses InvalidArgumentError "'z'" gen(R, "z")
    @refuses InvalidArgumentError "variable 0" gen(R, 0)
end

@testset "bad rings and texts are refused by name" begin
    @refuses InvalidArgumentError "15" polynomial_ring("GF(15)", ["x"])
    @refuses InvalidArgumentError "a^2" polynomial_ring("QQ[a]/(a^2-1)", ["x"])
    @refuses InvalidArgumentError "twice" polynomial_ring("ZZ", ["x", "x"])
    @refuses InvalidArgumentError "zero byte" polynomial_ring("ZZ", ["x\0y"])
    @refuses InvalidArgumentError "negative" polynomial_ring("ZZ", -1)
    @refuses TooLargeError "variables" polynomial_ring("ZZ", 10^12)
    R, _ = polynomial_ring("ZZ", ["α", "y"])
    text = "α^2 + w"
    failure = thrown(() -> R(text))
    @test failure isa ParseError && text[failure.index] == 'w'
    @refuses SparseFactorError "UTF-8" R("y\xff")
    @refuses InvalidArgumentError "Float64" R(1.5)
    @refuses UnsupportedError "" field_generator(R)
    @refuses TooLargeError "limit" R("(α + y + 1)^1000000")
end

@testset "arithmetic mixes with Julia's numbers" begin
    R, (x, y) = polynomial_ring("QQ", ["x", "y"])
    @test string(-3 // 2 * x^2 * y + y - 1) == "-3/2*x^2*y + y - 1"
    @test (x + y) * (x - y) / (x - y) == +x + y == (2x + 2y) // 2
    @test 1 - x == -(x - 1) && big(2)^70 * x == R("2^70 x") && typemax(UInt64) + x == R("2^64 - 1 + x")
    @test x^0 == 1 && R(2)^-2 == 1 // 4 && 1 // 4 != x && inv(R(3)) == 1 / R(3)
    @test iszero(R()) && iszero(zero(x)) && isone(one(R)) && !isone(x) && !iszero(x)
    @test sum([x, y]) == x + y && prod([x, y]) == x * y && [x, y] .* x == [x^2, x * y]
    @test [x 2y; y x] * [x, y] == [x^2 + 2y^2, 2x * y]
    @test !isequal(R(1), 1) && R(1) != 1 // 0
    @test divides(x^2 - 1, x + 1) == (true, x - 1) && divides(x, y) == divides(x, 0) == (false, R(0))
    @test divides(R(0), R(0))[1] && is_divisible_by(x * y, y) && !is_divisible_by(y, x * y)
    @refuses NotExactError "" x / y
    @refuses NotExactError "" x / 0
    @refuses NotExactError "" x^-1
    @refuses TooLargeError "exponent" x^big(2)^64
    Z, z = polynomial_ring("ZZ", "z")
    @test z != 1 // 2 && Z(1) != 1 // 2
    @refuses NotExactError "" z + 1 // 2
    F, _ = polynomial_ring("GF(7)", "z")
    @test F(1 // 2) == 4 && F(-1) == 13 && F(0) != 1 // 7
    K, _ = polynomial_ring("QQ[i]/(i^2+1)", "z")
    @test field_generator(K)^2 == -1
end

@testset "degrees" begin
    L, (x, y) = laurent_polynomial_ring("ZZ", ["x", "y"])
    f = x^3 * y^-2 + y / x
    @test (degrees(f), valuations(f), degree(f, y), total_degree(f), length(f)) == ([3, 1], [-1, -2], 1, 1, 2)
    @test (degrees(L(0)), total_degree(L(0))) == ([-1, -1], -1)
    @test is_constant.([L(0), L(5), x / y, x + 1]) == [true, true, false, false]
end

@testset "only the REPL cuts a long polynomial short" begin
    R, x = polynomial_ring("ZZ", "x")
    f = (x^500 - 1) / (x - 1)
    @test R(repr(f)) == R("$f") == f
    @test endswith(repr(f; context=:limit => true), "x^400 + … (500 terms)")
end
