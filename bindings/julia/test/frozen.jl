# What has been released keeps working. These lists only grow.

const FROZEN = filter(!isempty, replace.(readlines(joinpath(@__DIR__, "fixtures", "methods.txt")), r"#.*" => ""))

# A module that sees only what a user sees.
module User
using Serialization, SparseFactor
const ring, poly = polynomial_ring("ZZ", "x")
end

"Whether a method of the package takes all arguments and keywords that a line of the list allows."
function is_served(line)
    parsed = Meta.parse(line)
    call, variables = parsed.head === :where ? (parsed.args[1], parsed.args[2:end]) : (parsed, [])
    keywords, types = Symbol[], []
    for argument in call.args[2:end]
        if argument.head === :parameters
            append!(keywords, Symbol.(replace.(string.(argument.args), r"[()]" => "")))
        else
            push!(types, argument.head === :... ? :(Vararg{$(argument.args[1].args[1])}) : argument.args[1])
        end
    end
    callee, wanted = Core.eval(User, call.args[1]), Core.eval(User, :(Tuple{$(types...)} where {$(variables...)}))
    method = which(callee, wanted)
    # Without its optional arguments, a method hands its keywords on and does not list them.
    listed = [name for other in methods(callee) if other.module === SparseFactor for name in Base.kwarg_decl(other)]
    return method.module === SparseFactor && issubset(keywords, listed)
end

@testset "every frozen method is there" begin
    @test filter(line -> thrown(() -> is_served(line)) !== nothing || !is_served(line), FROZEN) == String[]
    @test !is_served("Base.hash(::Report, ::UInt64)") && !is_served("factor(::Poly; proof)")
end

const FROZEN_FIELDS = [
    :Report => [
        :method => String, :weight => Vector{Int}, :primes => Int, :points => Int, :lifts => Int, :retries => Int,
        :seconds => Dict{Symbol,Float64},
    ],
    :ParseError => [:message => String, :index => Int],
]

@testset "every frozen field and setting is there" begin
    for (name, fields) in FROZEN_FIELDS, (field, type) in fields
        @test fieldtype(getfield(User, name), field) == type
    end
    for name in filter(name -> endswith(string(name), "Error") && name != :SparseFactorError, names(SparseFactor))
        @test getfield(User, name) <: SparseFactorError <: Exception
        @test fieldtype(getfield(User, name), :message) == String
    end
    @test Context(;
        threads=1, seed=1, method=(:weights, :moments), time_limit=1.5, memory_limit=10^9, interpolation_terms=9,
        interpolation_bits=9, poll=() -> false, progress=identity, report=identity,
    ) isa Context
end

@testset "every export is frozen" begin
    listed = Set(Symbol(word.match) for line in FROZEN for word in eachmatch(r"[\w!]+", line))
    @test setdiff(names(SparseFactor), listed) == Symbol[]
end
