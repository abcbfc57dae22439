# Exits while another thread is in an endless call. A finalizer that runs after those of the operands looks at them.

using SparseFactor

const operands = []

function look(_)
    # This is time for the call to stumble over what was freed.
    Libc.systemsleep(0.2)
    verdict = any(value -> value.handle == C_NULL, operands) ? "freed" : "intact"
    ccall(:write, Cssize_t, (Cint, Cstring, Csize_t), 1, verdict, sizeof(verdict))
end

# At exit the oldest finalizer runs last.
const witness = finalizer(look, Ref(0))
const hard = include_string(Main, ARGS[1])
const is_running = Threads.Atomic{Bool}(false)
const context = Context(; poll=() -> (is_running[] = true; false))
push!(operands, hard, parent(hard), Frac(hard), context.natives[1])

Threads.@spawn with_context(() -> factor(hard), context)
# This thread does not yield, so the other one takes the task.
while !is_running[]
    GC.safepoint()
end
