# Stands in for a Julia that sees Ctrl-C only at cancellation points, and has just had one.

const is_pressed = Ref(false)

@eval Base macro cancel_check()
    return :(Main.is_pressed[] && throw(InterruptException()))
end

using SparseFactor

const hard = include_string(Main, ARGS[1])
is_pressed[] = true
try
    with_context(() -> factor(hard); time_limit=5)
catch failure
    println(typeof(failure))
end
