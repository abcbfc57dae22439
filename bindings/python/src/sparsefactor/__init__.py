"""Fast gcds and factorization of sparse multivariate polynomials.

>>> import sparsefactor as spf
>>> x, y = spf.Ring("ZZ", ["x", "y"]).gens
>>> spf.factor(x**2 - y**2)
(x - y)*(x + y)

`sparsefactor.sympy` does the same for SymPy's expressions.
"""

from . import _context, _errors, _native, _numbers
from ._algebra import (
    cofactors,
    divides,
    factor,
    factor_absolute,
    factor_squarefree,
    frac_sum,
    gcd,
    is_absolutely_irreducible,
    is_irreducible,
    lcm,
    root,
)
from ._context import Context, Report, set_default_context
from ._errors import (
    CancelledError,
    DivisionByZeroError,
    Error,
    FormatError,
    InternalError,
    InvalidArgumentError,
    MemoryLimitError,
    NotApplicableError,
    NotExactError,
    ParseError,
    TimeLimitError,
    TooLargeError,
    UnsupportedError,
    WrongTypeError,
)
from ._factorization import AbsoluteFactorization, Factorization
from ._points import evaluate_progression, interpolate, interpolate_batched
from ._ring import DomainKind, Ring
from ._serial import from_bytes, to_bytes
from ._values import Frac, Poly

__all__ = [
    "AbsoluteFactorization",
    "CancelledError",
    "Context",
    "DivisionByZeroError",
    "DomainKind",
    "Error",
    "Factorization",
    "FormatError",
    "Frac",
    "InternalError",
    "InvalidArgumentError",
    "MemoryLimitError",
    "NotApplicableError",
    "NotExactError",
    "ParseError",
    "Poly",
    "Report",
    "Ring",
    "TimeLimitError",
    "TooLargeError",
    "UnsupportedError",
    "WrongTypeError",
    "cofactors",
    "divides",
    "evaluate_progression",
    "factor",
    "factor_absolute",
    "factor_squarefree",
    "frac_sum",
    "from_bytes",
    "gcd",
    "interpolate",
    "interpolate_batched",
    "is_absolutely_irreducible",
    "is_irreducible",
    "kernel",
    "lcm",
    "root",
    "set_default_context",
    "to_bytes",
]

__version__: str = _native.version()


def kernel() -> str:
    """The vector kernel in use, such as "portable" or "avx2"."""
    return _native.kernel()


# Pickles and tracebacks then hold the public names, which stay when the files behind them change.
for _name in __all__:
    globals()[_name].__module__ = __name__

_native.connect(Ring, Poly, Frac, _errors.from_status, _numbers.ratio, _context.current_pool)
set_default_context(Context())
