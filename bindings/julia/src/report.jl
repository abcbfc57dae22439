"""
What a call did. Unlike its answer, this depends on the seed and the method. See [`with_report`](@ref).

- `method`: the method or shortcut that gave the answer; empty if none was needed.
- `weight`: the regularizing weight; empty if none was used.
- `primes`, `points`, `lifts`: how many primes, evaluation points and Hensel lifts it took.
- `retries`: the attempts that an unlucky choice ended.
- `seconds`: the time in each stage, as in `seconds[:evaluate]`, without the stages that it entered.
"""
struct Report
    method::String
    weight::Vector{Int}
    primes::Int
    points::Int
    lifts::Int
    retries::Int
    seconds::Dict{Symbol,Float64}
end

stage_name(stage::Integer)::Symbol = Symbol(unsafe_string(C.spf_stage_name(stage)))

function read_report(ctx::C.Ctx)::Report
    out = Ref{C.Report}(C_NULL)
    status = C.spf_ctx_report(ctx, out)
    status == 0 || throw(exception(ctx, status))
    report = out[]
    try
        seconds = Dict{Symbol,Float64}()
        while C.spf_stage_name(length(seconds)) != C_NULL
            stage = length(seconds)
            seconds[stage_name(stage)] = C.spf_report_time_ns(report, stage) / 1e9
        end
        return Report(
            unsafe_string(C.spf_report_method(report)),
            [C.spf_report_weight(report, i - 1) for i in 1:Int(C.spf_report_weight_len(report))],
            C.spf_report_primes(report),
            C.spf_report_points(report),
            C.spf_report_lifts(report),
            C.spf_report_retries(report),
            seconds,
        )
    finally
        C.spf_report_free(report)
    end
end

function Base.show(io::IO, ::MIME"text/plain", report::Report)
    print(io, "Report")
    for name in (:method, :weight, :primes, :points, :lifts, :retries)
        print(io, "\n  ", rpad(name, 12), getfield(report, name))
    end
    for (stage, seconds) in sort!(collect(report.seconds); by=last, rev=true)
        seconds > 0 && print(io, "\n  ", rpad(stage, 12), round(seconds; sigdigits=3), " s")
    end
end
