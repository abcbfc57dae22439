@testset "maps and weights" begin
    R, (x, y) = polynomial_ring("ZZ", ["x", "y"])
    f = 3x^2 * y - y^3 + 7
    @test derivative(f, x) == 6x * y && derivative(f, "y") == 3x^2 - 3y^2
    @test substitute(f, x => y, :y => x) == 3y^2 * x - x^3 + 7
    @test substitute(f, Dict(2 => 2)) == 6x^2 - 1 && substitute(f) == f
    @test f(2, 1)::BigInt == 18 && evaluate(f, [x, 1]) == 3x^2 + 6
    @refuses InvalidArgumentError "1 values" f(1)
    @refuses InvalidArgumentError "" substitute(f, x => 1, x => 2)
    S, (b, c, a) = polynomial_ring("GF(7)", ["y", "z", "x"])
    @test change_ring(f, S) == S(f) == 3a^2 * b - b^3
    @refuses SparseFactorError "z" R(c)
    T, (t1, t2, t3) = laurent_polynomial_ring("ZZ", 3)
    @test monomial_map(f, [1 0; -1 2; 0 1], T) == 3t1^2 * t3 - t2^6 * t3^3 + 7
    @test monomial_map(x * y^2, [1 1; 0 1]) == x^3 * y^2
    @refuses InvalidArgumentError "(3, 2)" monomial_map(f, [1 0; 0 1], T)
    @test leading_part(f, [1, 1]) == f - 7 && trailing_part(f, (-1, 0)) == 3x^2 * y
    @test length(leading_part(f, regularizing_weight(f))) == 1
    @refuses InvalidArgumentError "2 entries" leading_part(f, [1])
end

@testset "values at a progression" begin
    R, (x, y) = polynomial_ring("ZZ", ["x", "y"])
    f, prime = 3x^2 * y - y^3 + 7, big(2)^61 - 1
    expected = [mod(f(-2 * big(5)^j, big(2)^70 * big(7)^j), prime) for j in 0:9]
    @test evaluate_progression(f, prime, [-2, big(2)^70], (5, 7), 10) == expected
    @refuses InvalidArgumentError "15" evaluate_progression(f, 15, [1, 1], [1, 1], 1)
    @refuses InvalidArgumentError "0" evaluate_progression(f, 0, [1, 1], [1, 1], 1)
    @refuses InvalidArgumentError "the ratio" evaluate_progression(f, 7, [1, 1], [1], 1)
end

@testset "black boxes" begin
    R, (x, y) = polynomial_ring("QQ", ["x", "y"])
    f = big(3)^90 * x^20 * y - y^3 / 7 + 5
    @test interpolate((prime, point) -> evaluate(f, point), R) == f

    F, (s, t) = polynomial_ring("GF(2^61 - 1)", ["s", "t"])
    batched(prime, points) = [UInt64(widemul(points[1, j], points[2, j]) % prime) for j in axes(points, 2)]
    @test interpolate_batched(batched, F) == s * t

    L, (u, v) = laurent_polynomial_ring("ZZ", ["u", "v"])
    @test interpolate((prime, (a, b)) -> a // b - 2, L; degree_bounds=[1, 1]) == u / v - 2

    calls = Ref(0)
    @test interpolate((prime, point) -> (calls[] += 1) == 1 ? nothing : (yield(); point[1]), R) == x
    @test thrown(() -> interpolate((prime, point) -> throw(KeyError(:mine)), R)) == KeyError(:mine)
    @refuses InvalidArgumentError "Float64" interpolate((prime, point) -> 0.5, R)
    @refuses InvalidArgumentError "0 values" interpolate_batched((prime, points) -> Int[], R)
    @refuses InvalidArgumentError "2 entries" interpolate((prime, point) -> 1, R; degree_bounds=[1])
    noise = MersenneTwister(1)
    @refuses TooLargeError "" with_context(() -> interpolate((_, _) -> rand(noise, UInt64), R); interpolation_terms=20)
    @refuses TooLargeError "" with_context(() -> interpolate((_, _) -> big(3)^900, R); interpolation_bits=200)
end
