const DOMAIN_KINDS = (:integers, :rationals, :prime_field, :extension_field, :number_field, :function_field)

"""
A ring of polynomials or of Laurent polynomials, from [`polynomial_ring`](@ref) or [`laurent_polynomial_ring`](@ref).
Rings of the same kind, domain and names are equal, and their polynomials mix. Call a ring to make a [`Poly`](@ref).
"""
mutable struct PolyRing <: Owner{C.spf_ring}
    handle::C.Ring
    domain::String
    kind::Symbol
    laurent::Bool
    names::Vector{Symbol}
    "The integers that stand for one coefficient in a term array."
    width::Int
    "Whether the last of those is a denominator."
    fractional::Bool

    # Takes over the handle.
    function PolyRing(handle::C.Ring)
        ring = new(
            handle,
            unsafe_string(C.spf_ring_domain(handle)),
            DOMAIN_KINDS[C.spf_ring_domain_kind(handle)],
            C.spf_ring_is_laurent(handle),
            read_symbols(C.spf_ring_name, handle, C.spf_ring_nvars(handle)),
            C.spf_ring_coefficient_width(handle),
            C.spf_ring_coefficient_width(handle) > C.spf_ring_extension_degree(handle),
        )
        return collected(ring)
    end
end

"The `count` names that `name(ring, i)` gives."
read_symbols(name::Function, ring::Union{PolyRing,C.Ring}, count::Csize_t)::Vector{Symbol} =
    GC.@preserve ring Symbol[Symbol(unsafe_string(name(ring, i - 1))) for i in 1:Int(count)]

"The ring that `operation(native, arguments..., out)` writes."
new_ring(operation::Function, arguments::Any...)::PolyRing = call(native -> new_ring(native, operation, arguments...))

function new_ring(native::Native, operation::Function, arguments::Any...)::PolyRing
    out = Ref{C.Ring}(C_NULL)
    check(native, operation(native, arguments..., out))
    return PolyRing(out[])
end

function make_ring(domain::String, names::Vector{String}, laurent::Bool)::PolyRing
    foreach(name -> c_string(name, "a name"), names)
    make = laurent ? C.spf_ring_new_laurent : C.spf_ring_new
    return new_ring(make, c_string(domain, "the domain"), names, length(names))
end

function ring_and_gens(domain::AbstractString, names::Union{AbstractVector,Tuple}, laurent::Bool)
    R = make_ring(String(domain), String[string(name) for name in names], laurent)
    return R, gens(R)
end

function ring_and_gens(domain::AbstractString, name::Union{Name,Char}, laurent::Bool)
    R, variables = ring_and_gens(domain, [string(name)], laurent)
    return R, variables[1]
end

ring_and_gens(domain::AbstractString, count::Integer, laurent::Bool) =
    ring_and_gens(domain, ["x$i" for i in 1:narrow(UInt16, count, "the number of variables")], laurent)

"""
    polynomial_ring(domain, names) -> (R, variables)
    polynomial_ring(domain, name) -> (R, variable)
    polynomial_ring(domain, count) -> (R, variables)

A ring and its variables. `domain` is `"ZZ"`, `"QQ"`, `"GF(p)"` for a prime of any size, `"GF(p^k)"`, or as in
`"GF(2)[a]/(a^2+a+1)"`, `"QQ[a,b]/(a^2-2, b^2-a)"` and `"QQ[I, sqrt(2)]"`. A field may be followed by parameters, as in
`"QQ(t,u)"`. Names are strings or symbols, and a count stands for `x1`, `x2`, …. The first variable is the greatest in
the lex order of terms.

```julia
R, (x, y) = polynomial_ring("GF(2^61 - 1)", [:x, :y])
```
"""
polynomial_ring(domain::AbstractString, names::Any) = ring_and_gens(domain, names, false)

"""
    laurent_polynomial_ring(domain, names) -> (R, variables)

Like [`polynomial_ring`](@ref), with negative exponents. There a monomial is a unit: the unit of a factorization is one
term, and gcds and factors are polynomials that no variable divides.
"""
laurent_polynomial_ring(domain::AbstractString, names::Any) = ring_and_gens(domain, names, true)

"""
    SparseFactor.unsafe_ring(pointer) -> PolyRing

The ring behind a live `spf_ring *` of the loaded library, which stays the caller's. The other way, `ccall` takes a ring
as a `Ptr{Cvoid}`.
"""
unsafe_ring(pointer::Ptr)::PolyRing = new_ring(C.spf_ring_clone, C.Ring(pointer))

"""
    nvars(R) -> Int

The number of variables.
"""
nvars(R::PolyRing)::Int = length(R.names)

"""
    symbols(R) -> Vector{Symbol}

The names of the variables.
"""
symbols(R::PolyRing)::Vector{Symbol} = copy(R.names)

"""
    domain(R) -> String

The domain of the coefficients, in a canonical spelling that [`polynomial_ring`](@ref) reads back.
"""
domain(R::PolyRing)::String = R.domain

"""
    domain_kind(R) -> Symbol

One of `:integers`, `:rationals`, `:prime_field`, `:extension_field`, `:number_field` and, for any field with
parameters, `:function_field`.
"""
domain_kind(R::PolyRing)::Symbol = R.kind

"""
    is_laurent(R) -> Bool

Whether exponents may be negative.
"""
is_laurent(R::PolyRing)::Bool = R.laurent

"""
    characteristic(R) -> BigInt

The prime of a finite field, or 0.
"""
function characteristic(R::PolyRing)::BigInt
    limbs = [C.spf_ring_characteristic(R, i - 1) for i in 1:Int(C.spf_ring_characteristic_len(R))]
    return big_integer(limbs, 0, length(limbs))
end

"""
    extension_degree(R) -> Int

The product of the [`generator_degrees`](@ref); 1 for a domain without generators.
"""
extension_degree(R::PolyRing)::Int = C.spf_ring_extension_degree(R)

"Whether the domain has a generator, so that a coefficient is a vector of coordinates."
has_generator(R::PolyRing)::Bool = C.spf_ring_generator_name(R) != C_NULL

"Whether a coefficient is a function of parameters, which no term array holds."
has_parameters(R::PolyRing)::Bool = R.kind === :function_field

Base.:(==)(R::PolyRing, S::PolyRing) = R === S || C.spf_ring_equal(R, S)
Base.hash(R::PolyRing, seed::UInt) = hash(R.names, hash(R.domain, hash(R.laurent, seed)))

function Base.show(io::IO, R::PolyRing)
    print(io, R.laurent ? "Laurent polynomial" : "Polynomial", " ring in ")
    isempty(R.names) ? print(io, "no variables") : join(io, R.names, ", ")
    print(io, " over ", R.domain)
end
