child(name, options=``) = julia(`$options $(joinpath(PACKAGE, "test", "children", name)) $ENDLESS`)

# Julia 1.5 starts no more threads than there are cores.
Sys.CPU_THREADS > 1 && @testset "threads share values and contexts, collect, and cancel one another" begin
    @test with_child(readline, child("threads.jl", `--threads=3`)) == "400 right, CancelledError"
end

Sys.CPU_THREADS > 1 && @testset "Julia exits cleanly while another thread is in a call" begin
    @test with_child(process -> (read(process, String), success(process)), child("exit.jl", `--threads=2`)) ==
          ("intact", true)
end

# Real ones are met by the test of Ctrl-C.
isdefined(Base, Symbol("@cancel_check")) || @testset "a Julia with cancellation points can end a call at one" begin
    @test with_child(readline, child("cancellation.jl", `--compile=min --compiled-modules=no`)) == "InterruptException"
end

# Windows cannot send this signal.
Sys.isunix() && @testset "Ctrl-C ends a call, and the session lives on" begin
    with_child(child("interrupt.jl")) do process
        for _ in 1:3
            @test readline(process) == "calling"
            sleep(0.3)
            kill(process, Base.SIGINT)
            @test readline(process) == "InterruptException (x - y)*(x + y)"
        end
        @test success(process)
    end
end

# The manual's example, if it ran, has started the two.
nprocs() == 1 && addprocs(2)
@everywhere workers() copy!(LOAD_PATH, $(Base.load_path()))
@everywhere using SparseFactor

@testset "pmap spreads problems over two workers" begin
    batch = map(name -> polynomial_ring(name, ["x", "y"])[1]("(x^2 + y^2)*(x*y + 2^70 + 1)^2"), DOMAINS)
    context = Context(; time_limit=100)
    answers = pmap(f -> (myid(), with_context(() -> factor(f), context)), batch)
    @test last.(answers) == factor.(batch)
    @test Set(first.(answers)) == Set(workers()) && nworkers() == 2
    failure = thrown(() -> remotecall_fetch(inv, workers()[1], batch[1]))
    @test failure isa RemoteException && failure.captured.ex isa NotExactError
end

rmprocs(workers())
