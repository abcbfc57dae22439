# Julia's collector sees a few bytes for a polynomial of any size. Left alone, a loop over large ones would exhaust the
# memory before it ran, so their bytes are counted here.

const LEAST_THRESHOLD = 1 << 28
const HELD_BYTES = Threads.Atomic{Int}(0)
const COLLECTION_THRESHOLD = Threads.Atomic{Int}(LEAST_THRESHOLD)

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
