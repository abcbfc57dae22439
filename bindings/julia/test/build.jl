import Libdl

const LIBRARY = abspath(Libdl.dlpath(SparseFactor.C.LIBRARY[]))

"A crate that cargo builds at once, and that passes for the library."
function write_stand_in(checkout, version)
    package = "name = \"sparsefactor\"\nversion = \"0.2.0\"\n"
    write(joinpath(checkout, "Cargo.lock"), "version = 3\n\n[[package]]\n$package")
    write(
        joinpath(checkout, "Cargo.toml"),
        "[package]\n$(package)edition = \"2021\"\n[lib]\ncrate-type = [\"cdylib\"]\npath = \"lib.rs\"\n[workspace]\n",
    )
    source = "#[no_mangle] pub extern \"C\" fn spf_version() -> *const u8 { b\"$version\\0\".as_ptr() }"
    write(joinpath(checkout, "lib.rs"), source)
end

mktempdir() do folder
    checkout = joinpath(realpath(folder), "sparsefactor")
    package = joinpath(checkout, "bindings", "julia")
    mkpath(joinpath(package, "deps"))
    for part in ("Project.toml", "src", joinpath("deps", "build.jl"), joinpath("deps", "Sources.jl"))
        cp(joinpath(PACKAGE, part), joinpath(package, part))
    end
    record = joinpath(package, "deps", "library.txt")
    bare = (SPARSEFACTOR_LIB=nothing, CARGO_TARGET_DIR=nothing, PKG_CONFIG_PATH=nothing, PKG_CONFIG_LIBDIR=folder)
    script = joinpath(package, "deps", "build.jl")
    build(; changes...) = outcome(julia(`--compile=min $script`; merge(bare, (; changes...))...))

    # With a registry in the depot, even an empty one, Pkg fetches none.
    depot = joinpath(folder, "depot")
    registry = mkpath(joinpath(depot, "registries", "Empty"))
    listing = "name = \"Empty\"\nuuid = \"$(Base.UUID(1))\"\nrepo = \"\"\n[packages]\n"
    write(joinpath(registry, "Registry.toml"), listing)
    # The empty entry keeps the precompiled standard library of newer versions.
    offline = (
        JULIA_DEPOT_PATH=depot * (Sys.iswindows() ? ';' : ':'), JULIA_LOAD_PATH=nothing, JULIA_PROJECT=nothing,
        JULIA_PKG_SERVER="", JULIA_PKG_OFFLINE="true", JULIA_PKG_PRECOMPILE_AUTO="0",
    )
    page = read(joinpath(CHECKOUT, "docs", "julia.md"), String)
    by_url, install = [command[1] for command in eachmatch(r"julia -e '(.*)'", page)]

    @testset "the manual's installation works, and the library is found again without the override" begin
        use = """; delete!(ENV, "SPARSEFACTOR_LIB"); using SparseFactor; print(polynomial_ring("ZZ", :x)[2]^2)"""
        command = julia(`--compile=min -e $(install * use)`; offline..., SPARSEFACTOR_LIB=dirname(LIBRARY))
        passed, output = outcome(Cmd(command; dir=folder))
        passed || println(output)
        @test passed && endswith(output, "x^2") && read(record, String) == LIBRARY
    end

    @testset "a wrong override is an error, not a reason to look elsewhere" begin
        passed, output = build(; SPARSEFACTOR_LIB=joinpath(folder, "absent.so"))
        @test !passed && occursin("cannot use $(joinpath(folder, "absent.so"))", output)
        @refuses ErrorException "not the sparsefactor library" SparseFactor.Library.load(Libdl.dlpath("libgmp"))
    end

    @testset "pkg-config finds an installed library" begin
        prefix = mkpath(joinpath(folder, "prefix"))
        installed = joinpath(prefix, SparseFactor.Library.FILE)
        cp(LIBRARY, installed; follow_symlinks=true)
        description = "libdir=$prefix\nName: sparsefactor\nDescription: -\nVersion: 0.2.0\n"
        write(joinpath(prefix, "sparsefactor.pc"), description)
        @test build(; PKG_CONFIG_PATH=prefix)[1] && Base.Filesystem.samefile(read(record, String), installed)
    end

    # A library on the loader's path is taken before any is built.
    has_installed, complaint = build()
    has_installed || @testset "cargo builds the checkout" begin
        @test occursin("its sources are not around", complaint)
        write_stand_in(checkout, "0.2.0")
        passed, output = build()
        passed || println(output)
        @test passed && read(record, String) == joinpath(package, "deps", SparseFactor.Library.FILE)
        write_stand_in(checkout, "0.0.1")
        passed, output = build()
        @test !passed && occursin("its version is 0.0.1", output)
    end

    has_installed || @testset "added by its URL, the package builds the crate of the same commit" begin
        git(arguments) = run(`git -C $checkout -c user.name=test -c user.email=test@example.invalid $arguments`)
        commit() = (git(`add --all`); git(`-c commit.gpgsign=false commit --quiet --no-verify --message=snapshot`))
        rm(joinpath(checkout, "target"); recursive=true)
        foreach(rm, (record, joinpath(package, "deps", SparseFactor.Library.FILE)))
        git(`init --quiet --initial-branch=main`)
        # The package is the same in all three commits.
        for version in ("0.0.1", "0.2.7")
            write_stand_in(checkout, version)
            commit()
        end
        git(`checkout --quiet -b other`)
        write_stand_in(checkout, "0.0.2")
        commit()
        git(`checkout --quiet main`)
        code = replace(by_url, "URL" => "file://$checkout") * """; print(Base.find_package("SparseFactor"))"""
        project = mkpath(joinpath(folder, "project"))
        passed, output = outcome(julia(`--compile=min --project=$project -e $code`; bare..., offline...))
        passed || println(output)
        deps = joinpath(dirname(dirname(last(split(output, '\n')))), "deps")
        library = SparseFactor.Library.load(read(joinpath(deps, "library.txt"), String))
        @test startswith(deps, depot) && unsafe_string(ccall(Libdl.dlsym(library, :spf_version), Cstring, ())) == "0.2.7"
    end
end
