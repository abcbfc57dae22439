"""
A [`unit`](@ref) times powers of bases. It is a collection of pairs `base => exponent`, with fewer terms first, then
greater monomials, then smaller coefficients. `F[i]` is a pair, and `F[base]` is an exponent, 0 for no factor. It prints
as a product that the ring reads back, and [`expand`](@ref) multiplies it out.
"""
struct Factorization <: Product
    unit::Poly
    powers::Vector{Pair{Poly,Int}}
end

"What `read(native, factors)` makes of the `spf_factors` that `operation` gives for `f`."
function with_factors(read::Function, operation::Function, f::Poly)::Product
    return call() do native
        out = Ref{C.Factors}(C_NULL)
        check(native, operation(native, f, out)::C.Status)
        try
            read(native, out[])
        finally
            C.spf_factors_free(out[])
        end
    end
end

"The numbers of the bases, from 0."
base_numbers(factors::C.Factors)::UnitRange{Int} = 0:Int(C.spf_factors_len(factors))-1

function factorize(operation::Function, f::Poly)::Factorization
    return with_factors(operation, f) do native, factors
        keep(borrowed::C.Poly) = new_poly(native, C.spf_poly_clone, f.ring, borrowed)
        powers = Pair{Poly,Int}[
            keep(C.spf_factors_base(factors, i)) => C.spf_factors_exponent(factors, i) for i in base_numbers(factors)
        ]
        Factorization(keep(C.spf_factors_unit(factors)), powers)
    end
end

"""
    factor(f) -> Factorization

The factorization into irreducibles. Over `ZZ` and `QQ` they are primitive with a positive leading coefficient, and over
other fields they are monic. The factorization of 0 has unit 0 and no factors.

```julia
for (base, exponent) in factor(x^2 - y^2)
    println(base, " ", exponent)
end
```
"""
factor(f::Poly)::Factorization = factorize(C.spf_factor, f)

"""
    factor_squarefree(f) -> Factorization

A factorization into square-free, pairwise coprime parts. Parts may share an exponent, since merging them can swell.
"""
factor_squarefree(f::Poly)::Factorization = factorize(C.spf_factor_squarefree, f)

"""
    is_irreducible(f) -> Bool

Whether [`factor`](@ref) gives one factor, with exponent 1. So no constant is, and integer content does not count.
"""
is_irreducible(f::Poly)::Bool = ask(C.spf_is_irreducible, Bool, f)

"""
    root(f, k) -> (unit, r)

Write `f` as `unit * r^k`, with both normalized as by [`factor`](@ref), or throw [`NotExactError`](@ref).
"""
root(f::Poly, k::Integer)::NTuple{2,Poly} = new_polys(C.spf_root, Val(2), f.ring, f, narrow(UInt64, k, "the order"))

"""
    unit(F) -> Poly

What is left beside the factors: a constant, which over `ZZ` is the signed content, or in a Laurent ring one term. For
the factors of a fraction it is a `Frac`.
"""
unit(F::Product)::Element = F.unit

"""
    expand(F::Factorization) -> Poly

The polynomial that was factored.
"""
expand(F::Factorization)::Poly = foldl((f, power) -> f * power.first^power.second, F.powers; init=F.unit)
