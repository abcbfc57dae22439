"""
The supertype of this package's exceptions. Each has a `message` that names the cause. An exception from a callback or
a black box is thrown again as it is, and Ctrl-C throws `InterruptException`.
"""
abstract type SparseFactorError <: Exception end

for (name, meaning) in (
    :InvalidArgumentError => "Mixed rings, a composite modulus, an unknown method or variable, and the like.",
    :NotExactError => "There is no such quotient, root or image.",
    :NotApplicableError => "The forced method cannot do this input.",
    :CancelledError => "[`cancel!`](@ref), or the `poll` of the [`Context`](@ref), ended the call.",
    :TimeLimitError => "The call ran past the `time_limit` of its [`Context`](@ref).",
    :MemoryLimitError => "The call needed more than the `memory_limit` of its [`Context`](@ref), or than there is.",
    :TooLargeError => "The input or the answer is past a limit, which the message names.",
    :UnsupportedError => "The operation does not exist for this ring.",
    :InternalError => "A bug in sparsefactor. Please report the message.",
    :FormatError => "Serialized bytes are damaged, or of a version that this package cannot read.",
)
    @eval begin
        struct $name <: SparseFactorError
            message::String
        end
        @doc $meaning $name
    end
end

"A text is no polynomial of the ring, or no domain. `index` is where it fails in the string, or 0 if that is unknown."
struct ParseError <: SparseFactorError
    message::String
    index::Int
end

Base.showerror(io::IO, failure::SparseFactorError) = print(io, nameof(typeof(failure)), ": ", failure.message)

const EXCEPTIONS = Dict{String,DataType}(
    "SPF_INVALID_ARGUMENT" => InvalidArgumentError,
    "SPF_NOT_EXACT" => NotExactError,
    "SPF_NOT_APPLICABLE" => NotApplicableError,
    "SPF_CANCELLED" => CancelledError,
    "SPF_TIME_LIMIT" => TimeLimitError,
    "SPF_MEMORY_LIMIT" => MemoryLimitError,
    "SPF_TOO_LARGE" => TooLargeError,
    "SPF_UNSUPPORTED" => UnsupportedError,
)

"The exception for a call on `ctx` that has just failed."
function exception(ctx::C.Ctx, status::C.Status)::SparseFactorError
    name = unsafe_string(C.spf_status_name(status))
    message = unsafe_string(C.spf_ctx_error(ctx))
    name == "SPF_PARSE_ERROR" && return ParseError(message, C.spf_ctx_error_offset(ctx) + 1)
    return get(EXCEPTIONS, name, InternalError)(message)
end

@noinline invalid(message::String) = throw(InvalidArgumentError(message))

"`value` as a `T`, or an error that calls it `what`."
@inline function narrow(::Type{T}, value::Integer, what::String)::T where {T<:Integer}
    typemin(T) <= value <= typemax(T) || out_of_range(T, value, what)
    return value % T
end

@noinline function out_of_range(T::Type, value::Integer, what::String)
    T <: Unsigned && value < 0 && invalid("$what cannot be negative, and is $value")
    throw(TooLargeError("$what is $value, which does not fit $T"))
end

narrow(::Type{<:Integer}, value::Any, what::String) = invalid("$what must be an integer, and is a $(typeof(value))")

"`values` as `count` words."
function words(::Type{T}, values::Any, count::Int, what::String)::Vector{T} where {T<:Integer}
    length(values) == count || invalid("$what must have $count entries, and has $(length(values))")
    entry = "an entry of $what"
    return T[narrow(T, value, entry) for value in values]
end

function c_string(text::Union{AbstractString,Symbol}, what::String)::String
    copied = String(text)
    '\0' in copied && invalid("$what holds a zero byte")
    return copied
end
