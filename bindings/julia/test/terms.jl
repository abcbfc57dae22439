@testset "integers cross at the edges of a limb" begin
    R, x = polynomial_ring("ZZ", "x")
    edges = [sign * (big(2)^bits + step) for bits in (1, 63, 64, 128, 1000) for step in -1:1 for sign in (1, -1)]
    f = R(edges, [[i] for i in length(edges):-1:1])
    @test coefficients(f) == edges
    @test f == R(join(["($c)*x^$(length(edges) + 1 - i)" for (i, c) in enumerate(edges)], "+"))
    for T in (Int8, UInt32, Int64, UInt64, Int128)
        g = R([typemax(T), typemin(T)], [1 0])
        @test g == R("$(typemax(T))*x + ($(typemin(T)))") == R(Any[typemax(T), typemin(T)], [1 0])
        @test coefficients(T, g)::Vector{T} == filter(!iszero, [typemax(T), typemin(T)])
        @refuses TooLargeError "" coefficients(T, g + x)
    end
    @refuses TooLargeError "" coefficients(UInt64, -x)
end

@testset "terms go in unsorted, and come out in lex order" begin
    R, (x, y) = polynomial_ring("ZZ", ["x", "y"])
    f = R([5, 1, 0, 2, 7], [(0, 0), (1, 2), (9, 9), (1, 2), (2, 0)])
    @test f == 7x^2 + 3x * y^2 + 5 == R(1:3, [2 1 0; 0 2 0]) + 6x^2 + x * y^2 + 2
    @test exponent_matrix(f) == [2 1 0; 0 2 0] && exponent_matrix(f, 2:3) == [1 0; 2 0]
    @test coefficients(Int, f, 2:2) == [3] && isempty(coefficients(f, 9:0))
    @test first(terms(f)) == (coefficient=7, exponents=[2, 0])
    @test (leading_coefficient(f), constant_coefficient(f), constant_coefficient(f - 5)) == (7, 5, 0)
    @test iszero(R([], [])) && isempty(collect(terms(R(0)))) && leading_coefficient(R(0)) == 0
    long = (x + y + 1)^70
    listed = collect(terms(long))
    @test length(listed) == 71 * 36 && R(first.(listed), last.(listed)) == long
    L, (u, v) = laurent_polynomial_ring("ZZ", ["u", "v"])
    @test constant_coefficient(u / v + v + 4 + 2 / v + 3v / u + 1 / u) == 4
    @test L([3], [[-1, 2]]) == 3v^2 / u

    @refuses InvalidArgumentError "2 coefficients" R([1, 2], [[1, 1]])
    @refuses InvalidArgumentError "1 exponents" R([1], [[1]])
    @refuses InvalidArgumentError "row" R([1], [1 2])
    @refuses InvalidArgumentError "Float64" R([1.5], [[1, 1]])
    @refuses InvalidArgumentError "Float64" R([1], [[1.5, 1]])
    @refuses InvalidArgumentError "vector" R([[1]], [[1, 1]])
    @refuses InvalidArgumentError "among 3" coefficients(f, 0:2)
    @refuses SparseFactorError "negative" R([1], [[-1, 0]])
    @refuses TooLargeError "" R([1], [[2^40, 0]])
    @refuses NotExactError "1//2" R([1 // 2], [[1, 0]])
end

@testset "each domain has its kind of coefficient" begin
    for (name, given, text, back) in Any[
        ("QQ", Any[big(2)^70//3, -4], "2^70/3*x - 4", [big(2)^70 // 3, -4]),
        ("GF(7)", Any[1//2, -1], "4x + 6", [4, 6]),
        ("GF(7)[t]/(t^2+1)", Any[(1//2, -1), 3], "(4 + 6t)x + 3", [[4, 6], [3, 0]]),
        ("QQ[a]/(a^3-2)", Any[[1//2, -2//3], 5//4], "(1/2 - 2/3*a)x + 5/4", [[1//2, -2//3, 0], [5//4, 0, 0]]),
    ]
        R, _ = polynomial_ring(name, "x")
        f = R(given, [1 0])
        @test f == R(text) && coefficients(f) == back
        @test eltype(coefficients(f)) == typeof(first(terms(f)).coefficient) == typeof(leading_coefficient(R(0)))
        @refuses SparseFactorError "" R([1 // 0], [[1]])
    end
    K, _ = polynomial_ring("QQ[i]/(i^2+1)", "x")
    @refuses InvalidArgumentError "3 coordinates" K([[1, 2, 3]], [[1]])
    @refuses InvalidArgumentError "denominator" K([[1 // 0]], [[1]])
    @refuses InvalidArgumentError "Float64" K([[0.5]], [[1]])
    @test coefficients(Int, K("i/2")) isa Vector{Vector{Rational{Int}}}
end

@testset "integers pass alike whatever the fields of BigInt are" begin
    layout = SparseFactor.UnknownLayout()
    edges = [sign * (big(2)^bits + step) for sign in (1, -1) for bits in (0, 63, 64, 128, 191, 4500) for step in -1:1]
    @test all([edges; big(3)^9000]) do value
        own, public = push!(SparseFactor.Limbs(1), value), SparseFactor.push_big!(SparseFactor.Limbs(1), value, layout)
        back = SparseFactor.big_integer([UInt64(7); public.limbs], 1, Int(public.sizes[1]), layout)
        (own.sizes, own.limbs) == (public.sizes, public.limbs) && back == value
    end
end
