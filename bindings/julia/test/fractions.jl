@testset "fractions over $name" for name in DOMAINS
    R, (x, y) = polynomial_ring(name, ["x", "y"])
    f, g = Frac(x + 1, x * y - 1), Frac(R, "y/(x + y)^2")
    @test (f + g) * (x + y)^2 - y == f * (x + y)^2
    @test f * g / g == f // 1 && isone(f * inv(f)) && iszero(-f + f)
    @test (numerator(f^-2), denominator(f^-2)) == ((x * y - 1)^2, (x + 1)^2)
    @test derivative(f, y) == -x * f / (x * y - 1)
    @test substitute(f, x => 1 / Frac(y), :y => x) == Frac(y + 1, x - y)
    @test sum([f, g, x, -f]) == g + x
    @test Frac(R, string(f + g)) == f + g
    @test length(Set([f, f + g - g, g])) == 2
    @test expand(factor(f * g)) == expand(factor_squarefree(f * g)) == f * g
end

@testset "fractions mix with polynomials and numbers" begin
    R, (x, y) = polynomial_ring("ZZ", ["x", "y"])
    f = Frac(1, x - 1) - Frac(1, x + 1)
    @test repr(f) == "2/(x^2 - 1)" && parent(f) == R
    @test f * (x^2 - 1) == 2 && Frac(x, 2) / x == 1 // 2 && Frac(x) == x && !isequal(Frac(x), x)
    @test [f x; y f] * [f, f] == [f^2 + x * f, y * f + f^2]
    @test sum([f f; f f]; dims=1) == [2f 2f]
    @test GC.@preserve f SparseFactor.unsafe_frac(Base.unsafe_convert(Ptr{Cvoid}, f)) == f

    F = factor(f * y^2 / 6)
    @test repr(F) == "y^2/(3*(x - 1)*(x + 1))" && unit(F) == 1 // 3
    @test collect(F) == [y => 2, x - 1 => -1, x + 1 => -1] && F[x + 1] == -1 && x - 1 in F

    @refuses NotExactError "division by zero" f / 0
    @refuses NotExactError "division by zero" substitute(f, x => 1)
    @refuses ParseError "column 3" Frac(R, "1/(x - x)")
    @refuses InvalidArgumentError "different rings" f + polynomial_ring("QQ", "x")[2]
    @refuses InvalidArgumentError "exact" Frac(R, 0.5)
end
