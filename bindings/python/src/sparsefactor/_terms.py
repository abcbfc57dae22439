"""Coefficients of each kind of domain, to and from the flat integers of the library's term arrays."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ._errors import NotExactError
from ._numbers import coordinates, exact, over_one_denominator, residue

if TYPE_CHECKING:
    from ._ring import Ring


def _integer(value: object) -> int:
    numerator, denominator = exact(value)
    if denominator != 1:
        raise NotExactError("a coefficient over ZZ is not an integer")
    return numerator


def flatten(ring: Ring, coefficients: Sequence[object]) -> tuple[object, ...]:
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


def group(ring: Ring, integers: tuple[int, ...]) -> list[Any]:
    width = ring._width
    if ring.generator_name is None:
        return list(integers if width == 1 else map(Fraction, integers[::2], integers[1::2]))
    rows = [integers[start : start + width] for start in range(0, len(integers), width)]
    if ring.characteristic:
        return rows
    return [tuple(Fraction(numerator, row[-1]) for numerator in row[:-1]) for row in rows]
