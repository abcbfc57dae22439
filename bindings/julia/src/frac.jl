"""
An immutable quotient of two polynomials of a [`PolyRing`](@ref) `R`, which `parent` returns. It is in lowest terms.

    Frac(numerator, denominator)
    Frac(f)
    Frac(R, number)
    Frac(R, text)

`+ - * / // ^ ==` also take polynomials, integers and rationals. Division by 0 throws [`NotExactError`](@ref).
`numerator` and `denominator` are expanded polynomials. `sum` of an array is faster than adding its entries one by one.
"""
mutable struct Frac <: Element{C.spf_frac}
    handle::C.Frac
    ring::PolyRing
    bytes::Int

    # Takes over the handle.
    function Frac(handle::C.Frac, ring::PolyRing)
        bytes = Int(C.spf_frac_bytes(handle))
        hold(bytes)
        return collected(new(handle, ring, bytes))
    end
end

"The fraction over `R` that `operation(native, arguments..., out)` writes."
function new_frac(operation::F, R::PolyRing, arguments::Vararg{Any,N})::Frac where {F<:Function,N}
    return call(native -> new_frac(native, operation, R, arguments...))
end

function new_frac(native::Native, operation::F, R::PolyRing, arguments::Vararg{Any,N})::Frac where {F<:Function,N}
    out = Ref{C.Frac}(C_NULL)
    check(native, operation(native, arguments..., out))
    return Frac(out[], R)
end

"""
    SparseFactor.unsafe_frac(pointer) -> Frac

The fraction behind a live `spf_frac *` of the loaded library, which stays the caller's. The other way, `ccall` takes a
fraction as a `Ptr{Cvoid}`.
"""
function unsafe_frac(pointer::Ptr)::Frac
    R = new_ring(C.spf_frac_ring, C.Frac(pointer))
    return new_frac(C.spf_frac_clone, R, C.Frac(pointer))
end

Frac(f::Poly) = new_frac(C.spf_frac_from_poly, f.ring, f)
Frac(a::Poly, b::Poly) = new_frac(C.spf_frac_new, a.ring, a, b)
Frac(a::Poly, b::Scalar) = Frac(a) / b
Frac(a::Scalar, b::Poly) = a / Frac(b)
Frac(R::PolyRing, value::Number) = Frac(R(value))
Frac(R::PolyRing, value::Rational) = Frac(R(numerator(value)), R(denominator(value)))

function Frac(R::PolyRing, text::AbstractString)
    bytes = String(text)
    return new_frac(C.spf_frac_parse, R, R, bytes, sizeof(bytes))
end

"An operand as a fraction. A number becomes one over `R`."
as_frac(::PolyRing, f::Frac)::Frac = f
as_frac(::PolyRing, f::Poly)::Frac = Frac(f)
as_frac(R::PolyRing, value::Union{Number,AbstractString})::Frac = Frac(R, value)

Base.numerator(f::Frac) = new_poly(C.spf_frac_numerator, f.ring, f)
Base.denominator(f::Frac) = new_poly(C.spf_frac_denominator, f.ring, f)
Base.string(f::Frac)::String = call(native -> read_string(native, C.spf_frac_to_string, f))
Base.show(io::IO, f::Frac) = print(io, string(f))

Base.zero(f::Frac) = Frac(f.ring, 0)
Base.one(f::Frac) = Frac(f.ring, 1)
Base.iszero(f::Frac) = C.spf_frac_is_zero(f)
Base.convert(::Type{Frac}, f::Poly) = Frac(f)
Base.promote_rule(::Type{Frac}, ::Type{Poly}) = Frac

Base.:+(a::Frac, b::Frac) = new_frac(C.spf_frac_add, a.ring, a, b)
Base.:-(a::Frac, b::Frac) = new_frac(C.spf_frac_sub, a.ring, a, b)
Base.:*(a::Frac, b::Frac) = new_frac(C.spf_frac_mul, a.ring, a, b)
Base.:/(a::Frac, b::Frac) = new_frac(C.spf_frac_div, a.ring, a, b)
Base.://(a::Frac, b::Frac) = a / b
Base.:-(f::Frac) = new_frac(C.spf_frac_neg, f.ring, f)
Base.:^(f::Frac, k::Integer) = new_frac(C.spf_frac_pow, f.ring, f, narrow(Int64, k, "the exponent"))

for operation in (:(Base.:+), :(Base.:-), :(Base.:*), :(Base.:/), :(Base.://))
    @eval $operation(f::Frac, value::Union{Poly,Scalar}) = $operation(f, as_frac(f.ring, value))
    @eval $operation(value::Union{Poly,Scalar}, f::Frac) = $operation(as_frac(f.ring, value), f)
end

Base.:(==)(a::Frac, b::Frac) = ask(C.spf_frac_equal, Bool, a, b)
Base.:(==)(f::Frac, value::Union{Poly,Integer}) = f == as_frac(f.ring, value)
Base.:(==)(f::Frac, q::Rational) = !iszero(f.ring(denominator(q))) && f == Frac(f.ring, q)
Base.:(==)(value::Union{Poly,Scalar}, f::Frac) = f == value
Base.hash(f::Frac, seed::UInt) = hash(C.spf_frac_hash(f), seed)

# Their hashes differ, so as keys, fractions are distinct from polynomials and numbers.
Base.isequal(::Frac, ::Union{Poly,Scalar}) = false
Base.isequal(::Union{Poly,Scalar}, ::Frac) = false

function Base.sum(summands::Array{Frac}; options...)
    isempty(options) && !isempty(summands) || return invoke(sum, Tuple{AbstractArray}, summands; options...)
    R = first(summands).ring
    return GC.@preserve summands new_frac(C.spf_frac_sum, R, R, handles(vec(summands)), length(summands))
end

derivative(f::Frac, variable::Variable)::Frac =
    new_frac(C.spf_frac_derivative, f.ring, f, var_index(f.ring, variable) - 1)

substitute(f::Frac, replacements::Pair...)::Frac = substitute(f, Pair[replacements...])

function substitute(f::Frac, replacements::Union{AbstractVector{<:Pair},AbstractDict})::Frac
    R = f.ring
    variables = Csize_t[var_index(R, variable) - 1 for (variable, _) in replacements]
    values = Frac[as_frac(R, value) for (_, value) in replacements]
    return GC.@preserve values new_frac(C.spf_frac_substitute, R, f, variables, handles(values), length(values))
end

"""
What [`factor`](@ref) and [`factor_squarefree`](@ref) give for a [`Frac`](@ref). It is like a [`Factorization`](@ref),
but its unit is a fraction, and the factors of the denominator come last and have negative exponents.
"""
struct FracFactorization <: Product
    unit::Frac
    powers::Vector{Pair{Poly,Int}}
    text::String
end

function factorize(operation::Function, f::Frac)::FracFactorization
    return call() do native
        out = Ref{C.FracFactors}(C_NULL)
        check(native, operation(native, f, out)::C.Status)
        factors = out[]
        try
            powers = Pair{Poly,Int}[
                new_poly(native, C.spf_poly_clone, f.ring, C.spf_frac_factors_base(factors, i)) =>
                    C.spf_frac_factors_exponent(factors, i) for i in 0:Int(C.spf_frac_factors_len(factors))-1
            ]
            unit = new_frac(native, C.spf_frac_clone, f.ring, C.spf_frac_factors_unit(factors))
            FracFactorization(unit, powers, read_string(native, C.spf_frac_factors_to_string, factors))
        finally
            C.spf_frac_factors_free(factors)
        end
    end
end

factor(f::Frac)::FracFactorization = factorize(C.spf_frac_factor, f)
factor_squarefree(f::Frac)::FracFactorization = factorize(C.spf_frac_factor_squarefree, f)
expand(F::FracFactorization)::Frac = foldl((f, power) -> f * Frac(power.first)^power.second, F.powers; init=F.unit)
Base.show(io::IO, F::FracFactorization) = print(io, F.text)
