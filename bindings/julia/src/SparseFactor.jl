"""
Gcds and factorization of sparse multivariate polynomials, through the sparsefactor library.

```julia
R, (x, y) = polynomial_ring("ZZ", ["x", "y"])
factor(x^2 - y^2)
gcd(x^2 - y^2, x + y)
```

Rings, polynomials, fractions and factorizations are immutable, and tasks and threads may share them. A
[`Context`](@ref) sets threads, methods and limits. Every failure of the library is a [`SparseFactorError`](@ref). """
module SparseFactor

import Serialization

export PolyRing, polynomial_ring, laurent_polynomial_ring, gen, gens, nvars, symbols, var_index
export domain, domain_kind, characteristic, extension_degree, field_generator, is_laurent
export field_generators, generator_symbols, generator_degrees
export parameter, parameters, parameter_symbols, constant_domain, parameter_denominator
export Poly, degree, degrees, valuations, total_degree, is_constant
export terms, coeff, coefficients, exponent_matrix, leading_coefficient, constant_coefficient
export divexact, divides, is_divisible_by, gcd_with_cofactors, content, primpart, content_and_primpart
export Factorization, factor, factor_squarefree, is_irreducible, root, unit, expand
export AbsoluteFactorization, factor_absolute, is_absolutely_irreducible, nconjugates
export Frac, FracFactorization
export derivative, substitute, evaluate, change_ring, monomial_map
export regularizing_weight, leading_part, trailing_part, evaluate_progression, interpolate, interpolate_batched
export Context, current_context, default_context!, with_context, cancel!, reset_cancel!, Report, with_report
export to_bytes, from_bytes
export SparseFactorError, InvalidArgumentError, ParseError, NotExactError, NotApplicableError, CancelledError
export TimeLimitError, MemoryLimitError, TooLargeError, UnsupportedError, InternalError, FormatError

include("Library.jl")
include("C.jl")
include("errors.jl")
include("report.jl")
include("context.jl")
include("call.jl")
include("pressure.jl")
include("handles.jl")
include("ring.jl")
include("poly.jl")
include("domain.jl")
include("limbs.jl")
include("terms_in.jl")
include("terms_out.jl")
include("text.jl")
include("arithmetic.jl")
include("gcd.jl")
include("product.jl")
include("factor.jl")
include("absolute.jl")
include("maps.jl")
include("points.jl")
include("frac.jl")
include("serialization.jl")

"""
    SparseFactor.library_version() -> VersionNumber

The version of the loaded library.
"""
library_version()::VersionNumber = VersionNumber(unsafe_string(C.spf_version()))

"""
    SparseFactor.kernel() -> Symbol

The vector kernel in use: `:portable`, `:avx2` or `:avx512`. The environment variable `SPF_SIMD` caps it.
"""
kernel()::Symbol = Symbol(unsafe_string(C.spf_kernel()))

function __init__()::Nothing
    Sys.WORD_SIZE == 64 || error("SparseFactor needs a 64-bit Julia")
    C.use(Library.load(Library.chosen()))
    atexit(() -> EXITING[] = true)
    DEFAULT_CONTEXT[] = Context(Settings(), nothing)
    PLAIN_CONTEXT[] = Context(Settings(), nothing)
    return nothing
end

end
