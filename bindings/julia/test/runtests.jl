# The package's own tests. Arguments, if any, are the files to run, without ".jl".

include("support.jl")

run_files(PACKAGE_TESTS)
