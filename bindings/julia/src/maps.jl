"""
    derivative(f, variable) -> Poly

The partial derivative of a polynomial or a fraction.
"""
derivative(f::Poly, variable::Variable)::Poly =
    new_poly(C.spf_poly_derivative, f.ring, f, var_index(f.ring, variable) - 1)

"""
    substitute(f, variable => value...) -> Poly
    substitute(f, pairs) -> Poly

Put numbers or polynomials of the same ring in place of distinct variables, all at once. A variable with a negative
exponent needs a unit as its value. If `f` is a fraction, the values may be fractions too, and so is the result.

```julia
substitute(x^2 + y, x => y, y => 3)
```
"""
substitute(f::Poly, replacements::Pair...)::Poly = substitute(f, Pair[replacements...])

function substitute(f::Poly, replacements::Union{AbstractVector{<:Pair},AbstractDict})::Poly
    R = f.ring
    variables = Csize_t[var_index(R, variable) - 1 for (variable, _) in replacements]
    values = Poly[value isa Poly ? value : R(value) for (_, value) in replacements]
    return GC.@preserve values new_poly(C.spf_poly_substitute, R, f, variables, handles(values), length(values))
end

"""
    evaluate(f, values)
    f(values...)

Substitute a value for every variable. If all are numbers the result is a coefficient, as [`coefficients`](@ref) gives
them. Otherwise it is a polynomial.
"""
function evaluate(f::Poly, values::Union{AbstractVector,Tuple})::Coefficient
    length(values) == nvars(f.ring) || invalid("there are $(length(values)) values for $(nvars(f.ring)) variables")
    image = substitute(f, Pair[index => value for (index, value) in enumerate(values)])
    return all(value -> value isa Number, values) ? leading_coefficient(image) : image
end

(f::Poly)(values::Union{Number,Poly}...) = evaluate(f, Any[values...])

"""
    change_ring(f, S) -> Poly

The image of `f` in the ring `S`, which `S(f)` is too. Variables and parameters are matched by name, and one may become
the other. Integers and fractions go to any domain, and residues to one of their own characteristic or, as integers from
0 to p - 1, of characteristic 0. Generators have an image as far as both domains begin with the same ones.
"""
change_ring(f::Poly, S::PolyRing)::Poly = new_poly(C.spf_poly_change_ring, S, f, S)

"""
    monomial_map(f, M, S = parent(f)) -> Poly

Take each term `c * x^e` to `c * y^(M * e)` in `S`, a ring of the same domain. `M` has a row for each variable of `S`
and a column for each variable of `f`.
"""
function monomial_map(f::Poly, M::AbstractMatrix, S::PolyRing=f.ring)::Poly
    shape = (nvars(S), nvars(f.ring))
    size(M) == shape || invalid("the matrix must have size $shape, and has size $(size(M))")
    return new_poly(C.spf_poly_monomial_map, S, f, S, permutedims(int64_matrix(M, "an entry of the matrix")))
end

"""
    regularizing_weight(f) -> Vector{Int}

A weight for each variable, under which one term of `f` outweighs all others and the weights of its terms span a small
range. `f` is not 0. Which such weight comes out may depend on the seed.
"""
function regularizing_weight(f::Poly)::Vector{Int}
    weight = zeros(Int64, nvars(f.ring))
    call(native -> check(native, C.spf_regularizing_weight(native, f, weight)))
    return weight
end

"""
    leading_part(f, weight) -> Poly

The terms of `f` whose exponents have the greatest scalar product with `weight`.
"""
leading_part(f::Poly, weight::Union{AbstractVector,Tuple})::Poly =
    new_poly(C.spf_poly_leading_part, f.ring, f, words(Int64, weight, nvars(f.ring), "the weight"))

"""
    trailing_part(f, weight) -> Poly

The terms of `f` whose exponents have the least scalar product with `weight`.
"""
trailing_part(f::Poly, weight::Union{AbstractVector,Tuple})::Poly =
    new_poly(C.spf_poly_trailing_part, f.ring, f, words(Int64, weight, nvars(f.ring), "the weight"))
