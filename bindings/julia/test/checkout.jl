# The package's tests, and those that need the checkout around it. Arguments are as for runtests.jl.

include("support.jl")

const CHECKOUT = normpath(joinpath(@__DIR__, "..", "..", ".."))

run_files(["header"; "manual"; "build"; PACKAGE_TESTS])
