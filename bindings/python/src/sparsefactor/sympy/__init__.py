"""SymPy's `factor`, `factor_list`, `cancel`, `together` and `gcd`, with the same arguments and results, but faster.

A rational function with rational coefficients is converted and done here. Anything else goes to SymPy's own function,
whose polynomial gcds and factoring are ours for the length of that call, as is its reading of polynomials over the
number fields of `extension=` and `gaussian=`. `install` makes that last.
"""

import contextlib
from collections.abc import Callable
from typing import Any

import sympy

from . import _algebraic, _expressions, _hooks
from ._ground import ground_for

__all__ = ["cancel", "factor", "factor_list", "gcd", "install", "together", "uninstall"]


def _run(
    ours: Callable[..., Any],
    theirs: Callable[..., Any],
    expressions: tuple[Any, ...],
    gens: tuple[Any, ...],
    options: dict[str, Any],
) -> Any:
    try:
        converted = [sympy.Integer(e) if type(e) is int else e for e in expressions]
        return ours(ground_for(gens, options), *converted)
    except _expressions.REFUSALS:
        pass
    with _hooks.borrowed():
        return theirs(*expressions, *gens, **options)


def factor(f: Any, *gens: Any, **options: Any) -> Any:
    """`sympy.factor`: the product of the irreducible factors of an expression."""
    return _run(_expressions.factor, sympy.factor, (f,), gens, options)


def factor_list(f: Any, *gens: Any, **options: Any) -> Any:
    """`sympy.factor_list`: a coefficient, and a list of irreducible factors with their exponents."""
    return _run(_expressions.factor_list, sympy.factor_list, (f,), gens, options)


def cancel(f: Any, *gens: Any, **options: Any) -> Any:
    """`sympy.cancel`: a quotient of expanded polynomials, in lowest terms."""
    if options:
        with _hooks.borrowed(), contextlib.suppress(*_expressions.REFUSALS):
            return _algebraic.cancel(f, gens, options)
    return _run(_expressions.cancel, sympy.cancel, (f,), gens, options)


def together(expr: Any, deep: bool = False, fraction: bool = True) -> Any:
    """`sympy.together`: the expression over one denominator, with nothing expanded."""
    options = {} if fraction and not deep else {"deep": deep, "fraction": fraction}
    return _run(_expressions.together, sympy.together, (expr,), (), options)


def gcd(f: Any, g: Any = None, *gens: Any, **options: Any) -> Any:
    """`sympy.gcd`: the greatest common divisor of two polynomials, or of a list."""
    return _run(_expressions.gcd, sympy.gcd, (f, g), gens, options)


def install() -> None:
    """Makes SymPy's own polynomial gcds and factoring use this library, in the whole process."""
    _hooks.set_installed(True)


def uninstall() -> None:
    """Gives SymPy its own functions back."""
    _hooks.set_installed(False)
