# Julia's collector sees a few bytes for a polynomial of any size. Left alone, a loop over large ones would exhaust the
# memory before it ran, so their bytes are counted here.

const LEAST_THRESHOLD = 1 << 28
const HELD_BYTES = Threads.Atomic{Int}(0)
const COLLECTION_THRESHOLD = Threads.Atomic{Int}(LEAST_THRESHOLD)

"Takes the middle term as typical, so it costs the same for any number of terms."
function estimated_bytes(native::Native, handle::C.Poly, nvars::Int, width::Int)::Int
    count, limbs = Int(C.spf_poly_len(handle)), Ref{Csize_t}(0)
    count > 0 && C.spf_poly_limb_count(native.gauge, handle, count ÷ 2, 1, limbs)
    return 128 + count * (8 + nvars + 16 * width + 8 * Int(limbs[]))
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
