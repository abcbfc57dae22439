"""Values at points modulo a prime, and polynomials from such values."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from . import _native
from ._context import apart
from ._errors import wrong_type
from ._numbers import Number, residue
from ._ring import Ring
from ._values import Poly

Point = tuple[int, ...]


def evaluate_progression(f: Poly, prime: int, start: Sequence[int], ratio: Sequence[int], count: int) -> list[int]:
    """The values f(start[0] * ratio[0]^j, ...) for j < count, modulo a prime below 2^64."""
    return list(_native.evaluate_progression(f, prime, start, ratio, count))


def interpolate_batched(
    box: Callable[[int, Sequence[Point]], Iterable[Number] | None],
    ring: Ring,
    degree_bounds: Sequence[int] | None = None,
) -> Poly:
    """Like `interpolate`, but `box(prime, points)` gives the values at many points at once."""
    if not callable(box):
        raise wrong_type("a function", box)

    def reduced(prime: int, points: Sequence[Point]) -> list[int] | None:
        values = box(prime, points)
        if values is not None and not isinstance(values, Iterable):
            raise wrong_type("the values of a black box", values)
        return None if values is None else [residue(value, prime) for value in values]

    return _native.interpolate(ring, apart(reduced), degree_bounds)


def interpolate(
    box: Callable[[int, Point], Number | None], ring: Ring, degree_bounds: Sequence[int] | None = None
) -> Poly:
    """Recovers a polynomial over ZZ, QQ or a large word prime from `box(prime, point)`, its value modulo the prime.

    The box may return None to ask for other points. `degree_bounds` bounds the magnitude of each variable's exponents,
    which saves evaluations and is needed for negative ones. The answer is checked only at random points.
    """
    if not callable(box):
        raise wrong_type("a function", box)

    def batch(prime: int, points: Sequence[Point]) -> list[Number] | None:
        values = []
        for point in points:
            if (value := box(prime, point)) is None:
                return None
            values.append(value)
        return values

    return interpolate_batched(batch, ring, degree_bounds)
