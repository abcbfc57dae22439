# The generators and the parameters of a domain.

"""
    generator_symbols(R) -> Vector{Symbol}

The names of the generators of the domain. That of a radical is as in `Symbol("sqrt(2)")`.
"""
generator_symbols(R::PolyRing)::Vector{Symbol} =
    read_symbols(C.spf_ring_generator_name_at, R, C.spf_ring_ngenerators(R))

"""
    generator_degrees(R) -> Vector{Int}

The degree of each generator over the field of those before it.
"""
generator_degrees(R::PolyRing)::Vector{Int} =
    Int[C.spf_ring_generator_degree(R, i - 1) for i in 1:Int(C.spf_ring_ngenerators(R))]

"""
    field_generator(R) -> Poly
    field_generator(R, generator) -> Poly

A generator of the domain, by its number from 1 or its name, as a constant. The default is the first, for which a domain
without generators throws [`UnsupportedError`](@ref).
"""
field_generator(R::PolyRing)::Poly = new_poly(C.spf_poly_generator, R, R)
field_generator(R::PolyRing, generator::Union{Integer,Name})::Poly =
    new_poly(C.spf_poly_generator_at, R, R, position_among(generator_symbols(R), generator, "generator") - 1)

"""
    field_generators(R) -> Vector{Poly}

The generators of the domain, as constants.
"""
field_generators(R::PolyRing)::Vector{Poly} = Poly[field_generator(R, i) for i in eachindex(generator_symbols(R))]

"""
    parameter_symbols(R) -> Vector{Symbol}

The names of the parameters of the domain, such as `t` and `u` in `"QQ(t,u)"`. They are not among the variables.
"""
parameter_symbols(R::PolyRing)::Vector{Symbol} = read_symbols(C.spf_ring_parameter_name, R, C.spf_ring_nparameters(R))

"""
    parameter(R, which) -> Poly

A parameter of the domain, by its number from 1 or its name, as a constant.
"""
parameter(R::PolyRing, which::Union{Integer,Name})::Poly =
    new_poly(C.spf_poly_parameter, R, R, position_among(parameter_symbols(R), which, "parameter") - 1)

"""
    parameters(R) -> Vector{Poly}

The parameters of the domain, as constants.
"""
parameters(R::PolyRing)::Vector{Poly} =
    Poly[new_poly(C.spf_poly_parameter, R, R, i - 1) for i in 1:Int(C.spf_ring_nparameters(R))]

"""
    constant_domain(R) -> String

The [`domain`](@ref) without its parameters.
"""
constant_domain(R::PolyRing)::String = GC.@preserve R unsafe_string(C.spf_ring_constant_domain(R))

"""
    parameter_denominator(f) -> Poly

The least polynomial in the parameters whose product with `f` has none of them in a denominator; 1 if there are none.
[`change_ring`](@ref) takes that product to a ring in which the parameters are variables.
"""
parameter_denominator(f::Poly)::Poly = new_poly(C.spf_poly_parameter_denominator, f.ring, f)
