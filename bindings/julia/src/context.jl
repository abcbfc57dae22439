# A native context serves one call at a time. A `Context` keeps a pool of them, so that any tasks may share it.

const Name = Union{Symbol,AbstractString}

Base.@kwdef struct Settings
    threads::Integer = 1
    seed::Union{Integer,Nothing} = nothing
    method::Union{Name,Tuple{Vararg{Name}}} = :auto
    time_limit::Union{Real,Nothing} = nothing
    memory_limit::Union{Integer,Nothing} = nothing
    interpolation_terms::Union{Integer,Nothing} = nothing
    interpolation_bits::Union{Integer,Nothing} = nothing
    poll::Any = nothing
    progress::Any = nothing
    report::Any = nothing
end

function changed(settings::Settings, changes::Dict{Symbol,Any})::Settings
    names = fieldnames(Settings)
    for (name, value) in changes
        name in names || invalid("there is no setting `$name`; there are $(join(names, ", "))")
        value isa fieldtype(Settings, name) || invalid("the setting `$name` cannot be $(repr(value))")
    end
    return Settings(Any[get(changes, name, getfield(settings, name)) for name in names]...)
end

"A native context. Its callbacks get the address of this object."
mutable struct Native
    handle::C.Ctx
    "A second one, which measures results without replacing the report of their call."
    gauge::C.Ctx
    settings::Settings
    "The cancellation flags of its `Context` and of those that it was derived from."
    flags::Vector{Threads.Atomic{Bool}}
    "What a callback threw during the running call."
    failure::Union{Some{Any},Nothing}
end

Base.unsafe_convert(::Type{C.Ctx}, native::Native) = native.handle

function free!(native::Native)::Nothing
    C.spf_ctx_free(native.handle)
    C.spf_ctx_free(native.gauge)
    native.handle = native.gauge = C_NULL
    return nothing
end

function new_ctx()::C.Ctx
    out = Ref{C.Ctx}(C_NULL)
    C.spf_ctx_new(out) == 0 || throw(MemoryLimitError("there is no memory for a context"))
    return out[]
end

function Native(settings::Settings, flags::Vector{Threads.Atomic{Bool}})
    native = collected(Native(C_NULL, C_NULL, settings, flags, nothing))
    native.handle = new_ctx()
    native.gauge = new_ctx()
    apply_settings(native)
    install_callbacks(native)
    return native
end

function apply_settings(native::Native)::Nothing
    settings = native.settings
    check(native, C.spf_ctx_set_threads(native, narrow(UInt32, settings.threads, "`threads`")))
    settings.seed === nothing || check(native, C.spf_ctx_set_seed(native, settings.seed % UInt64))
    for method in (settings.method isa Tuple ? settings.method : (settings.method,))
        check(native, C.spf_ctx_set_method(native, c_string(method, "the method")))
    end
    check(native, C.spf_ctx_set_time_limit_ms(native, limit(settings, :time_limit, 1000)))
    check(native, C.spf_ctx_set_memory_limit(native, limit(settings, :memory_limit, 1)))
    caps = limit(settings, :interpolation_terms, 1), limit(settings, :interpolation_bits, 1)
    check(native, C.spf_ctx_set_interpolation_limits(native, caps[1], caps[2]))
end

"A limit in the library's units, in which 0 stands for none."
function limit(settings::Settings, name::Symbol, scale::Int)::UInt64
    value = getfield(settings, name)
    value === nothing && return 0
    value > 0 || invalid("`$name` must be positive or `nothing`, and is $value")
    return ceil(UInt64, min(Float64(value) * scale, 2.0^63))
end

"""
    Context(; settings...)
    Context(base::Context; settings...)

How calls are made. Use one through [`with_context`](@ref) or [`default_context!`](@ref). Any number of tasks may share
it. The second form takes its other settings from `base`, and is cancelled whenever that is.

| Setting | Default | Meaning |
|:--|:--|:--|
| `threads` | 1 | threads of each call, apart from Julia's; 0 is every core |
| `seed` | fixed | changes the time of a call, never its answer |
| `method` | `:auto` | a method for gcds or for factoring, or a tuple with one of each |
| `time_limit` | `nothing` | seconds for each call |
| `memory_limit` | `nothing` | bytes that each call may add |
| `interpolation_terms`, `interpolation_bits` | finite | caps on what [`interpolate`](@ref) looks for |
| `poll` | `nothing` | `poll()` is asked often during a long call, and `true` cancels it |
| `progress` | `nothing` | `progress(stage::Symbol)` is told when a long call is in another stage |
| `report` | `nothing` | `report(::Report)` is told after each call, failed or not |

The methods are `:iterative` and `:weights` for gcds, and `:iterated`, `:projective`, `:homotopy` and `:moments` for
factoring. Callbacks run in the calling task. They may throw, and may use this package, with the default settings.
"""
mutable struct Context
    settings::Settings
    "Its own cancellation flag, then those of the contexts that it was derived from."
    flags::Vector{Threads.Atomic{Bool}}
    "Guards the two lists."
    lock::Threads.SpinLock
    natives::Vector{Native}
    idle::Vector{Native}

    function Context(settings::Settings, base::Union{Context,Nothing})
        flags = [Threads.Atomic{Bool}(false)]
        base === nothing || append!(flags, base.flags)
        # Making the first one now refuses bad settings where they are given.
        native = Native(settings, flags)
        return new(settings, flags, Threads.SpinLock(), [native], [native])
    end
end

Context(; settings...) = Context(changed(Settings(), Dict{Symbol,Any}(settings)), nothing)
Context(base::Context; settings...) = Context(changed(base.settings, Dict{Symbol,Any}(settings)), base)

Base.deepcopy_internal(context::Context, ::IdDict) = context
Base.broadcastable(context::Context) = Ref(context)

function Base.show(io::IO, context::Context)
    defaults = Settings()
    names = [name for name in fieldnames(Settings) if getfield(context.settings, name) != getfield(defaults, name)]
    print(io, "Context(", join(["$name=$(repr(getfield(context.settings, name)))" for name in names], ", "), ")")
end

"Runs `body`, which neither yields nor throws, with the lists of `context` to itself."
@inline function locked(body::Function, context::Context)
    return disable_sigint() do
        lock(context.lock)
        result = body()
        unlock(context.lock)
        result
    end
end

function acquire!(context::Context)::Native
    spare = locked(() -> isempty(context.idle) ? nothing : pop!(context.idle), context)
    spare === nothing || return spare
    native = Native(context.settings, context.flags)
    locked(context) do
        context.flags[1][] && C.spf_ctx_cancel(native)
        push!(context.natives, native)
    end
    return native
end

release!(context::Context, native::Native)::Nothing = (locked(() -> push!(context.idle, native), context); nothing)

"Ends the threads and frees the caches that `context` holds, which the garbage collector would be slow to do."
function shrink!(context::Context)::Nothing
    idle = locked(context) do
        filter!(native -> !(native in context.idle), context.natives)
        splice!(context.idle, 1:length(context.idle))
    end
    foreach(free!, idle)
end

"""
    cancel!(context)

End the running calls of `context`, and all later ones, with [`CancelledError`](@ref), until [`reset_cancel!`](@ref).
Any task may do so. A call does not yield, so to stop a running one that task must be on another thread.
"""
cancel!(context::Context)::Context = set_cancelled!(context, true)

"""
    reset_cancel!(context)

Let calls run again after [`cancel!`](@ref).
"""
reset_cancel!(context::Context)::Context = set_cancelled!(context, false)

function set_cancelled!(context::Context, cancelled::Bool)::Context
    locked(context) do
        context.flags[1][] = cancelled
        for native in context.natives
            cancelled ? C.spf_ctx_cancel(native) : C.spf_ctx_reset_cancel(native)
        end
    end
    return context
end

const DEFAULT_CONTEXT = Ref{Context}()
"For calls from callbacks, which must not set off those callbacks again."
const PLAIN_CONTEXT = Ref{Context}()
const CONTEXT_KEY = :SparseFactor_context

"""
    current_context() -> Context

The context of this task's innermost [`with_context`](@ref), or else the default one.
"""
current_context()::Context = get(task_local_storage(), CONTEXT_KEY, DEFAULT_CONTEXT[])::Context

"""
    default_context!(context) -> Context

Make `context` that of all tasks outside a [`with_context`](@ref), and return the one that was.

```julia
default_context!(Context(threads=0))
```
"""
function default_context!(context::Context)::Context
    previous = DEFAULT_CONTEXT[]
    DEFAULT_CONTEXT[] = context
    return previous
end

"""
    with_context(body, context = current_context(); settings...)

Return `body()`, whose calls use `context`, changed by any `settings` of a [`Context`](@ref). Tasks that `body` starts
do not inherit it: give each its own `with_context`.

```julia
with_context(() -> factor(f); threads=4, time_limit=60)
```
"""
function with_context(@nospecialize(body), context::Context=current_context(); settings...)
    isempty(settings) && return task_local_storage(body, CONTEXT_KEY, context)
    derived = Context(context; settings...)
    try
        return task_local_storage(body, CONTEXT_KEY, derived)
    finally
        shrink!(derived)
    end
end

"""
    with_report(body) -> (value, report)

The value of `body()`, and the [`Report`](@ref) of its last call to the library, or `nothing` if it made none.
Arithmetic and printing are such calls too. For a call that fails, use the `report` setting of a [`Context`](@ref).

```julia
factors, report = with_report(() -> factor(f))
```
"""
function with_report(@nospecialize(body))
    outer = current_context().settings.report
    latest = Ref{Union{Report,Nothing}}(nothing)
    value = with_context(body; report=report -> (latest[] = report; outer === nothing || outer(report)))
    return value, latest[]
end
