# Run with several threads. Prints what the parent expects if all goes well.

using SparseFactor

const hard = include_string(Main, ARGS[1])

function shared_values()
    R, (x, y, z) = polynomial_ring("ZZ", ["x", "y", "z"])
    common, context = x * y + z^2 + 1, Context(; threads=2)
    right = fill(false, 400)
    Threads.@threads for i in eachindex(right)
        other = x + i * y^2 + z
        i % 40 == 0 && GC.gc(false)
        right[i] = with_context(iseven(i) ? context : current_context()) do
            f = from_bytes(to_bytes(common * other))
            gcd(f, common * (other + 1)) == common && factor(f)[other] == 1
        end
    end
    return count(right)
end

"One iteration collects and cancels while the others are in calls that only it can end."
function cancelled_calls()
    started = Threads.Atomic{Int}(0)
    base = Context()
    others = Threads.nthreads() - 1
    endings = Vector{Any}(undef, others)
    # Each thread has one iteration, and none yields.
    Threads.@threads for i in 0:others
        if i == 0
            while started[] < others
                GC.safepoint()
            end
            GC.gc()
            cancel!(base)
        else
            announced = Ref(false)
            announce(_) = announced[] || (announced[] = true; Threads.atomic_add!(started, 1))
            endings[i] = try
                with_context(() -> factor(hard), base; progress=announce)
            catch failure
                failure
            end
        end
    end
    return join(unique(nameof.(typeof.(endings))), " and ")
end

println(shared_values(), " right, ", cancelled_calls())
