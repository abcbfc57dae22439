# What the values that own a handle of the library have in common.

"A value whose field `handle` is a `Ptr{T}`."
abstract type Owner{T} end

"A polynomial or a fraction. It has the fields `ring`, and `bytes` for an estimate of what the library holds for it."
abstract type Element{T} <: Owner{T} end

free_handle(handle::C.Ring)::Nothing = C.spf_ring_free(handle)
free_handle(handle::C.Poly)::Nothing = C.spf_poly_free(handle)
free_handle(handle::C.Frac)::Nothing = C.spf_frac_free(handle)

function free!(value::Owner)::Nothing
    free_handle(value.handle)
    value.handle = C_NULL
    if value isa Element
        hold(-value.bytes)
        value.bytes = 0
    end
    return nothing
end

"The handle of a value, unless it has none."
@inline function live(value::Owner{T})::Ptr{T} where {T}
    handle = value.handle
    handle == C_NULL && invalid("the value was finalized, or made during precompilation rather than in `__init__`")
    return handle
end

Base.unsafe_convert(::Type{Ptr{P}}, value::Owner{T}) where {T,P<:Union{T,Cvoid}} = Ptr{P}(live(value))

"The addresses of `values`, which the caller keeps alive."
handles(values::Vector{<:Owner{T}}) where {T} = Ptr{T}[live(value) for value in values]

Base.deepcopy_internal(value::Owner, ::IdDict) = value
Base.broadcastable(value::Owner) = Ref(value)

Base.parent(f::Element) = f.ring
Base.isone(f::Element) = f == 1
Base.copy(f::Element) = f
Base.transpose(f::Element) = f
Base.adjoint(f::Element) = f
Base.:+(f::Element) = f
Base.:*(f::Element) = f
Base.inv(f::Element) = f^Int64(-1)
