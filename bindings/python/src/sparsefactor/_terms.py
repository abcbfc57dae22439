"""Coefficients of each kind of domain, to and from the flat integers of the library's term arrays."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from . import _native
from ._errors import InvalidArgumentError, NotExactError
from ._numbers import coordinates, exact, over_one_denominator, residue

if TYPE_CHECKING:
    from ._ring import Ring
    from ._values import Poly


def _integer(value: object) -> int:
    numerator, denominator = exact(value)
    if denominator != 1:
        raise NotExactError("a coefficient over ZZ is not an integer")
    return numerator


def _flatten(ring: Ring, coefficients: Sequence[object]) -> tuple[object, ...]:
    degree, prime = ring.extension_degree, ring.characteristic
    if ring.generator_name is not None:
        rows = [coordinates(value, degree) for value in coefficients]
        if prime:
            return tuple(residue(value, prime) for row in rows for value in row)
        return tuple(integer for row in rows for integer in over_one_denominator(row))
    if prime:
        return tuple([value if type(value) is int else residue(value, prime) for value in coefficients])
    if ring._width == 1:
        return tuple([value if type(value) is int else _integer(value) for value in coefficients])
    return tuple([integer for value in coefficients for integer in exact(value)])


def add_up(ring: Ring, exponents: tuple[Sequence[int], ...], coefficients: Sequence[Any]) -> Poly:
    """The sum of terms. A coefficient may be a constant `Poly`, which no term array holds."""
    if not any(issubclass(kind, _native.PolyBase) for kind in set(map(type, coefficients))):
        return _native.from_terms(ring, exponents, _flatten(ring, coefficients))
    terms = []
    for row, value in zip(exponents, coefficients):
        if not isinstance(value, _native.PolyBase):
            terms.append(add_up(ring, (row,), [value]))
        elif (constant := _native.change_ring(value, ring)).is_constant:
            terms.append(constant * add_up(ring, (row,), [1]))
        else:
            raise InvalidArgumentError("a coefficient has a variable in it")
    # Adding in pairs copies each term only a logarithmic number of times.
    while len(terms) > 1:
        terms = [a + b for a, b in zip(terms[::2], terms[1::2])] + terms[len(terms) // 2 * 2 :]
    return terms[0]


def coefficients(f: Poly, count: int) -> list[Any]:
    """Those of the first `count` terms."""
    if f.ring.parameter_names:
        return [_native.coefficient(f, term) for term in range(count)]
    return _group(f.ring, _native.integers(f, count))


def _group(ring: Ring, integers: tuple[int, ...]) -> list[Any]:
    width = ring._width
    if ring.generator_name is None:
        return list(integers if width == 1 else map(Fraction, integers[::2], integers[1::2]))
    rows = [integers[start : start + width] for start in range(0, len(integers), width)]
    if ring.characteristic:
        return rows
    return [tuple(Fraction(numerator, row[-1]) for numerator in row[:-1]) for row in rows]
