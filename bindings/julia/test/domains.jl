@testset "a tower tells its generators" begin
    R, x = polynomial_ring("QQ[a,b]/(a^2-2, b^3-a)", "x")
    a, b = field_generators(R)
    @test (generator_symbols(R), generator_degrees(R), extension_degree(R)) == ([:a, :b], [2, 3], 6)
    @test b^3 == a == field_generator(R) && b == field_generator(R, 2) == field_generator(R, :b)
    @test domain_kind(R) == :number_field && constant_domain(R) == domain(R) && isempty(parameters(R))
    @test coefficients(a * b / 3 + 1) == [[1, 0, 0, 1 // 3, 0, 0]] && R([[0, 0, 1]], [[1]]) == b * x
    @test coeff(b * x + 2, 1) == b && parameter_denominator(x / 2) == 1
    @test field_generator(polynomial_ring("QQ[I, sqrt(2)]", "x")[1], "sqrt(2)")^2 == 2
    @test isempty(field_generators(polynomial_ring("QQ", "x")[1]))
    @refuses InvalidArgumentError "generator 3" field_generator(R, 3)
    @refuses InvalidArgumentError "generator 'c'" field_generator(R, :c)
    @refuses InvalidArgumentError "b^2" polynomial_ring("QQ[a,b]/(a^2-2, b^2-8)", "x")
end

@testset "parameters are constants" begin
    R, (x, y) = polynomial_ring("QQ(t,u)", [:x, :y])
    t, u = parameters(R)
    f = (t + u) / t * x^2 + 1 / (t * u)
    @test (domain_kind(R), constant_domain(R), parameter_symbols(R), nvars(R)) == (:function_field, "QQ", [:t, :u], 2)
    @test repr(R) == "Polynomial ring in x, y over QQ(t,u)" && u == parameter(R, 2) == parameter(R, "u")
    @test (length(f), degrees(f), exponent_matrix(f), is_constant(t + u)) == (2, [2, 0], [2 0; 0 0], true)
    @test coefficients(f) == [leading_coefficient(f), constant_coefficient(f)] == [1 + u / t, 1 / (t * u)]
    @test constant_coefficient(x)::Poly == 0 && f(0, 5) == 1 / (t * u) && t / t == 1 && t != 1 // 2
    @test R([1 // 2, 3], [(1, 0), (0, 1)]) == x / 2 + 3y && R([t, 1 // 2], [(1, 0), (1, 0)]) == (t + 1 // 2) * x
    S, _ = polynomial_ring(constant_domain(R), [symbols(R); parameter_symbols(R)])
    @test parameter_denominator(f) == t * u && S(f * t * u) == S("(t + u)*u*x^2 + 1") && R(S("t*x")) == t * x
    @test repr(factor((t + 1) / u * (x^2 - t^2))) == "(t + 1)/u*(x - t)*(x + t)"
    @test repr(factor((t + 1) * x)) == "(t + 1)*x"
    @test endswith(repr((x^500 - 1) / (x - 1) * t; context=:limit => true), "t*x^400 + … (500 terms)")
    @test ((t + u + 1)^60).bytes > 8 * binomial(62, 2)
    @refuses InvalidArgumentError "parameter 'x'" parameter(R, :x)
    @refuses InvalidArgumentError "not a variable" var_index(t)
    @refuses InvalidArgumentError "term 3" coeff(f, 3)
    @refuses InvalidArgumentError "coefficient 2" R([t, x], [(1, 0), (0, 1)])
    @refuses InvalidArgumentError "ring" R([S(1)], [(1, 0)])
    @refuses UnsupportedError "parameters" factor_absolute(f)
    @refuses UnsupportedError "QQ(t,u)" interpolate((_, _) -> 1, R)

    K, z = polynomial_ring("GF(3^2)(t)", "z")
    @test K([[1, 2], 1 // 2], [[1], [0]]) == K("(1 + 2a)*z + 2")
end

@testset "terms, text and factors over $name" for name in [
    "QQ[I, sqrt(2)]", "QQ[sqrt(4)]", "QQ[sqrt(2), sqrt(8)]", "GF(2^2)[b]/(b^3-a)", "QQ(t,u)", "GF(5)(t)", "QQ[I](t)",
]
    R, (x, y) = laurent_polynomial_ring(name, [:x, :y])
    random = MersenneTwister(16)
    function constant()
        c = foldl((c, a) -> c * a + rand(random, 0:4), field_generators(R); init=R(1))
        return foldl((c, t) -> c / (t + rand(random, 0:4)) + t, parameters(R); init=c)
    end
    draw() = x^3 * y^3 + sum(constant() * x^rand(random, -1:2) * y^rand(random, 0:2) for _ in 1:4)
    f, g = draw(), draw()
    @test R(coefficients(f), exponent_matrix(f)) == R([coeff(f, i) for i in 1:length(f)], exponent_matrix(f)) == f
    @test [term.coefficient for term in terms(f)] == coefficients(f)
    @test typeof(leading_coefficient(zero(R))) == eltype(coefficients(f))
    F = factor(f * g)
    @test R(repr(f)) == f && R(repr(F)) == expand(F) == f * g && expand(factor(Frac(f, g))) * g == f
    values = Any[R, zero(R), f, F, Frac(f, g)]
    @test from_bytes.(to_bytes.(values)) == values
end

@testset "absolute factors lie in rings of their own" begin
    R, (x, y) = polynomial_ring("ZZ", [:x, :y])
    f = -3 * (x + y + 1) * (x^2 + y^2)^2
    F = factor_absolute(f)
    base, exponent = F[1]
    @test (length(F), unit(F), parent(F), F[end], exponent, F[base]) == (2, R(-3), R, x + y + 1 => 1, 2, 2)
    @test (nconjugates(F, 2), nconjugates(F, base), nconjugates(F, x)) == (1, 2, 0)
    @test domain(parent(base)) == "QQ[a]/(a^2+1)" && is_divisible_by(parent(base)(f), base^2)
    @test repr(F) == "-3*norm($base, QQ[a]/(a^2+1))^2*(x + y + 1)"
    @test length(Set([F, factor_absolute(f), factor_absolute(-f)])) == 2 && isempty(factor_absolute(zero(R)))
    @test is_absolutely_irreducible.([base, x^2 + y^2, x^2 + y^2 + 1]) == [true, false, true]
    for (name, text, count) in [("GF(2^2)", "x^3 - a*y^3", 3), ("QQ[I, sqrt(2)]", "x^2/y - 3y", 2), ("QQ", "x^4-2", 4)]
        G = factor_absolute(laurent_polynomial_ring(name, [:x, :y])[1](text))
        H = from_bytes(to_bytes(G))
        @test G == H && nconjugates(G, 1) == nconjugates(H, 1) == count
    end
end
