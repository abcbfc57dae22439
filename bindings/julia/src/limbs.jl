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

function Base.push!(integers::Limbs, value::BigInt)
    push!(integers.sizes, value.size)
    GC.@preserve value for i in 1:abs(value.size)
        push!(integers.limbs, unsafe_load(value.d, i))
    end
    return integers
end

Base.push!(integers::Limbs, value::Integer) = push!(integers, BigInt(value))

"The integer of signed `size` whose limbs follow the first `offset` of `limbs`."
function big_integer(limbs::Vector{UInt64}, offset::Int, size::Int)::BigInt
    value = BigInt(; nbits=64 * abs(size))
    GC.@preserve value for i in 1:abs(size)
        unsafe_store!(value.d, limbs[offset+i], i)
    end
    value.size = size
    return value
end

function big_integers(integers::Limbs)::Vector{BigInt}
    values, offset = Vector{BigInt}(undef, length(integers.sizes)), 0
    for (i, size) in enumerate(integers.sizes)
        values[i] = big_integer(integers.limbs, offset, size)
        offset += abs(size)
    end
    return values
end
