const MANUAL = read(joinpath(CHECKOUT, "docs", "julia.md"), String)

# The examples form one session, as a reader would type them.
module Session end

@testset "the examples print what the manual says" begin
    examples = collect(eachmatch(r"```julia\n([^`]*)```\n\n```text\n([^`]*)```", MANUAL))
    @test length(examples) == length(findall("```julia", MANUAL)) > 0
    for example in examples
        printed = mktemp() do path, io
            redirect_stdout(() -> include_string(Session, example[1]), io)
            close(io)
            read(path, String)
        end
        @test printed == example[2]
    end
end

@testset "the manual names every export" begin
    @test [name for name in names(SparseFactor) if !occursin(Regex("\\b\\Q$name\\E(?!\\w)"), MANUAL)] == Symbol[]
end
