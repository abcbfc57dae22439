"""The ground: which of SymPy's numbers are coefficients, and how they pass to the library and back.

Reading and writing know coefficients only through a `Ground`. Number fields are in `_algebraic.py`.
"""

import functools
import math
from collections.abc import Mapping, Sequence
from typing import Any

import sympy
from sympy import Add, Integer, Mul, Pow, Rational
from sympy.core.exprtools import decompose_power

from .. import Frac, Poly, Ring

Expr = Any


class Declined(Exception):
    """The input is one that SymPy has to do itself."""


class Ground:
    """The rationals. Fractions over ZZ hold them, and are normalized just as SymPy's results are."""

    domain = "ZZ"

    def is_coefficient(self, node: Expr) -> bool:
        return isinstance(node, Rational)

    def is_number(self, node: Expr) -> bool:
        """Whether the node is an irrational number that is read as one more generator."""
        return False

    def read(self, ring: Ring, exponents: Sequence[Sequence[int]], coefficients: Sequence[Expr]) -> Poly | Frac:
        """The sum of some terms."""
        common = math.lcm(*{c.q for c in coefficients})
        f = ring.from_terms(zip(exponents, [c.p * (common // c.q) for c in coefficients]))
        return f if common == 1 else f / common

    def write(self, f: Poly, divisor: int = 1) -> list[Expr]:
        """The coefficients of f, each divided by `divisor`."""
        if divisor == 1:
            return list(map(Integer, f.coefficients()))
        return [Rational(c, divisor) for c in f.coefficients()]

    def write_constant(self, value: Frac) -> Expr:
        return Rational(value.numerator.leading_coefficient, value.denominator.leading_coefficient)


@functools.lru_cache(maxsize=1024)
def _is_plain_number(node: Expr) -> bool:
    """Whether the node may be algebraic, and SymPy leaves it as it is on the way to a polynomial."""
    if not node.is_number or node.is_Number or node.is_transcendental or node.is_infinite or node.has(sympy.Float):
        return False
    rewrites = sympy.expand, sympy.together
    return (
        not hasattr(node, "_eval_factor")
        and decompose_power(node)[1] > 0
        and node.as_numer_denom() == (node, 1)
        and all(rewrite(node) == node for rewrite in rewrites)
    )


class GroundWithNumbers(Ground):
    """The rationals, with numbers such as `I` and `sqrt(2)` among the generators."""

    def is_number(self, node: Expr) -> bool:
        return (
            type(node) not in (Add, Mul) and not (type(node) is Pow and node.base.is_Symbol) and _is_plain_number(node)
        )


RATIONALS, WITH_NUMBERS = Ground(), GroundWithNumbers()


def ground_for(generators: Sequence[Expr], options: Mapping[str, Any]) -> Ground:
    """The ground that the arguments after an expression ask for."""
    if generators or options:
        raise Declined
    return RATIONALS
