# Announces each endless call, and says how it ended. The parent sends SIGINT in between.

using SparseFactor

Base.exit_on_sigint(false)

const hard = include_string(Main, ARGS[1])
const R, (x, y) = polynomial_ring("ZZ", ["x", "y"])

say(line) = (println(line); flush(stdout))

function attempt(body)
    try
        body()
        say("finished")
    catch failure
        say("$(typeof(failure)) $(factor(x^2 - y^2))")
    end
end

# Compiled first, so that the signal finds the library running, not the compiler.
try
    with_context(() -> factor(hard); time_limit=0.01)
catch failure
    failure isa TimeLimitError || rethrow()
end

plain() = (say("calling"); factor(hard))
attempt(plain)
attempt(() -> with_context(plain; threads=2))
attempt(() -> interpolate((_, _) -> (say("calling"); sleep(1000)), R))
