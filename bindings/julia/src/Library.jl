"Where the shared library is, and whether it will do. The package and its build script share this."
module Library

import Libdl

const FILE = (Sys.iswindows() ? "sparsefactor." : "libsparsefactor.") * Libdl.dlext

"The C API only grows, so any later version will do."
const OLDEST_VERSION = v"0.2.0"

"The file in which `Pkg.build` leaves the path of the library."
record()::String = joinpath(dirname(@__DIR__), "deps", "library.txt")

"The library that `SPARSEFACTOR_LIB` names, as a file or as its folder."
function override()::Union{String,Nothing}
    path = get(ENV, "SPARSEFACTOR_LIB", "")
    return isempty(path) ? nothing : abspath(isdir(path) ? joinpath(path, FILE) : path)
end

"The override, or else what `Pkg.build` found, or else a name for the system's loader."
chosen()::String = something(override(), isfile(record()) ? read(record(), String) : FILE)

"Opens the library at `path`, or throws an error that says why it will not do."
function load(path::String)::Ptr{Cvoid}
    refuse(reason::String) = error(
        "SparseFactor cannot use $path: $reason\n",
        "Run Pkg.build(\"SparseFactor\"), or set SPARSEFACTOR_LIB to the path of $FILE.",
    )
    library = try
        Libdl.dlopen(path)
    catch failure
        failure isa ErrorException ? failure : rethrow()
    end
    library isa ErrorException && refuse(library.msg)
    address = Libdl.dlsym(library, :spf_version; throw_error=false)
    address === nothing && refuse("it is not the sparsefactor library")
    version = VersionNumber(unsafe_string(ccall(address, Cstring, ())))
    version >= OLDEST_VERSION || refuse("its version is $version, and $OLDEST_VERSION or later is needed")
    return library
end

end
