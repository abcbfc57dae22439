"""
An immutable element of a [`PolyRing`](@ref) `R`, which `parent` returns. It comes from arithmetic on the variables, or:

    R(number)
    R(text)
    R(coefficients, exponents)

`text` is any expression in `+ - * / ^ ( )`, as other systems print it. `exponents` is a matrix with a column for each
term, or a vector of vectors or tuples. Terms may come in any order, with repeats and zeros. A coefficient is an integer
or a rational; in a domain with a generator `a` it may also be a vector of those, its coordinates on `1, a, a^2, …`.
It may also be a constant of `R`, which is how parameters go in.

`+ - * / ^ ==` also take integers and rationals. Division is exact, or throws. `length` is the number of terms.
"""
mutable struct Poly <: Element{C.spf_poly}
    handle::C.Poly
    ring::PolyRing
    bytes::Int

    # Takes over the handle.
    function Poly(native::Native, handle::C.Poly, ring::PolyRing)
        bytes = estimated_bytes(native, handle, nvars(ring), ring.width, has_parameters(ring))
        hold(bytes)
        return collected(new(handle, ring, bytes))
    end
end

const Scalar = Union{Integer,Rational}

"The polynomial of `R` that `operation(native, arguments..., out)` writes."
function new_poly(operation::F, R::PolyRing, arguments::Vararg{Any,N})::Poly where {F<:Function,N}
    return call(native -> new_poly(native, operation, R, arguments...))
end

function new_poly(native::Native, operation::F, R::PolyRing, arguments::Vararg{Any,N})::Poly where {F<:Function,N}
    out = Ref{C.Poly}(C_NULL)
    check(native, operation(native, arguments..., out))
    return Poly(native, out[], R)
end

"Like `new_poly`, for an operation with `count` outputs."
function new_polys(operation::F, count::Val, R::PolyRing, arguments::Vararg{Any,N}) where {F<:Function,N}
    return call() do native
        outs = ntuple(_ -> Ref{C.Poly}(C_NULL), count)
        check(native, operation(native, arguments..., outs...))
        map(out -> Poly(native, out[], R), outs)
    end
end

"The `T` that `operation(native, arguments..., out)` writes."
function ask(operation::F, ::Type{T}, arguments::Vararg{Any,N})::T where {F<:Function,T,N}
    out = Ref{T}()
    call(native -> check(native, operation(native, arguments..., out)))
    return out[]
end

"""
    SparseFactor.unsafe_poly(pointer) -> Poly

The polynomial behind a live `spf_poly *` of the loaded library, which stays the caller's. The other way, `ccall` takes
a polynomial as a `Ptr{Cvoid}`.
"""
function unsafe_poly(pointer::Ptr)::Poly
    R = new_ring(C.spf_poly_ring, C.Poly(pointer))
    return new_poly(C.spf_poly_clone, R, C.Poly(pointer))
end

function (R::PolyRing)(value::Integer)::Poly
    typemin(Int64) <= value <= typemax(Int64) && return new_poly(C.spf_poly_constant, R, R, value % Int64)
    return R([BigInt(value)], zeros(Int64, nvars(R), 1))
end

(R::PolyRing)(value::Rational)::Poly = divexact(R(numerator(value)), R(denominator(value)))
(R::PolyRing)(value::Number) = invalid("$value is a $(typeof(value)), and only integers and rationals are exact")
(R::PolyRing)(f::Poly)::Poly = f.ring == R ? f : change_ring(f, R)
(R::PolyRing)()::Poly = R(0)

"The number from 1 of one of `names`, which errors call a `what`."
function position_among(names::Vector{Symbol}, index::Integer, what::String)::Int
    1 <= index <= length(names) || invalid("there is no $what $index in a ring of $(length(names))")
    return index
end

function position_among(names::Vector{Symbol}, name::Name, what::String)::Int
    index = findfirst(isequal(Symbol(c_string(name, "the name"))), names)
    return index === nothing ? invalid("the ring has no $what '$name'") : index
end

"A variable: its number from 1, its name, or itself."
const Variable = Union{Integer,Name,Poly}

"""
    var_index(R, variable) -> Int
    var_index(x::Poly) -> Int

The number of a variable, from 1. Here and everywhere, a variable is given by its number, by its name, or as itself.
"""
var_index(R::PolyRing, variable::Union{Integer,Name})::Int = position_among(R.names, variable, "variable")

function var_index(R::PolyRing, x::Poly)::Int
    x.ring == R || invalid("the variable belongs to another ring")
    index = length(x) == 1 ? findfirst(isone, degrees(x)) : nothing
    return index !== nothing && x == gen(R, index) ? index : invalid("the polynomial is not a variable")
end

var_index(x::Poly)::Int = var_index(x.ring, x)

"""
    gen(R, variable) -> Poly

A variable, by its number or its name.
"""
gen(R::PolyRing, variable::Variable)::Poly = new_poly(C.spf_poly_variable, R, R, var_index(R, variable) - 1)

"""
    gens(R) -> Vector{Poly}

The variables.
"""
gens(R::PolyRing)::Vector{Poly} = [gen(R, index) for index in 1:nvars(R)]

Base.length(f::Poly) = Int(C.spf_poly_len(f))
Base.zero(R::PolyRing) = R(0)
Base.one(R::PolyRing) = R(1)
Base.zero(f::Poly) = zero(f.ring)
Base.one(f::Poly) = one(f.ring)
Base.iszero(f::Poly) = length(f) == 0

Base.:(==)(a::Poly, b::Poly) = C.spf_poly_equal(a, b)
Base.hash(f::Poly, seed::UInt) = hash(C.spf_poly_hash(f), seed)

Base.:(==)(f::Poly, n::Integer) = length(f) <= 1 && f == f.ring(n)
Base.:(==)(n::Scalar, f::Poly) = f == n

function Base.:(==)(f::Poly, q::Rational)
    length(f) <= 1 || return false
    scale = f.ring(denominator(q))
    return !iszero(scale) && f * scale == numerator(q)
end

# A residue equals many integers, whose hashes differ. So as keys, polynomials and numbers are distinct.
Base.isequal(::Poly, ::Scalar) = false
Base.isequal(::Scalar, ::Poly) = false

function exponent_bounds(f::Poly)::NTuple{2,Vector{Int}}
    least, greatest = zeros(Int64, nvars(f.ring)), zeros(Int64, nvars(f.ring))
    call(native -> check(native, C.spf_poly_degrees(native, f, least, greatest)))
    return least, greatest
end

"""
    degrees(f) -> Vector{Int}

The greatest exponent of each variable; -1 for the zero polynomial.
"""
degrees(f::Poly)::Vector{Int} = exponent_bounds(f)[2]

"""
    valuations(f) -> Vector{Int}

The least exponent of each variable; 0 for the zero polynomial.
"""
valuations(f::Poly)::Vector{Int} = exponent_bounds(f)[1]

"""
    degree(f, variable) -> Int

The greatest exponent of one variable; -1 for the zero polynomial.
"""
degree(f::Poly, variable::Variable)::Int = degrees(f)[var_index(f.ring, variable)]

"""
    total_degree(f) -> Int

The greatest sum of the exponents of a term; -1 for the zero polynomial.
"""
total_degree(f::Poly)::Int = ask(C.spf_poly_total_degree, Int64, f)

"""
    is_constant(f) -> Bool

Whether no variable occurs in `f`.
"""
is_constant(f::Poly)::Bool = iszero(f) || (length(f) == 1 && all(iszero, degrees(f)))
