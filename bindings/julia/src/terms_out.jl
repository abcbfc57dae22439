# From the library's term arrays to Julia's numbers.

"The first term of `range`, from 0, and the number of its terms."
function span(f::Poly, range::UnitRange{Int})::NTuple{2,Int}
    isempty(range) && return 0, 0
    1 <= first(range) && last(range) <= length(f) || invalid("terms $range are not among $(length(f))")
    return first(range) - 1, length(range)
end

"""
    exponent_matrix(f, range = 1:length(f)) -> Matrix{Int}

The exponents of the terms in `range`: a row for each variable, a column for each term. Terms are in lex order, first
variable greatest.
"""
function exponent_matrix(f::Poly, range::UnitRange{Int}=1:length(f))::Matrix{Int}
    start, count = span(f, range)
    exponents = Matrix{Int64}(undef, nvars(f.ring), count)
    call(native -> check(native, C.spf_poly_exponents(native, f, start, count, exponents)))
    return exponents
end

function read_limbs(f::Poly, range::UnitRange{Int})::Limbs
    start, count = span(f, range)
    capacity = Int(ask(C.spf_poly_limb_count, Csize_t, f, start, count))
    sizes, limbs = Vector{Int64}(undef, count * f.ring.width), Vector{UInt64}(undef, capacity)
    call(native -> check(native, C.spf_poly_coefficients_limbs(native, f, start, count, sizes, limbs, capacity)))
    return Limbs(sizes, limbs)
end

function read_integers(::Type{T}, f::Poly, range::UnitRange{Int})::Vector{T} where {T<:Union{Int64,UInt64}}
    start, count = span(f, range)
    integers = Vector{T}(undef, count * f.ring.width)
    read = T === Int64 ? C.spf_poly_coefficients_i64 : C.spf_poly_coefficients_u64
    call(native -> check(native, read(native, f, start, count, integers)))
    return integers
end

read_integers(::Type{BigInt}, f::Poly, range::UnitRange{Int})::Vector{BigInt} = big_integers(read_limbs(f, range))

function read_integers(::Type{T}, f::Poly, range::UnitRange{Int})::Vector{T} where {T<:Base.BitInteger}
    wide = read_integers(sizeof(T) < 8 ? Int64 : BigInt, f, range)
    all(n -> typemin(T) <= n <= typemax(T), wide) || throw(TooLargeError("a coefficient does not fit $T"))
    return T[n % T for n in wide]
end

# The library's fractions are in lowest terms, and a gcd for each would cost more than reading it.
const reduced_fraction = isdefined(Base, :unsafe_rational) ? Base.unsafe_rational : Rational

"""
    coeff(f, term) -> Poly

The coefficient of the term of this number, from 1, as a constant of the ring of `f`.
"""
function coeff(f::Poly, term::Integer)::Poly
    1 <= term <= length(f) || invalid("there is no term $term among $(length(f))")
    return new_poly(C.spf_poly_coefficient, f.ring, f, Int(term) - 1)
end

"""
    coefficients([T = BigInt,] f, range = 1:length(f)) -> Vector

The coefficients of the terms in `range`, in the order of [`exponent_matrix`](@ref), made of integers of type `T`.
`Int64` and `UInt64` are the fastest. One that does not fit throws [`TooLargeError`](@ref).

| Domain | Coefficient |
|:--|:--|
| `ZZ` | `T` |
| `QQ` | `Rational{T}` |
| `GF(p)` | `T`, from 0 to p - 1 |
| `GF(p)[a]/(m)` | `Vector{T}`: the coordinates on `1, a, a^2, …` |
| `QQ[a]/(m)` | `Vector{Rational{T}}`: the same |
| a tower | the same, on `1, a, …, b, a*b, …`: the exponent of the first generator runs fastest |
| with parameters | a constant `Poly`, whatever `T` is |
"""
function coefficients(::Type{T}, f::Poly, range::UnitRange{Int}=1:length(f))::Vector where {T<:Integer}
    has_parameters(f.ring) && return Poly[coeff(f, term) for term in range]
    integers, kind, width = read_integers(T, f, range), f.ring.kind, f.ring.width
    ends = width:width:length(integers)
    kind === :rationals && return Rational{T}[reduced_fraction(integers[i-1], integers[i]) for i in ends]
    kind === :extension_field && return Vector{T}[integers[i-width+1:i] for i in ends]
    kind === :number_field || return integers
    return Vector{Rational{T}}[Rational{T}[integers[j] // integers[i] for j in i-width+1:i-1] for i in ends]
end

coefficients(f::Poly, range::UnitRange{Int}=1:length(f))::Vector = coefficients(BigInt, f, range)

function coefficient_type(T::Type, R::PolyRing)::Type
    has_parameters(R) && return Poly
    scalar = R.fractional ? Rational{T} : T
    return has_generator(R) ? Vector{scalar} : scalar
end

const Coefficient = Union{Scalar,Vector,Poly}

function zero_coefficient(R::PolyRing)::Coefficient
    has_parameters(R) && return zero(R)
    scalar = R.fractional ? Rational{BigInt} : BigInt
    return has_generator(R) ? zeros(scalar, extension_degree(R)) : zero(scalar)
end

"""
    leading_coefficient(f)

The coefficient of the first term, as [`coefficients`](@ref) gives it; zero for the zero polynomial.
"""
leading_coefficient(f::Poly)::Coefficient = iszero(f) ? zero_coefficient(f.ring) : coefficients(f, 1:1)[1]

"""
    constant_coefficient(f)

The coefficient of the term without variables, as [`coefficients`](@ref) gives it; zero if there is none.
"""
function constant_coefficient(f::Poly)::Coefficient
    low, high = 1, length(f)
    while low <= high
        middle = (low + high) ÷ 2
        exponents = exponent_matrix(f, middle:middle)
        deciding = findfirst(!iszero, exponents)
        deciding === nothing && return coefficients(f, middle:middle)[1]
        low, high = exponents[deciding] > 0 ? (middle + 1, high) : (low, middle - 1)
    end
    return zero_coefficient(f.ring)
end

"The terms of `poly`, whose coefficients of type `E` are made of integers of type `T`."
struct Terms{T,E}
    poly::Poly
end

"Terms that the iterator reads at a time."
const TERM_BLOCK = 1024

"""
    terms([T = BigInt,] f)

An iterator over named tuples `(coefficient, exponents)`, in lex order. Coefficients are as [`coefficients`](@ref) gives
them. It reads the terms in blocks, so it takes little memory.

```julia
for (coefficient, exponents) in terms(f)
    println(coefficient, " ", exponents)
end
```
"""
terms(::Type{T}, f::Poly) where {T<:Integer} = Terms{T,coefficient_type(T, f.ring)}(f)
terms(f::Poly)::Terms = terms(BigInt, f)

Base.length(all::Terms) = length(all.poly)
Base.eltype(::Type{Terms{T,E}}) where {T,E} = NamedTuple{(:coefficient, :exponents),Tuple{E,Vector{Int}}}

"Consecutive terms, after the first `offset` of a polynomial."
mutable struct Block{E}
    offset::Int
    coefficients::Vector{E}
    exponents::Matrix{Int}
end

function Base.iterate(all::Terms{T,E}, state::Tuple{Block{E},Int}=(Block(0, E[], zeros(Int, 0, 0)), 1)) where {T,E}
    block, index = state
    if index > length(block.coefficients)
        offset = block.offset + length(block.coefficients)
        range = offset+1:min(offset + TERM_BLOCK, length(all))
        isempty(range) && return nothing
        block, index = Block{E}(offset, coefficients(T, all.poly, range), exponent_matrix(all.poly, range)), 1
    end
    return (coefficient=block.coefficients[index], exponents=block.exponents[:, index]), (block, index + 1)
end
