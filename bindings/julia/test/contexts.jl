let (R, (x, y, z)) = polynomial_ring("ZZ", ["x", "y", "z"]), hard = endless()
    p, q, r = R("x3y2 + 2yz3 + 3x2z2 + 4"), R("5x2z3 + y3z2 - xy2 + 7"), R("x2y2z2 + x3 - y3 + 2z")

    @testset "the method $method runs, and the report says so" for method in
        (:iterative, :weights, :iterated, :projective, :homotopy, :moments)
        for_gcds = method in (:iterative, :weights)
        a, b = p * q, p * r
        answer, report = with_context(() -> with_report(() -> for_gcds ? gcd(a, b) : factor(a)); method=method, seed=5)
        @test for_gcds ? answer == p : Set(first.(answer)) == Set([p, q])
        @test report.method == string(method) && sum(values(report.seconds)) > 0
        method == :weights && @test length(report.weight) == 3 && report.points > 0 && report.primes > 0
        @test occursin(string(method), repr("text/plain", report))
    end

    @testset "settings nest, and are checked where they are given" begin
        outer = current_context()
        with_context(; threads=2, method=(:weights, "moments")) do
            @test with_context(() -> repr(current_context()); seed=3) ==
                  "Context(threads=2, seed=3, method=(:weights, \"moments\"))"
            @test gcd(p^4 * q, p^3 * r) == p^3
        end
        @test current_context() === outer
        @test with_report(() -> 1) == (1, nothing)
        mine = Context(; threads=0)
        @test default_context!(mine) === outer && fetch(@async current_context()) === mine
        default_context!(outer)
        @refuses InvalidArgumentError "fastest" Context(; method=:fastest)
        @refuses InvalidArgumentError "timeout" Context(; timeout=1)
        @refuses InvalidArgumentError "threads" Context(; threads=-1)
        @refuses InvalidArgumentError "threads" Context(; threads="all")
        @refuses InvalidArgumentError "time_limit" Context(; time_limit=NaN)
    end

    @testset "limits end a call, and leave the context usable" begin
        reports = Report[]
        with_context(; time_limit=0.02, report=report -> push!(reports, report)) do
            @refuses TimeLimitError "20 ms" factor(hard)
        end
        @test length(reports) == 1 && sum(values(reports[1].seconds)) > 0
        with_context(; memory_limit=100_000, time_limit=Inf) do
            @refuses MemoryLimitError "" (x + y + z + 1)^60
            @test gcd(x * y, x) == x
        end
    end

    @testset "cancellation lasts until it is reset, and reaches derived contexts" begin
        context = Context()
        cancel!(context)
        @refuses CancelledError "" with_context(() -> x + y, context)
        @refuses CancelledError "" with_context(() -> x + y, context; seed=1)
        @test with_context(() -> x + y, reset_cancel!(context)) == x + y
        @refuses CancelledError "" with_context(() -> factor(hard), context; poll=() -> (cancel!(context); false))
    end

    @testset "callbacks may stop, throw, yield and call back" begin
        polls, stages = Ref(0), Symbol[]
        poll() = (polls[] += 1; GC.gc(false); yield(); gcd(x * y, x) == x && polls[] == 5)
        @refuses CancelledError "poll" with_context(() -> factor(hard); poll=poll)
        @test polls[] == 5
        with_context(; progress=stage -> (push!(stages, stage); throw(KeyError(stage)))) do
            @test thrown(() -> factor(hard)) == KeyError(only(stages))
            @test x + x == 2x
        end
        @test haskey(with_report(() -> x * y)[2].seconds, stages[1])
        @refuses TypeError "" with_context(() -> factor(hard); poll=() -> "yes")
    end
end
