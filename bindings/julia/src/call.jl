# The way into the library and back out of it. No Julia exception may unwind through the library's frames, so a call
# runs with Ctrl-C deferred, and each callback keeps what it catches until the library has returned.

"Runs `body(native)` on a native context of the current `Context`. Handles that it wraps cannot leak to a Ctrl-C."
function call(body::F) where {F<:Function}
    context = current_context()
    return disable_sigint() do
        native = enter(context)
        try
            body(native)
        finally
            leave(context, native)
        end
    end
end

@noinline function enter(context::Context)::Native
    is_cancelled(context.flags) && throw(CancelledError("the context is cancelled"))
    relieve_pressure()
    return acquire!(context)
end

@noinline function leave(context::Context, native::Native)::Nothing
    failure, native.failure = native.failure, nothing
    listener = context.settings.report
    report = listener === nothing ? nothing : read_report(native.handle)
    release!(context, native)
    report === nothing || run_callback(() -> listener(report))
    failure === nothing || throw(something(failure))
    return nothing
end

@inline check(native::Native, status::C.Status)::Nothing = status == 0 ? nothing : fail(native, status)

@noinline function fail(native::Native, status::C.Status)
    failure, native.failure = native.failure, nothing
    throw(failure === nothing ? exception(native.handle, status) : something(failure))
end

is_cancelled(flags::Vector{Threads.Atomic{Bool}})::Bool = any(getindex, flags)

"Runs the user's code from within a call, open to Ctrl-C."
function run_callback(@nospecialize(body))
    task = current_task()
    # The code may yield, and the library's frames must resume on the thread where they began.
    sticky, task.sticky = task.sticky, true
    try
        return with_context(() -> reenable_sigint(body), PLAIN_CONTEXT[])
    finally
        task.sticky = sticky
    end
end

"Returns `body()`, or keeps its exception for the caller and returns `failed`."
@inline function guarded(body::F, native::Native, failed::T)::T where {F<:Function,T}
    native.failure === nothing || return failed
    try
        return body()
    catch failure
        native.failure = Some{Any}(failure)
        return failed
    end
end

function on_poll(user::Ptr{Cvoid})::Cint
    native = unsafe_pointer_to_objref(user)::Native
    return guarded(native, true) do
        # A collection that another thread wants would otherwise wait for the whole call.
        GC.safepoint()
        # A deferred Ctrl-C is thrown here.
        reenable_sigint(() -> nothing)
        # Where Julia has cancellation points, Ctrl-C is seen at those instead. One may yield.
        @static isdefined(Base, Symbol("@cancel_check")) && run_callback(() -> Base.@cancel_check)
        poll = native.settings.poll
        is_cancelled(native.flags) || (poll !== nothing && run_callback(poll)::Bool)
    end
end

function on_progress(user::Ptr{Cvoid}, stage::Int32)::Nothing
    native = unsafe_pointer_to_objref(user)::Native
    guarded(() -> (run_callback(() -> native.settings.progress(stage_name(stage))); true), native, false)
    return nothing
end

function install_callbacks(native::Native)::Nothing
    user = pointer_from_objref(native)
    check(native, C.spf_ctx_set_poll(native, @cfunction(on_poll, Cint, (Ptr{Cvoid},)), user))
    native.settings.progress === nothing && return nothing
    check(native, C.spf_ctx_set_progress(native, @cfunction(on_progress, Cvoid, (Ptr{Cvoid}, Int32)), user))
end

"Set once Julia has begun to exit. It then runs every finalizer, even of values that a call on another thread is using."
const EXITING = Threads.Atomic{Bool}(false)

"Has the collector call `free!(value)`. What is left at exit goes with the process."
collected(value::T) where {T} = finalizer(free_unless_exiting, value)::T

free_unless_exiting(value)::Nothing = EXITING[] ? nothing : free!(value)
