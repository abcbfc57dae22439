"""SymPy's domains and dense polynomials, to and from the library's rings and polynomials."""

import functools
import math
from collections.abc import Iterable, Sequence
from typing import Any

from sympy import QQ, ZZ
from sympy.polys.densebasic import dmp_zero

from .. import InvalidArgumentError, Poly, Ring, _native
from ._ground import Declined
from ._reading import ring_of

Dense = list[Any]
Domain = Any


def _is_gaussian(domain: Domain) -> bool:
    return bool(domain.is_GaussianRing or domain.is_GaussianField)


@functools.lru_cache(maxsize=64)
def _number_field(modulus: tuple[Any, ...]) -> str:
    return "QQ[a]/(" + "+".join(f"({c})*a^{power}" for power, c in enumerate(reversed(modulus)) if c) + ")"


def ring_for(domain: Domain, nvars: int) -> Ring:
    """The Gaussian integers get the ring over their fractions."""
    if domain.is_ZZ:
        return ring_of("ZZ", nvars)
    try:
        if domain.is_FiniteField:
            return ring_of(f"GF({domain.mod})", nvars)
        if domain.is_AlgebraicField:
            return ring_of(_number_field(tuple(domain.mod.to_list())), nvars)
    except (InvalidArgumentError, ValueError):
        raise Declined from None
    if _is_gaussian(domain):
        return ring_of("QQ[a]/(a^2+1)", nvars)
    raise Declined


def from_terms(ring: Ring, rows: tuple[Sequence[int], ...], elements: Iterable[Any], domain: Domain) -> Poly:
    if ring.generator_name is None:
        return _native.from_terms(ring, rows, tuple(map(int, elements)))
    integers: list[int] = []
    for element in elements:
        parts = element.to_list()[::-1] if domain.is_AlgebraicField else (element.x, element.y)
        common = math.lcm(*[int(part.denominator) for part in parts])
        integers += [int(part.numerator) * (common // int(part.denominator)) for part in parts]
        integers += [0] * (ring.extension_degree - len(parts)) + [common]
    return _native.from_terms(ring, rows, tuple(integers))


def elements(f: Poly, domain: Domain) -> Iterable[Any]:
    """The coefficients of f."""
    integers = _native.integers(f, len(f))
    if f.ring.generator_name is None:
        return map(domain.dtype, integers)
    width = f.ring.extension_degree + 1
    rows = [integers[start : start + width] for start in range(0, len(integers), width)]
    if domain.is_GaussianRing:
        return [domain.dtype.new(ZZ(x), ZZ(y)) for x, y, _ in rows]
    vectors = [[QQ(numerator, row[-1]) for numerator in row[:-1]] for row in rows]
    return [domain.new(vector[::-1]) if domain.is_AlgebraicField else domain.dtype.new(*vector) for vector in vectors]


def from_dense(ring: Ring, f: Dense, domain: Domain) -> Poly:
    level: list[tuple[tuple[int, ...], Any]] = [((), f)]
    for _ in ring.names:
        level = [((*row, power), part) for row, parts in level for power, part in enumerate(reversed(parts)) if part]
    rows, coefficients = zip(*level) if level else ((), ())
    return from_terms(ring, rows, coefficients, domain)


def to_dense(f: Poly, domain: Domain) -> Dense:
    """It fills the innermost lists first, and then the lists of those."""
    nvars = f.ring.nvars
    level = dict(zip(_native.exponents(f, len(f)), elements(f, domain)))
    for depth in range(nvars):
        outer: dict[tuple[int, ...], Any] = {}
        for row, part in level.items():
            prefix, power = row[:-1], row[-1]
            # In lex order, the first part of a list has the greatest exponent in it.
            if prefix in outer:
                outer[prefix][-1 - power] = part
            elif depth == 0:
                outer[prefix] = [part] + [domain.zero] * power
            else:
                outer[prefix] = [part] + [dmp_zero(depth - 1) for _ in range(power)]
        level = outer
    return level[()] if level else dmp_zero(nvars - 1)
