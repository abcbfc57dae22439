@testset "values outlive what they came from" begin
    base = first(factor(polynomial_ring("ZZ", ["x", "y"])[1]("x^2 - y^2")))[1]
    twin = deepcopy([base])[1]
    GC.gc()
    @test string(base * twin) == "x^2 - 2*x*y + y^2"
end

@testset "a finalized value is an error" begin
    R, x = polynomial_ring("ZZ", "x")
    f = x + 1
    finalize(f)
    @refuses InvalidArgumentError "finalized" f * x
    @refuses InvalidArgumentError "finalized" gcd([x, f])
end

@testset "handles pass to and from C" begin
    R, x = polynomial_ring("GF(5)", "x")
    f = x + 1
    copy = GC.@preserve f SparseFactor.unsafe_poly(Base.unsafe_convert(Ptr{Cvoid}, f))
    finalize(f)
    @test copy == x + 1 && parent(copy) == R
    @test R == GC.@preserve R SparseFactor.unsafe_ring(Base.unsafe_convert(Ptr{Cvoid}, R))
    @refuses InvalidArgumentError "NULL" SparseFactor.unsafe_poly(C_NULL)
end

@testset "large garbage is collected although Julia sees little of it" begin
    R, x = polynomial_ring("ZZ", "x")
    f = R(fill(big(2)^80_000, 1000), reshape(collect(1:1000), 1, :))
    @test 10^7 < f.bytes < 2 * 10^7
    count = 3 * SparseFactor.LEAST_THRESHOLD ÷ f.bytes
    GC.gc()
    peak = maximum(_ -> (-f; SparseFactor.HELD_BYTES[]), 1:count)
    @test SparseFactor.LEAST_THRESHOLD ÷ 2 < peak < 1.5 * SparseFactor.LEAST_THRESHOLD
end
