"""
What [`factor_absolute`](@ref) gives. It is like a [`Factorization`](@ref), but a base stands for all its conjugates,
which [`nconjugates`](@ref) counts. If there are several, `parent(base)` is a ring whose domain has one more generator,
and their product prints as `norm(base, domain)`.
"""
struct AbsoluteFactorization <: Product
    unit::Poly
    powers::Vector{Pair{Poly,Int}}
    conjugates::Vector{Int}
end

"""
    factor_absolute(f) -> AbsoluteFactorization

The factorization over the algebraic closure, with one base for each irreducible factor of `f`. A factor that does not
split is its own base. Otherwise the base is one of its conjugate factors: monic, and over the least field that holds
it. A domain with parameters throws [`UnsupportedError`](@ref).

```julia
F = factor_absolute(x^2 + y^2)
for (base, exponent) in F
    println(base, " over ", domain(parent(base)), ": ", nconjugates(F, base))
end
```
"""
function factor_absolute(f::Poly)::AbsoluteFactorization
    return with_factors(C.spf_factor_absolute, f) do native, factors
        conjugates = Int[C.spf_factors_conjugates(factors, i) for i in base_numbers(factors)]
        powers = Pair{Poly,Int}[]
        for i in base_numbers(factors)
            base = C.spf_factors_base(factors, i)
            R = conjugates[i+1] == 1 ? f.ring : new_ring(native, C.spf_poly_ring, base)
            push!(powers, new_poly(native, C.spf_poly_clone, R, base) => C.spf_factors_exponent(factors, i))
        end
        unit = new_poly(native, C.spf_poly_clone, f.ring, C.spf_factors_unit(factors))
        AbsoluteFactorization(unit, powers, conjugates)
    end
end

"""
    nconjugates(F::AbsoluteFactorization, base) -> Int

The number of distinct factors that a base stands for. The base is given by its number from 1, or as itself; a
polynomial that is no base has 0.
"""
nconjugates(F::AbsoluteFactorization, index::Integer)::Int = F.conjugates[index]

function nconjugates(F::AbsoluteFactorization, base::Poly)::Int
    index = findfirst(power -> power.first == base, F.powers)
    return index === nothing ? 0 : F.conjugates[index]
end

"""
    is_absolutely_irreducible(f) -> Bool

Whether `f` is irreducible over the algebraic closure. As a rule this costs little more than [`is_irreducible`](@ref).
"""
is_absolutely_irreducible(f::Poly)::Bool = ask(C.spf_is_absolutely_irreducible, Bool, f)
