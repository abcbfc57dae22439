Base.:+(a::Poly, b::Poly) = new_poly(C.spf_poly_add, a.ring, a, b)
Base.:-(a::Poly, b::Poly) = new_poly(C.spf_poly_sub, a.ring, a, b)
Base.:*(a::Poly, b::Poly) = new_poly(C.spf_poly_mul, a.ring, a, b)
Base.:/(a::Poly, b::Poly) = divexact(a, b)
Base.://(a::Poly, b::Poly) = divexact(a, b)
Base.:-(f::Poly) = new_poly(C.spf_poly_neg, f.ring, f)
Base.:^(f::Poly, k::Integer) = new_poly(C.spf_poly_pow, f.ring, f, narrow(Int64, k, "the exponent"))

"""
    divexact(a, b) -> Poly

The quotient, which `a / b` and `a // b` are too. It throws [`NotExactError`](@ref) unless `b` is not 0 and divides `a`.
"""
divexact(a::Poly, b::Poly)::Poly = new_poly(C.spf_poly_divide_exact, a.ring, a, b)

"""
    is_divisible_by(a, b) -> Bool

Whether `a == b * q` for some `q`. Everything divides 0.
"""
is_divisible_by(a::Poly, b::Poly)::Bool = ask(C.spf_divides, Bool, b, a)

"""
    divides(a, b) -> (flag, q)

`(true, q)` if `a == b * q` for some `q`, and else `(false, zero(a))`. As in Nemo, the dividend comes first.
"""
function divides(a::Poly, b::Poly)::Tuple{Bool,Poly}
    iszero(b) && return is_divisible_by(a, b), zero(a)
    try
        return true, divexact(a, b)
    catch failure
        failure isa NotExactError || rethrow()
        return false, zero(a)
    end
end

for operation in (:(Base.:+), :(Base.:-), :(Base.:*), :(Base.:/), :(Base.://), :divexact, :is_divisible_by, :divides)
    @eval $operation(f::Poly, value::Scalar) = $operation(f, f.ring(value))
    @eval $operation(value::Scalar, f::Poly) = $operation(f.ring(value), f)
end
