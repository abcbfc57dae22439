"""The ground: which of SymPy's numbers are coefficients, and how they pass to the library and back.

Reading and writing know coefficients only through a `Ground`. An option that changes them, such as `extension=`, needs
another such class and a case in `ground_for`.
"""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from sympy import Integer, Rational

from .. import Frac, Poly, Ring

Expr = Any


class Declined(Exception):
    """The input is one that SymPy has to do itself."""


class Ground:
    """The rationals. Fractions over ZZ hold them, and are normalized just as SymPy's results are."""

    domain = "ZZ"

    def is_coefficient(self, node: Expr) -> bool:
        return isinstance(node, Rational)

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


RATIONALS = Ground()


def ground_for(generators: Sequence[Expr], options: Mapping[str, Any]) -> Ground:
    """The ground that the arguments after an expression ask for."""
    if generators or options:
        raise Declined
    return RATIONALS
