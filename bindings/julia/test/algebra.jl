@testset "gcds and factors over $name" for name in DOMAINS
    R, (x, y, z) = polynomial_ring(name, ["x", "y", "z"])
    c = extension_degree(R) > 1 ? field_generator(R) : R(3)
    # Monic, and of degree 1 in a variable with coprime coefficients, so irreducible over every domain.
    p, q, r = x * y + c * z + 1, x^2 * z + c * y, x + y^3 + c * z^2 + c
    @test gcd(p * q, p * r) == p == gcd(p * q * r, p * q, p * r) == gcd([p, p^2])
    @test gcd_with_cofactors(p * q, p * r) == (p, q, r)
    @test lcm(p * q, p * r) == p * q * r == lcm(p, q, r)
    f = -x * p^2 * r
    F = factor(f)
    @test collect(F) == [x => 1, p => 2, r => 1] && unit(F) == -1
    @test expand(F) == f == R(string(F)) == expand(factor_squarefree(f))
    @test factor_squarefree(p^3 * q)[p] == 3
    @test is_irreducible(p) && !is_irreducible(p * q)
    @test root(-p^3, 3) == (R(-1), p)
    @test content_and_primpart((y + c * z) * p, x) == (y + c * z, p)
    @test R(coefficients(f), exponent_matrix(f)) == f
end

@testset "a factorization is a collection" begin
    R, (x, y) = polynomial_ring("ZZ", ["x", "y"])
    F = factor(-6x^2 * (x - y) * (x + y)^3)
    @test string(F) == "-6*x^2*(x - y)*(x + y)^3"
    @test (length(F), F[1], F[end], F[x+y], F[y]) == (3, x => 2, x + y => 3, 3, 0)
    @test x in F && !(y in F) && Dict(F)[x-y] == 1 && parent(F) == R
    @test F == factor(expand(F)) && hash(F) == hash(factor(expand(F))) && F != factor(-expand(F))
    @test string.(factor.([R(0), R(1), R(-12), -x])) == ["0", "1", "-12", "-x"]
    @test_throws BoundsError F[4]
end

@testset "edge cases follow the conventions" begin
    R, (x, y) = polynomial_ring("ZZ", ["x", "y"])
    @test gcd(-4x, 6x * y) == 2x && gcd(4x, 6) == 2 && gcd(-x) == lcm(-x) == x
    @test gcd_with_cofactors(R(0), R(0)) == (R(0), R(0), R(0))
    @test content(2x * y + 4y, :x) == 2y && primpart(2x * y + 4y, 1) == x + 2
    @refuses NotExactError "" root(x^2 + y, 2)
    @refuses InvalidArgumentError "negative" root(x, -1)
    @refuses InvalidArgumentError "at least one" gcd(Poly[])
    L, (u, v) = laurent_polynomial_ring("QQ", ["u", "v"])
    F = factor(u / v - v / u)
    @test unit(F) == 1 / (u * v) && first.(F) == [u - v, u + v] && L(string(F)) == expand(F)
    K, (s, t) = polynomial_ring("QQ[i]/(i^2+1)", ["s", "t"])
    i = field_generator(K)
    G = factor((1 + i) * (s^2 + t^2))
    @test Set(first.(G)) == Set([s + i * t, s - i * t]) && K(string(G)) == expand(G)
end
