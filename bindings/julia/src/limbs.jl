"""
Integers of any size, as the library passes them. Each of `sizes` is the number of limbs of an integer, negated if that
is negative. `limbs` holds the magnitudes one after another, each with its least limb first.
"""
struct Limbs
    sizes::Vector{Int64}
    limbs::Vector{UInt64}
end

"Room for `count` integers of one limb."
Limbs(count::Int) = Limbs(sizehint!(Int64[], count), sizehint!(UInt64[], count))

function Base.push!(integers::Limbs, value::Union{Int8,Int16,Int32,Int64,Bool,UInt8,UInt16,UInt32,UInt64})
    push!(integers.sizes, value < 0 ? -1 : 1)
    push!(integers.limbs, value < 0 ? -(value % UInt64) : value % UInt64)
    return integers
end

Base.push!(integers::Limbs, value::Integer) = push_big!(integers, convert(BigInt, value), LAYOUT)

"The integer of signed `size` whose limbs follow the first `offset` of `limbs`."
big_integer(limbs::Vector{UInt64}, offset::Int, size::Int)::BigInt = big_integer(limbs, offset, size, LAYOUT)

# The fields of `BigInt` are private to Julia. They are used if they are GMP's, and otherwise only public functions are.
struct GmpLayout end
struct UnknownLayout end

const LAYOUT =
    fieldnames(BigInt) == (:alloc, :size, :d) && fieldtypes(BigInt) == (Cint, Cint, Ptr{UInt64}) ?
    GmpLayout() : UnknownLayout()

function push_big!(integers::Limbs, value::BigInt, ::GmpLayout)::Limbs
    push!(integers.sizes, value.size)
    GC.@preserve value for i in 1:abs(value.size)
        push!(integers.limbs, unsafe_load(value.d, i))
    end
    return integers
end

function big_integer(limbs::Vector{UInt64}, offset::Int, size::Int, ::GmpLayout)::BigInt
    value = BigInt(; nbits=64 * abs(size))
    GC.@preserve value for i in 1:abs(size)
        unsafe_store!(value.d, limbs[offset+i], i)
    end
    value.size = size
    return value
end

function push_big!(integers::Limbs, value::BigInt, ::UnknownLayout)::Limbs
    count = cld(ndigits(value; base=2, pad=0), 64)
    push!(integers.sizes, value < 0 ? -count : count)
    push_halves!(integers.limbs, abs(value), count)
    return integers
end

"Appends the lowest `count` limbs of `value`. Halving keeps the time near linear."
function push_halves!(limbs::Vector{UInt64}, value::BigInt, count::Int)::Vector{UInt64}
    count <= 1 && return count == 0 ? limbs : push!(limbs, value % UInt64)
    half = count ÷ 2
    high = value >> (64 * half)
    push_halves!(limbs, value - (high << (64 * half)), half)
    return push_halves!(limbs, high, count - half)
end

function big_integer(limbs::Vector{UInt64}, offset::Int, size::Int, layout::UnknownLayout)::BigInt
    size < 0 && return -big_integer(limbs, offset, -size, layout)
    size <= 1 && return BigInt(size == 0 ? UInt64(0) : limbs[offset+1])
    half = size ÷ 2
    high = big_integer(limbs, offset + half, size - half, layout)
    return (high << (64 * half)) + big_integer(limbs, offset, half, layout)
end

function big_integers(integers::Limbs)::Vector{BigInt}
    values, offset = Vector{BigInt}(undef, length(integers.sizes)), 0
    for (i, size) in enumerate(integers.sizes)
        values[i] = big_integer(integers.limbs, offset, size)
        offset += abs(size)
    end
    return values
end
