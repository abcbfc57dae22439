"A factorization of any kind. It has the fields `unit` and `powers`, and is a collection of the latter."
abstract type Product end

Base.parent(F::Product) = F.unit.ring
Base.length(F::Product) = length(F.powers)
Base.eltype(::Type{<:Product}) = Pair{Poly,Int}
Base.iterate(F::Product, index::Int=1) = iterate(F.powers, index)
Base.firstindex(::Product) = 1
Base.lastindex(F::Product) = length(F)
Base.getindex(F::Product, index::Integer) = F.powers[index]
Base.in(base::Poly, F::Product) = F[base] != 0
Base.:(==)(F::T, G::T) where {T<:Product} = F.unit == G.unit && F.powers == G.powers
Base.hash(F::Product, seed::UInt) = hash(F.powers, hash(F.unit, seed))

function Base.getindex(F::Product, base::Poly)::Int
    index = findfirst(power -> power.first == base, F.powers)
    return index === nothing ? 0 : F.powers[index].second
end

function Base.show(io::IO, F::Product)
    isempty(F.powers) && return show(io, F.unit)
    unit_text = string(F.unit)
    if unit_text == "-1"
        print(io, '-')
    elseif unit_text != "1"
        print(io, grouped(unit_text), '*')
    end
    for (index, (base, exponent)) in enumerate(F)
        text = sprint(show, base; context=io)
        print(io, index > 1 ? "*" : "", base.ring == parent(F) ? grouped(text) : "norm($text, $(base.ring.domain))")
        exponent > 1 && print(io, '^', exponent)
    end
end

"In the library's text, only a sum has a space outside all parentheses."
function grouped(text::String)::String
    depth = 0
    for character in text
        depth += (character == '(') - (character == ')')
        character == ' ' && depth == 0 && return "($text)"
    end
    return text
end
