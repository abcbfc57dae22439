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
    for part in ("Project.toml", "src", joinpath("deps", "build.jl"))
        cp(joinpath(PACKAGE, part), joinpath(package, part))
    end
    record = joinpath(package, "deps", "library.txt")
    bare = (SPARSEFACTOR_LIB=nothing, CARGO_TARGET_DIR=nothing, PKG_CONFIG_PATH=nothing, PKG_CONFIG_LIBDIR=folder)
    script = joinpath(package, "deps", "build.jl")
    build(; changes...) = outcome(julia(`--compile=min $script`; merge(bare, (; changes...))...))

    @testset "the manual's installation works, and the library is found again without the override" begin
        # With a registry in the depot, even an empty one, Pkg fetches none.
        depot = joinpath(folder, "depot")
        registry = mkpath(joinpath(depot, "registries", "Empty"))
        listing = "name = \"Empty\"\nuuid = \"$(Base.UUID(1))\"\nrepo = \"\"\n[packages]\n"
        write(joinpath(registry, "Registry.toml"), listing)
        install = match(r"julia -e '(.*)'", read(joinpath(CHECKOUT, "docs", "julia.md"), String))[1]
        use = """; delete!(ENV, "SPARSEFACTOR_LIB"); using SparseFactor; print(polynomial_ring("ZZ", :x)[2]^2)"""
        command = julia(
            `--compile=min -e $(install * use)`;
            JULIA_DEPOT_PATH=depot, JULIA_LOAD_PATH=nothing, JULIA_PROJECT=nothing, JULIA_PKG_SERVER="",
            JULIA_PKG_OFFLINE="true", SPARSEFACTOR_LIB=dirname(LIBRARY),
        )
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
end
