"""Gcds, factoring and sums of fractions."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, overload

from . import _native
from ._errors import InvalidArgumentError, wrong_type
from ._factorization import AbsoluteFactorization, Factorization
from ._numbers import Number
from ._ring import Ring, describe
from ._values import Frac, Poly

_new = object.__new__


def _ring_of(values: Iterable[object]) -> Ring:
    for value in values:
        if isinstance(value, (Poly, Frac)):
            return value.ring
    raise wrong_type("a Poly among the arguments", next(iter(values), None))


def _polys(arguments: tuple[Any, ...]) -> tuple[Poly, ...]:
    if len(arguments) == 1 and isinstance(arguments[0], Iterable):
        arguments = tuple(arguments[0])
    if not arguments:
        raise InvalidArgumentError("expected at least one polynomial")
    ring = _ring_of(arguments)
    return tuple([_native.to_poly(ring, value) for value in arguments])


@overload
def gcd(polys: Iterable[Poly | Number], /) -> Poly: ...
@overload
def gcd(*polys: Poly | Number) -> Poly: ...
def gcd(*polys: Any) -> Poly:
    """The greatest common divisor of the arguments, or of one iterable.

    It is monic over a field. Over ZZ it includes the integer gcd, and has a positive leading coefficient.
    """
    if len(polys) == 2:
        return _native.gcd(*polys)
    polys = _polys(polys)
    return _native.gcd_list(polys[0].ring, polys)


@overload
def lcm(polys: Iterable[Poly | Number], /) -> Poly: ...
@overload
def lcm(*polys: Poly | Number) -> Poly: ...
def lcm(*polys: Any) -> Poly:
    """The least common multiple of the arguments, or of one iterable, normalized as a gcd is."""
    if len(polys) == 2:
        return _native.lcm(*polys)
    polys = _polys(polys)
    multiple = polys[0].ring.one
    for f in polys:
        multiple = _native.lcm(multiple, f)
    return multiple


def cofactors(a: Poly | Number, b: Poly | Number) -> tuple[Poly, Poly, Poly]:
    """The gcd g, and the quotients a/g and b/g."""
    return _native.gcd_cofactors(a, b)


def divides(a: Poly | Number, b: Poly | Number) -> bool:
    """Whether b is a multiple of a."""
    return _native.divides(a, b)


@overload
def factor(f: Poly) -> Factorization[Poly]: ...
@overload
def factor(f: Frac) -> Factorization[Frac]: ...
def factor(f: Poly | Frac) -> Factorization[Any]:
    """The factorization into irreducibles. That of 0 has the unit 0 and no factors."""
    # A call of __init__ would show in the time of a tiny factorization.
    found: Factorization[Any] = _new(Factorization)
    found._unit, found._powers = _native.frac_factor(f, False) if type(f) is Frac else _native.factor(f, False)
    return found


@overload
def factor_squarefree(f: Poly) -> Factorization[Poly]: ...
@overload
def factor_squarefree(f: Frac) -> Factorization[Frac]: ...
def factor_squarefree(f: Poly | Frac) -> Factorization[Any]:
    """A factorization into square-free, pairwise coprime parts, which may share an exponent."""
    if type(f) is Frac:
        return Factorization(*_native.frac_factor(f, True))
    return Factorization(*_native.factor(f, True))


def is_irreducible(f: Poly) -> bool:
    """Whether `factor` gives one factor, with the exponent 1."""
    return _native.is_irreducible(f, False)


def factor_absolute(f: Poly) -> AbsoluteFactorization:
    """The factorization over the algebraic closure, with one base for each irreducible factor of f.

    A factor that does not split is its own base. Otherwise the base is one of its conjugate factors: monic, and in a
    ring over the least field that holds it. A domain with parameters raises `UnsupportedError`.
    """
    unit, rows = _native.factor_absolute(f)
    for base, _, conjugates in rows:
        if conjugates > 1:
            describe(base.ring)
    return AbsoluteFactorization(unit, tuple([row[:2] for row in rows]), tuple([row[2] for row in rows]))


def is_absolutely_irreducible(f: Poly) -> bool:
    """Whether f is irreducible over the algebraic closure. As a rule this costs little more than `is_irreducible`."""
    return _native.is_irreducible(f, True)


def root(f: Poly, k: int) -> tuple[Poly, Poly]:
    """A unit u and a polynomial r with f = u * r^k. It raises `NotExactError` if there are none."""
    return _native.root(f, k)


def frac_sum(summands: Iterable[Frac | Poly | Number], ring: Ring | None = None) -> Frac:
    """The sum of fractions, faster than `sum` gives it. `ring` is needed if no summand has one."""
    if not isinstance(summands, Iterable):
        raise wrong_type("an iterable of fractions", summands)
    values = list(summands)
    ring = _ring_of(values) if ring is None else ring
    return _native.frac_sum(ring, tuple([_native.to_frac(ring, value) for value in values]))
