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

"The values in fixtures/version2.txt, which never changes either."
function values_of_version_2()
    return Any[
        Frac(polynomial_ring("ZZ", ["x", "y"])[1], "(2^64*x + 1)/(6*x*y - 3)"),
        Frac(polynomial_ring("ZZ", "x")[1], 0),
        Frac(laurent_polynomial_ring("QQ[a,b]/(a^2-2, b^2-a)", "x")[1], "a*b/(3*x^2 - b*x)"),
    ]
end

"The values in fixtures/version3.txt, which never changes either."
function values_of_version_3()
    R, _ = polynomial_ring("QQ(t,u)", ["x", "y"])
    return Any[
        R,
        R("(t + 1)/(2*u)*x^2 - 2^64*t*y"),
        factor(R("(t^2*x^2 - 1)*(y + u)^2/(t + 1)")),
        Frac(R, "(x + 1/u)/(t*y - 1)"),
        factor_absolute(polynomial_ring("ZZ", ["x", "y"])[1]("-3*(x + y + 1)*(x^2 + y^2)^2")),
        laurent_polynomial_ring("GF(2^2)(t)", "α")[1]("a*t/α + 1/(t + a)"),
    ]
end

function copied(value)
    io = IOBuffer()
    serialize(io, value)
    return deserialize(seekstart(io))
end

stored(version) = hex2bytes.(readlines(joinpath(@__DIR__, "fixtures", "version$version.txt")))

const VALUES = [values_of_version_1, values_of_version_2, values_of_version_3]

@testset "version $version stays as it is" for (version, values) in enumerate(VALUES)
    @test from_bytes.(stored(version)) == values() == copied(values())
    @test to_bytes.(values()) == stored(version)
    @test all(bytes -> bytes[5] == version, stored(version))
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

@testset "parameters and absolute factors take version 3" begin
    word(n) = [n; zeros(UInt8, 7)]
    text(value) = [word(sizeof(value)); codeunits(value)]
    head(tag) = [b"SPFJ"; 3; 0; 0; 0; tag]
    ring(R) = to_bytes(R)[10:end]
    body(f) = to_bytes(f)[length(to_bytes(parent(f)))+1:end]
    R, x = polynomial_ring("QQ(t)", "x")
    @test to_bytes(R) == [head(1); 0; text("QQ(t)"); word(1); text("x")]
    @test to_bytes(R("t*x")) == [head(2); ring(R); text("t*x")]
    @test to_bytes(factor(R("t*x^2"))) == [head(3); ring(R); text("t"); word(1); text("x"); word(2)]
    @test to_bytes(Frac(R, "t/x")) == [head(4); ring(R); text("t"); text("x")]
    @refuses FormatError "no parameters" from_bytes(UInt8[b"SPFJ"; 2; to_bytes(x)[6:end]])
    @refuses FormatError "column" from_bytes(UInt8[head(2); ring(R); text("t*y")])

    K, z = polynomial_ring("QQ[i]/(i^2+1)", "z")
    F = factor_absolute(5 * (z^3 - 2)^2)
    with_base(base) = UInt8[head(5); ring(K); body(K(5)); word(1); ring(parent(base)); body(base); word(2)]
    @test to_bytes(F) == with_base(F[1].first) && nconjugates(copied(F), 1) == 3
    @refuses FormatError "no kind of value" from_bytes(UInt8[b"SPFJ"; 2; to_bytes(F)[6:end]])
    @refuses FormatError "no absolute factors" from_bytes(UInt8[head(5); ring(R); text("1"); word(0)])
    for other in ["QQ", "QQ[a]/(a^3-2)", "GF(7)[i,a]/(i^2+1, a^3-2)", "QQ[i,a]/(i^2+2, a^3-2)"]
        @refuses FormatError "damaged" from_bytes(with_base(polynomial_ring(other, "z")[2]))
    end
end

@testset "Serialization keeps settings" begin
    @test repr(copied(Context(; threads=2, method=:moments))) == "Context(threads=2, method=:moments)"
end

@testset "other bytes are refused" begin
    bytes = to_bytes(values_of_version_1()[end])
    @refuses FormatError "version 4" from_bytes([bytes[1:4]; 0x04; bytes[6:end]])
    @refuses FormatError "no value" from_bytes(b"x^2 - y^2")
    @refuses FormatError "1 follow" from_bytes([bytes; 0x00])
    for whole in [[bytes]; stored(3)[3:5]]
        @test all(count -> thrown(() -> from_bytes(whole[1:count])) isa FormatError, 0:length(whole)-1)
        flipped(index) = [whole[1:index-1]; ~whole[index]; whole[index+1:end]]
        @test all(index -> thrown(() -> from_bytes(flipped(index))) isa Union{FormatError,Nothing}, eachindex(whole))
    end

    io = IOBuffer()
    serialize(io, values_of_version_1()[2])
    stream = take!(io)
    stream[last(findfirst("SPFJ", String(copy(stream))))+1] = 9
    @refuses FormatError "version 9" deserialize(IOBuffer(stream))
end
