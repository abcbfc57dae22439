using Distributed, Random, Serialization, SparseFactor, Test

const PACKAGE = dirname(@__DIR__)

# "surface" comes last: it asks which C functions the others reached.
const PACKAGE_TESTS = [
    "rings", "terms", "algebra", "tools", "fractions", "domains", "contexts", "serialization", "memory", "processes",
    "frozen", "surface",
]

const DOMAINS = [
    "ZZ", "QQ", "GF(2)", "GF(2^61 - 1)", "GF(2^64 - 59)", "GF(2^127 - 1)", "GF(2^8)", "GF(7)[t]/(t^2+1)",
    "QQ[i]/(i^2+1)", "QQ[a]/(2/3*a^3-1/5)",
]

function run_files(names)
    issubset(ARGS, names) || error("the tests are $(join(names, ", "))")
    @testset "SparseFactor" begin
        for name in (isempty(ARGS) ? names : ARGS)
            seconds = @elapsed @testset "$name" begin
                include(joinpath(@__DIR__, "$name.jl"))
            end
            println("ran $name in $(round(seconds; digits=1)) s")
        end
    end
end

"The exception that `body()` throws, or `nothing`."
function thrown(@nospecialize(body))
    try
        body()
        return nothing
    catch failure
        return failure
    end
end

"Whether evaluating `expression` throws a `T` whose message has `words`."
macro refuses(T, words, expression)
    return esc(Expr(:macrocall, Symbol("@test"), __source__, :(says(thrown(() -> $expression), $T, $words))))
end

function says(@nospecialize(failure), @nospecialize(T), words)
    failure isa T && occursin(words, sprint(showerror, failure)) && return true
    println("got: ", failure)
    return false
end

"A polynomial whose factorization takes far longer than any test waits."
const ENDLESS = """polynomial_ring("GF(2^127 - 1)", "x")[1]("x^100000 + 3x^777 + x + 5")"""
endless() = include_string(Main, ENDLESS)

"A Julia like this one, which finds the same packages."
function julia(arguments::Cmd; environment...)
    variables = copy(ENV)
    variables["JULIA_LOAD_PATH"] = join(Base.load_path(), Sys.iswindows() ? ';' : ':')
    for (name, value) in environment
        value === nothing ? delete!(variables, string(name)) : variables[string(name)] = value
    end
    return setenv(`$(Base.julia_cmd()) --startup-file=no $arguments`, variables)
end

"Runs `talk(process)`. A child that hangs is ended, so that its test fails rather than waits."
function with_child(talk, command::Cmd)
    process = open(command, "r+")
    watchdog = Timer(_ -> kill(process, 9), 120)
    try
        return talk(process)
    finally
        close(watchdog)
        kill(process, 9)
    end
end

"Whether `command` succeeds, and all that it prints."
function outcome(command::Cmd)
    output = IOBuffer()
    passed = success(pipeline(command; stdout=output, stderr=output))
    return passed, String(take!(output))
end
