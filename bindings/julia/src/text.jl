function (R::PolyRing)(text::AbstractString)::Poly
    bytes = String(text)
    return new_poly(C.spf_poly_parse, R, R, bytes, sizeof(bytes))
end

"""
    parse(R::PolyRing, text) -> Poly

The same as `R(text)`: read any expression in `+ - * / ^ ( )`, or throw [`ParseError`](@ref).
"""
Base.parse(R::PolyRing, text::AbstractString)::Poly = R(text)

"The text that `operation(native, value, out)` writes."
function read_string(native::Native, operation::Function, value::Any)::String
    out = Ref{Cstring}(C_NULL)
    check(native, operation(native, value, out))
    try
        return unsafe_string(out[])
    finally
        C.spf_string_free(out[])
    end
end

Base.string(f::Poly)::String = call(native -> read_string(native, C.spf_poly_to_string, f))

"Terms that the REPL shows of a long polynomial."
const SHOWN_TERMS = 100

Base.print(io::IO, f::Poly) = print(io, string(f))

function Base.show(io::IO, f::Poly)
    get(io, :limit, false) && length(f) > SHOWN_TERMS || return print(io, f)
    head = f.ring(coefficients(f, 1:SHOWN_TERMS), exponent_matrix(f, 1:SHOWN_TERMS))
    print(io, head, " + … (", length(f), " terms)")
end
