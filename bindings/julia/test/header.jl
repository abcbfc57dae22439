function julia_type(declared)
    name = replace(declared, r"\bconst\b|\s" => "")
    name == "char*" && return Cstring
    endswith(name, '*') && return Ptr{julia_type(chop(name))}
    name in ("spf_status", "spf_domain_kind") && return Int32
    name in ("spf_poll", "spf_progress", "spf_black_box") && return Ptr{Cvoid}
    startswith(name, "spf_") && return getfield(SparseFactor.C, Symbol(name))
    return Dict(
        "void" => Cvoid, "bool" => Bool, "size_t" => Csize_t,
        "int32_t" => Int32, "uint32_t" => UInt32, "int64_t" => Int64, "uint64_t" => UInt64,
    )[name]
end

let header = replace(read(joinpath(CHECKOUT, "include", "sparsefactor.h"), String), r"//.*" => "")
    bindings = Dict(string(binding.name) => binding for binding in SparseFactor.C.BINDINGS)

    @testset "every function of the header is bound, with its types" begin
        @test symdiff([found[1] for found in eachmatch(r"\b(spf_\w+)\(", header)], keys(bindings)) == []
        for (name, binding) in bindings
            result, parameters = match(Regex("^([\\w ]+[ *])$name\\(([^)]*)\\);", "m"), header).captures
            declared = parameters == "void" ? [] : [replace(p, r"\w+$" => "") for p in split(parameters, ',')]
            # Text that comes with its length is no C string.
            bound = replace(binding.arguments, Ptr{UInt8} => Cstring)
            @test (name, binding.result, bound) == (name, julia_type(result), julia_type.(declared))
        end
    end

    @testset "every status and domain of the header has its counterpart" begin
        statuses = [found.match for found in eachmatch(r"SPF_\w+", match(r"{[^}]*} spf_status", header).match)]
        # A failed callback throws its own exception again.
        special = ["SPF_OK", "SPF_PARSE_ERROR", "SPF_CALLBACK_FAILED", "SPF_INTERNAL"]
        @test Set(statuses) == union(Set(special), keys(SparseFactor.EXCEPTIONS))
        kinds = [Symbol(lowercase(found[1])) for found in eachmatch(r"SPF_DOMAIN_(\w+)", header)]
        @test kinds == [:none, SparseFactor.DOMAIN_KINDS...]
    end
end
