# Between a polynomial and its values modulo a word prime.

word_residue(value::Union{Int64,UInt64}, prime::UInt64)::UInt64 = mod(value, prime)
word_residue(value::Scalar, prime::UInt64)::Union{UInt64,Nothing} = residue(value, BigInt(prime))
word_residue(value::Any, ::UInt64) = invalid("a value must be an integer or a rational, and is a $(typeof(value))")

"""
    evaluate_progression(f, prime, start, ratio, count) -> Vector{UInt64}

The values of `f` modulo `prime` at the points `start .* ratio .^ j`, for `j` in `0:count-1`. The prime is below 2^64,
and the domain is `ZZ`, `QQ` or `GF(prime)`.
"""
function evaluate_progression(
    f::Poly, prime::Integer, start::Union{AbstractVector,Tuple}, ratio::Union{AbstractVector,Tuple}, count::Integer
)::Vector{UInt64}
    modulus = narrow(UInt64, prime, "the prime")
    modulus >= 2 || invalid("the modulus $prime is not prime")
    function point(coordinates::Any, what::String)::Vector{UInt64}
        residues = Any[word_residue(value, modulus) for value in coordinates]
        nothing in residues && throw(NotExactError("$prime divides a denominator of $what"))
        return words(UInt64, residues, nvars(f.ring), what)
    end
    origin, step = point(start, "the start"), point(ratio, "the ratio")
    values = Vector{UInt64}(undef, narrow(UInt32, count, "the count"))
    call(native -> check(native, C.spf_evaluate_progression(native, f, modulus, origin, step, length(values), values)))
    return values
end

"What the library's callback gets the address of."
mutable struct BlackBox
    batch::Any
    nvars::Int
    native::Native
end

const BOX_ANSWERED, BOX_REFUSED, BOX_FAILED = Cint(0), Cint(1), Cint(2)

function on_points(user::Ptr{Cvoid}, prime::UInt64, points::Ptr{UInt64}, count::Csize_t, values::Ptr{UInt64})::Cint
    box = unsafe_pointer_to_objref(user)::BlackBox
    return guarded(box.native, BOX_FAILED) do
        # A copy, since the box may keep it.
        matrix = Matrix{UInt64}(undef, box.nvars, count)
        GC.@preserve matrix unsafe_copyto!(pointer(matrix), points, length(matrix))
        run_callback(() -> store_values(box.batch(prime, matrix), prime, values, Int(count)))::Cint
    end
end

store_values(::Nothing, ::UInt64, ::Ptr{UInt64}, ::Int)::Cint = BOX_REFUSED

function store_values(answers::Any, prime::UInt64, values::Ptr{UInt64}, count::Int)::Cint
    length(answers) == count || invalid("the black box gave $(length(answers)) values for $count points")
    for (index, answer) in zip(1:count, answers)
        value = answer === nothing ? nothing : word_residue(answer, prime)
        value === nothing && return BOX_REFUSED
        unsafe_store!(values, value, index)
    end
    return BOX_ANSWERED
end

"""
    interpolate_batched(box, R; degree_bounds = nothing) -> Poly

Like [`interpolate`](@ref), without its cost for each point. `box(prime::UInt64, points::Matrix{UInt64})` returns a
value for each column of `points`, or `nothing`. Products of such words overflow: use `widemul`.
"""
function interpolate_batched(
    @nospecialize(box), R::PolyRing; degree_bounds::Union{AbstractVector,Tuple,Nothing}=nothing
)::Poly
    bounds = degree_bounds === nothing ? C_NULL : words(UInt64, degree_bounds, nvars(R), "`degree_bounds`")
    callback = @cfunction(on_points, Cint, (Ptr{Cvoid}, UInt64, Ptr{UInt64}, Csize_t, Ptr{UInt64}))
    batch = Ref{Any}(box)
    return call() do native
        user = BlackBox(batch[], nvars(R), native)
        GC.@preserve user new_poly(native, C.spf_interpolate, R, R, callback, pointer_from_objref(user), bounds)
    end
end

"""
    interpolate(box, R; degree_bounds = nothing) -> Poly

Recover a polynomial over `ZZ`, `QQ` or a large word prime from its values. No bound on its terms is needed.

`box(prime::BigInt, point::Vector{BigInt})` returns an integer or a rational that is congruent to the value at `point`,
or `nothing` to ask for other points, as at a pole. `degree_bounds` bounds the magnitude of the exponents of each
variable. Bounds save evaluations, and negative exponents are found only with them.

Alone among the answers, this one is checked only at random points. A box that is no sparse polynomial ends in
[`TooLargeError`](@ref), at the `interpolation_terms` or `interpolation_bits` of the [`Context`](@ref).

```julia
interpolate((prime, (a, b)) -> powermod(a, 1000, prime) * b - 5, R)
```
"""
function interpolate(@nospecialize(box), R::PolyRing; degree_bounds::Union{AbstractVector,Tuple,Nothing}=nothing)::Poly
    single = Ref{Any}(box)
    return interpolate_batched(R; degree_bounds=degree_bounds) do prime, points
        # Lazy, so that the first refusal ends the batch.
        (single[](BigInt(prime), BigInt[x for x in point]) for point in eachcol(points))
    end
end
