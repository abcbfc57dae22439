"""Exact numbers, and how a coefficient of each domain maps to the integers of a term array."""

import math
import operator
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, SupportsIndex, TypeAlias

from ._errors import DivisionByZeroError, InvalidArgumentError, wrong_type

Number: TypeAlias = SupportsIndex | Fraction


def ratio(value: Any) -> tuple[int, int] | None:
    """The numerator and denominator of an exact number of any library; None for anything else."""
    if type(value) is Fraction:
        return value.as_integer_ratio()
    try:
        return operator.index(value), 1
    except TypeError:
        pass
    try:
        return operator.index(value.numerator), operator.index(value.denominator)
    except (AttributeError, TypeError):
        return None


def exact(value: object) -> tuple[int, int]:
    pair = ratio(value)
    if pair is None:
        raise wrong_type("an integer or a Fraction", value)
    return pair


def residue(value: object, modulus: int) -> int:
    numerator, denominator = exact(value)
    try:
        return numerator * pow(denominator, -1, modulus) % modulus
    except ValueError:
        raise DivisionByZeroError("division by zero: a denominator is a multiple of the characteristic") from None


def coordinates(value: Any, degree: int) -> Sequence[object]:
    """The `degree` coordinates of an element of an extension, which may be given as a number or with fewer."""
    given = value if isinstance(value, (tuple, list)) else [value]
    if len(given) > degree:
        raise InvalidArgumentError(f"a coefficient has at most {degree} coordinates, found {len(given)}")
    return [*given, *[0] * (degree - len(given))]


def over_one_denominator(values: Sequence[object]) -> list[int]:
    """The numerators, and then their common denominator."""
    pairs = [exact(value) for value in values]
    common = math.lcm(*(denominator for _, denominator in pairs))
    return [*(numerator * (common // denominator) for numerator, denominator in pairs), common]
