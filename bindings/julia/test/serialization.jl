"The values in fixtures/version1.txt. That file never changes: it is what users have stored."
function values_of_version_1()
    Z, (x, y) = polynomial_ring("ZZ", ["x", "y"])
    L, _ = laurent_polynomial_ring("QQ", ["α", "x[1]"])
    ring(name) = polynomial_ring(name, "t")[1]
    return Any[
        L,
        Z(0),
        Z("-2^64*x^2147483647 + 7y"),
        L("α^-3/5 - 2^70/3*x[1]"),
        ring("GF(2^127 - 1)")("t - 1"),
        ring("GF(3^2)")("(a + 2)*t^2 + a"),
        ring("QQ[i]/(i^2+1)")("(1/2 - i/3)*t + i"),
        factor(-6x * (x + y)^2),
    ]
end

function copied(value)
    io = IOBuffer()
    serialize(io, value)
    return deserialize(seekstart(io))
end

@testset "version 1 stays readable" begin
    stored = hex2bytes.(readlines(joinpath(@__DIR__, "fixtures", "version1.txt")))
    @test from_bytes.(stored) == values_of_version_1()
    @test to_bytes.(values_of_version_1()) == stored
end

@testset "the bytes are as documented" begin
    R, x = polynomial_ring("ZZ", "x")
    word(n) = [n; zeros(UInt8, 7)]
    @test to_bytes(-5x^3) == [
        b"SPFJ"; 1; 0; 0; 0; 2; 0; word(2); b"ZZ"; word(1); word(1); b"x"
        word(1); 3; 0; 0; 0; fill(0xff, 4); word(5)
    ]
end

@testset "a fraction takes version 2" begin
    R, x = polynomial_ring("ZZ", "x")
    f, head = Frac(x + 1, 2x^2 - 6), length(to_bytes(R))
    body(value) = to_bytes(value)[head+1:end]
    bytes = [b"SPFJ"; 2; 0; 0; 0; 4; to_bytes(R)[10:end]; body(x + 1); body(2x^2 - 6)]
    @test to_bytes(f) == bytes && from_bytes(UInt8.(bytes)) == f
    @test copied([f, factor(f)]) == [f, factor(f)]
    @refuses FormatError "no kind of value" from_bytes(UInt8[bytes[1:4]; 1; bytes[6:end]])
    @refuses FormatError "division by zero" from_bytes(UInt8[bytes[1:head]; body(x); body(R(0))])
end

@testset "Serialization keeps values and settings" begin
    values = values_of_version_1()
    @test copied(values) == values
    @test repr(copied(Context(; threads=2, method=:moments))) == "Context(threads=2, method=:moments)"
end

@testset "other bytes are refused" begin
    bytes = to_bytes(values_of_version_1()[end])
    @refuses FormatError "version 3" from_bytes([bytes[1:4]; 0x03; bytes[6:end]])
    @refuses FormatError "no value" from_bytes(b"x^2 - y^2")
    @refuses FormatError "1 follow" from_bytes([bytes; 0x00])
    @test all(count -> thrown(() -> from_bytes(bytes[1:count])) isa FormatError, 0:length(bytes)-1)
    flipped(index) = [bytes[1:index-1]; ~bytes[index]; bytes[index+1:end]]
    @test all(index -> thrown(() -> from_bytes(flipped(index))) isa Union{FormatError,Nothing}, eachindex(bytes))

    io = IOBuffer()
    serialize(io, values_of_version_1()[2])
    stream = take!(io)
    stream[last(findfirst("SPFJ", String(copy(stream))))+1] = 9
    @refuses FormatError "version 9" deserialize(IOBuffer(stream))
end
