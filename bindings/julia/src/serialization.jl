# The format is documented in docs/julia.md. A change to it takes a new version, and the old ones stay readable.

const MAGIC = b"SPFJ"
const FORMAT_VERSION = 3

const Stored = Union{PolyRing,Poly,Factorization,Frac,AbsoluteFactorization}
const RING_TAG, POLY_TAG, FACTORIZATION_TAG, FRAC_TAG, ABSOLUTE_TAG = 0x01, 0x02, 0x03, 0x04, 0x05

tag_of(::PolyRing)::UInt8 = RING_TAG
tag_of(::Poly)::UInt8 = POLY_TAG
tag_of(::Factorization)::UInt8 = FACTORIZATION_TAG
tag_of(::Frac)::UInt8 = FRAC_TAG
tag_of(::AbsoluteFactorization)::UInt8 = ABSOLUTE_TAG

# A value is written with the first version that has both its kind and its ring, so that older readers can read it.
first_version(tag::UInt8)::Int = tag == ABSOLUTE_TAG ? 3 : tag == FRAC_TAG ? 2 : 1
first_version(R::PolyRing)::Int = has_parameters(R) ? 3 : 1

"""
    to_bytes(value) -> Vector{UInt8}

A ring, a polynomial, its plain or absolute factorization, or a fraction in a versioned form that does not depend on the
machine or on Julia's version. [`from_bytes`](@ref) reads it. `Serialization` and `Distributed` use the same form.
"""
function to_bytes(value::Stored)::Vector{UInt8}
    io, tag, R = IOBuffer(), tag_of(value), value isa PolyRing ? value : parent(value)
    write(io, MAGIC, htol(UInt32(max(first_version(tag), first_version(R)))), tag)
    put(io, R)
    value isa PolyRing || put(io, value)
    return take!(io)
end

put(io::IO, count::Int)::Int = write(io, htol(UInt64(count)))
put(io::IO, text::String)::Int = put(io, sizeof(text)) + write(io, text)

function put(io::IO, ::Type{T}, values::Array)::Int where {T<:Integer}
    return write(io, T[htol(T(value)) for value in values])
end

function put(io::IO, R::PolyRing)::Nothing
    write(io, UInt8(R.laurent))
    put(io, R.domain)
    put(io, nvars(R))
    foreach(name -> put(io, String(name)), R.names)
end

function put(io::IO, f::Poly)::Nothing
    has_parameters(f.ring) && return (put(io, string(f)); nothing)
    integers = read_limbs(f, 1:length(f))
    put(io, length(f))
    put(io, Int32, exponent_matrix(f))
    put(io, Int32, integers.sizes)
    put(io, UInt64, integers.limbs)
    return nothing
end

function put(io::IO, f::Frac)::Nothing
    put(io, numerator(f))
    put(io, denominator(f))
end

function put(io::IO, F::Union{Factorization,AbsoluteFactorization})::Nothing
    put(io, F.unit)
    put(io, length(F))
    for (base, exponent) in F
        F isa AbsoluteFactorization && put(io, base.ring)
        put(io, base)
        put(io, exponent)
    end
end

"""
    from_bytes(bytes) -> Union{PolyRing,Poly,Factorization,Frac,AbsoluteFactorization}

Read what [`to_bytes`](@ref) wrote, in this version or an earlier one. Anything else throws [`FormatError`](@ref). The
bases of a factorization are not tested again.
"""
function from_bytes(bytes::AbstractVector{UInt8})::Stored
    io = IOBuffer(convert(Vector{UInt8}, bytes))
    read(io, length(MAGIC)) == MAGIC || throw(FormatError("the bytes are no value of SparseFactor"))
    version = take(io, UInt32)
    1 <= version <= FORMAT_VERSION || throw(FormatError(
        "the bytes are in format version $version, and this SparseFactor reads versions 1 to $FORMAT_VERSION"
    ))
    value = try
        take_value(io, version)
    catch failure
        failure isa Union{InvalidArgumentError,ParseError,NotExactError,TooLargeError,UnsupportedError} || rethrow()
        damaged(failure.message)
    end
    eof(io) || damaged("$(bytesavailable(io)) follow the value")
    return value
end

damaged(reason::String) = throw(FormatError("the bytes are damaged: $reason"))

"Checks the count first, so that a damaged one allocates nothing."
function take(io::IOBuffer, ::Type{T}, count::Integer)::Vector{T} where {T<:Integer}
    count <= bytesavailable(io) ÷ sizeof(T) || damaged("they end too soon")
    values = read!(io, Vector{T}(undef, count))
    return map!(ltoh, values, values)
end

take(io::IOBuffer, ::Type{T}) where {T<:Integer} = take(io, T, 1)[1]
take_string(io::IOBuffer)::String = String(take(io, UInt8, take(io, UInt64)))

"A number of items, each of which takes at least a byte."
function take_count(io::IOBuffer)::Int
    count = take(io, UInt64)
    return count <= bytesavailable(io) ? count : damaged("they end too soon")
end

function take_value(io::IOBuffer, version::UInt32)::Stored
    tag = take(io, UInt8)
    RING_TAG <= tag <= ABSOLUTE_TAG && first_version(tag) <= version || damaged("$tag is no kind of value")
    R = take_ring(io)
    first_version(R) <= version || damaged("version $version has no parameters")
    tag == RING_TAG && return R
    f = take_poly(io, R)
    tag == POLY_TAG && return f
    tag == FRAC_TAG && return Frac(f, take_poly(io, R))
    tag == ABSOLUTE_TAG && return take_absolute(io, f)
    return Factorization(f, Pair{Poly,Int}[take_poly(io, R) => take_exponent(io) for _ in 1:take_count(io)])
end

function take_absolute(io::IOBuffer, unit::Poly)::AbsoluteFactorization
    has_parameters(unit.ring) && damaged("a ring with parameters has no absolute factors")
    powers = Pair{Poly,Int}[take_poly(io, take_ring(io)) => take_exponent(io) for _ in 1:take_count(io)]
    return AbsoluteFactorization(unit, powers, Int[conjugates_over(unit.ring, base.ring) for (base, _) in powers])
end

"The number of conjugates is not stored: it is the degree of the one generator that the base's ring `S` adds to `R`."
function conjugates_over(R::PolyRing, S::PolyRing)::Int
    S == R && return 1
    degrees = generator_degrees(S)
    extends = !isempty(degrees) && degrees[end] > 1 && !has_parameters(S) && characteristic(S) == characteristic(R)
    extends &= (S.laurent, S.names, generator_symbols(S)[1:end-1]) == (R.laurent, R.names, generator_symbols(R))
    extends || damaged("the ring of a base does not extend that of the unit")
    # A generator has no image if its modulus differs.
    foreach(S, field_generators(R))
    return degrees[end]
end

function take_exponent(io::IOBuffer)::Int
    exponent = take(io, UInt64)
    return 1 <= exponent <= typemax(Int) ? exponent : damaged("a factor has the exponent $exponent")
end

function take_poly(io::IOBuffer, R::PolyRing)::Poly
    has_parameters(R) && return R(take_string(io))
    count = take_count(io)
    exponents = Matrix{Int64}(reshape(take(io, Int32, count * nvars(R)), nvars(R), count))
    sizes = Vector{Int64}(take(io, Int32, count * R.width))
    return from_limbs(R, exponents, Limbs(sizes, take(io, UInt64, sum(abs, sizes))))
end

"Making a ring tests its modulus, which a batch of polynomials should pay for once."
const RECENT_RINGS = PolyRing[]
const RECENT_RINGS_LOCK = ReentrantLock()
const RECENT_RINGS_KEPT = 16

function take_ring(io::IOBuffer)::PolyRing
    kind = take(io, UInt8)
    kind <= 1 || damaged("$kind is no kind of ring")
    domain = take_string(io)
    names = String[c_string(take_string(io), "a name") for _ in 1:take_count(io)]
    wanted = (kind == 1, domain, Symbol.(names))
    known = lock(RECENT_RINGS_LOCK) do
        filter(R -> R.handle != C_NULL && (R.laurent, R.domain, R.names) == wanted, RECENT_RINGS)
    end
    isempty(known) || return known[1]
    ring = make_ring(domain, names, kind == 1)
    lock(RECENT_RINGS_LOCK) do
        length(push!(RECENT_RINGS, ring)) > RECENT_RINGS_KEPT && popfirst!(RECENT_RINGS)
    end
    return ring
end

function Serialization.serialize(serializer::Serialization.AbstractSerializer, value::Stored)
    Serialization.serialize_type(serializer, typeof(value))
    Serialization.serialize(serializer, to_bytes(value))
end

for T in (PolyRing, Poly, Factorization, Frac, AbsoluteFactorization)
    @eval Serialization.deserialize(serializer::Serialization.AbstractSerializer, ::Type{$T}) =
        from_bytes(Serialization.deserialize(serializer))::$T
end

# A context travels as its settings, by name. Its cancellation stays behind.
function Serialization.serialize(serializer::Serialization.AbstractSerializer, context::Context)
    Serialization.serialize_type(serializer, Context)
    settings = Dict{Symbol,Any}(name => getfield(context.settings, name) for name in fieldnames(Settings))
    Serialization.serialize(serializer, settings)
end

Serialization.deserialize(serializer::Serialization.AbstractSerializer, ::Type{Context}) =
    Context(changed(Settings(), Serialization.deserialize(serializer)), nothing)
