# Finds the library, or builds it from the repository that holds this package, and records its path.

import Libdl

include(joinpath(dirname(@__DIR__), "src", "Library.jl"))
include(joinpath(@__DIR__, "Sources.jl"))

function installed()::Union{String,Nothing}
    candidates = [Library.FILE]
    if Sys.which("pkg-config") !== nothing && success(`pkg-config --exists sparsefactor`)
        pushfirst!(candidates, joinpath(readchomp(`pkg-config --variable=libdir sparsefactor`), Library.FILE))
    end
    for candidate in candidates
        try
            return abspath(Libdl.dlpath(Library.load(candidate)))
        catch failure
            failure isa ErrorException || rethrow()
            println("Passing over ", first(split(failure.msg, '\n')))
        end
    end
    return nothing
end

function find_cargo()::String
    home = get(ENV, "CARGO_HOME", joinpath(homedir(), ".cargo"))
    for candidate in ("cargo", joinpath(home, "bin", "cargo"))
        path = Sys.which(candidate)
        # Some versions of `Sys.which` follow links, and rustup acts on the name that it is called by.
        path === nothing || return candidate
    end
    error("Building sparsefactor needs cargo: install Rust, or set SPARSEFACTOR_LIB to the path of $(Library.FILE).")
end

function compile(checkout::String)::String
    target = joinpath(checkout, get(ENV, "CARGO_TARGET_DIR", "target"))
    run(Cmd(`$(find_cargo()) build --locked --release --lib --target-dir $target`; dir=checkout))
    # A copy outlives `cargo clean`. It replaces the old file, which running sessions may have mapped, by unlinking it.
    return cp(joinpath(target, "release", Library.FILE), joinpath(@__DIR__, Library.FILE); force=true)
end

function built()::String
    checkout = normpath(joinpath(@__DIR__, "..", "..", ".."))
    isfile(joinpath(checkout, "Cargo.toml")) && return compile(checkout)
    return mktempdir() do folder
        Sources.unpack(folder) || error(
            "sparsefactor is not installed, and its sources are not around this package or in a clone that Pkg has ",
            "made. Install it, add this package again by its git URL, or set SPARSEFACTOR_LIB to the path of ",
            "$(Library.FILE).",
        )
        compile(folder)
    end
end

function build()::Nothing
    path = Library.override()
    path === nothing && (path = installed())
    path === nothing && (path = built())
    Library.load(path)
    write(Library.record(), path)
    println("SparseFactor will use ", path)
end

build()
