"""
    gcd(a::Poly, b::Poly...) -> Poly
    gcd(polys::AbstractVector{Poly}) -> Poly

The greatest common divisor. Over `ZZ` it has a positive leading coefficient and includes the gcd of the integer
contents. Over a field it is monic. That of zeros is 0.
"""
Base.gcd(a::Poly, b::Poly)::Poly = new_poly(C.spf_gcd, a.ring, a, b)
Base.gcd(a::Poly, others::Poly...)::Poly = gcd(Poly[a, others...])

function Base.gcd(polys::AbstractVector{Poly})::Poly
    isempty(polys) && invalid("a gcd needs at least one polynomial")
    list = collect(polys)
    return GC.@preserve list new_poly(C.spf_gcd_list, list[1].ring, handles(list), length(list))
end

"""
    lcm(a::Poly, b::Poly...) -> Poly
    lcm(polys::AbstractVector{Poly}) -> Poly

The least common multiple, normalized as a gcd is. It is 0 if an argument is.
"""
Base.lcm(a::Poly, b::Poly)::Poly = new_poly(C.spf_lcm, a.ring, a, b)
Base.lcm(a::Poly, others::Poly...)::Poly = lcm(Poly[a, others...])

function Base.lcm(polys::AbstractVector{Poly})::Poly
    isempty(polys) && invalid("an lcm needs at least one polynomial")
    return foldl(lcm, polys; init=one(first(polys)))
end

"""
    gcd_with_cofactors(a, b) -> (g, a / g, b / g)

The gcd and the two quotients by it, for the cost of the gcd. For 0 and 0 all three are 0.
"""
gcd_with_cofactors(a::Poly, b::Poly)::NTuple{3,Poly} = new_polys(C.spf_gcd_cofactors, Val(3), a.ring, a, b)

for operation in (:(Base.gcd), :(Base.lcm), :gcd_with_cofactors)
    @eval $operation(f::Poly, value::Scalar) = $operation(f, f.ring(value))
    @eval $operation(value::Scalar, f::Poly) = $operation(f.ring(value), f)
end

"""
    content_and_primpart(f, variable) -> (content, f / content)

The gcd of the coefficients of `f` as a polynomial in `variable`, and the quotient by it. For 0 both are 0.
"""
content_and_primpart(f::Poly, variable::Variable)::NTuple{2,Poly} =
    new_polys(C.spf_content, Val(2), f.ring, f, var_index(f.ring, variable) - 1)

"""
    content(f, variable) -> Poly

The first result of [`content_and_primpart`](@ref).
"""
content(f::Poly, variable::Variable)::Poly = content_and_primpart(f, variable)[1]

"""
    primpart(f, variable) -> Poly

The second result of [`content_and_primpart`](@ref).
"""
primpart(f::Poly, variable::Variable)::Poly = content_and_primpart(f, variable)[2]
