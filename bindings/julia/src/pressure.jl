# Julia's collector sees a few bytes for a polynomial of any size. Left alone, a loop over large ones would exhaust the
# memory before it ran, so their bytes are counted here.

const LEAST_THRESHOLD = 1 << 28
const HELD_BYTES = Threads.Atomic{Int}(0)
const COLLECTION_THRESHOLD = Threads.Atomic{Int}(LEAST_THRESHOLD)

"Takes the middle term as typical, so it costs the same for any number of terms."
function estimated_bytes(native::Native, handle::C.Poly, nvars::Int, width::Int, parametric::Bool)::Int
    count = Int(C.spf_poly_len(handle))
    count == 0 && return 128
    measure = parametric ? function_bytes : limb_bytes
    return 128 + count * (8 + nvars + 16 * width + measure(native.gauge, handle, count ÷ 2))
end

function limb_bytes(gauge::C.Ctx, handle::C.Poly, term::Int)::Int
    limbs = Ref{Csize_t}(0)
    C.spf_poly_limb_count(gauge, handle, term, 1, limbs)
    return 8 * Int(limbs[])
end

"A coefficient in parameters has terms of its own, and only its text tells how many."
function function_bytes(gauge::C.Ctx, handle::C.Poly, term::Int)::Int
    coefficient, text = Ref{C.Poly}(C_NULL), Ref{Cstring}(C_NULL)
    C.spf_poly_coefficient(gauge, handle, term, coefficient)
    printed = C.spf_poly_to_string(gauge, coefficient[], text) == 0
    bytes = printed ? 2 * Int(ccall(:strlen, Csize_t, (Cstring,), text[])) : 0
    C.spf_string_free(text[])
    C.spf_poly_free(coefficient[])
    return bytes
end

hold(bytes::Int)::Nothing = (Threads.atomic_add!(HELD_BYTES, bytes); nothing)

"Collects once the held bytes have doubled, so the cost stays in proportion to what is allocated."
function relieve_pressure()::Nothing
    threshold = COLLECTION_THRESHOLD[]
    HELD_BYTES[] > threshold || return nothing
    GC.gc(false)
    HELD_BYTES[] > threshold ÷ 2 && GC.gc(true)
    COLLECTION_THRESHOLD[] = max(LEAST_THRESHOLD, 2 * HELD_BYTES[])
    return nothing
end
