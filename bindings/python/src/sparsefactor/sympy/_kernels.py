"""Stand-ins for the functions at the bottom of SymPy's gcds and factoring, to which its other domains reduce.

Each takes the arguments of SymPy's function, and gives its result or raises `Declined`. For an input that SymPy settles
at a glance it gives None, which is cheaper than an exception.
"""

from typing import Any

from sympy.polys.densebasic import dmp_zero
from sympy.polys.polyutils import _sort_factors

from .. import InvalidArgumentError, Poly, Ring, _algebra, _native
from ._ground import Declined
from ._reading import ring_of

Dense = list[Any]
Domain = Any


def _ring(domain: Domain, nvars: int) -> Ring:
    if domain.is_ZZ:
        return ring_of("ZZ", nvars)
    if not domain.is_FiniteField:
        raise Declined
    try:
        return ring_of(f"GF({domain.mod})", nvars)
    except (InvalidArgumentError, ValueError):
        raise Declined from None


def _from_dense(ring: Ring, f: Dense) -> Poly:
    level: list[tuple[tuple[int, ...], Any]] = [((), f)]
    for _ in ring.names:
        level = [((*row, power), part) for row, parts in level for power, part in enumerate(reversed(parts)) if part]
    rows, coefficients = zip(*level) if level else ((), ())
    return _native.from_terms(ring, rows, tuple(map(int, coefficients)))


def _to_dense(f: Poly, domain: Domain) -> Dense:
    """It fills the innermost lists first, and then the lists of those."""
    nvars = f.ring.nvars
    level = dict(zip(_native.exponents(f, len(f)), map(domain.dtype, _native.integers(f, len(f)))))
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


def _is_constant(f: Dense, level: int) -> bool:
    for _ in range(level):
        if len(f) > 1:
            return False
        f = f[0]
    return len(f) <= 1


def dense_gcd(f: Dense, g: Dense, level: int, domain: Domain) -> tuple[Dense, ...] | None:
    if _is_constant(f, level) or _is_constant(g, level):
        return None
    ring = _ring(domain, level + 1)
    return tuple([_to_dense(h, domain) for h in _native.gcd_cofactors(_from_dense(ring, f), _from_dense(ring, g))])


def univariate_gcd(f: Dense, g: Dense, domain: Domain) -> tuple[Dense, ...] | None:
    return dense_gcd(f, g, 0, domain)


def sparse_gcd(f: Any, g: Any) -> tuple[Any, ...]:
    ring, element = _ring(f.ring.domain, f.ring.ngens), f.ring.domain.dtype
    a, b = (_native.from_terms(ring, tuple(h), tuple(h.values())) for h in (f, g))
    return tuple(
        [
            f.new(zip(_native.exponents(h, len(h)), map(element, _native.integers(h, len(h)))))
            for h in _native.gcd_cofactors(a, b)
        ]
    )


def dense_factor(f: Dense, level: int, domain: Domain) -> tuple[Any, list[tuple[Dense, int]]] | None:
    if _is_constant(f, level):
        return None
    factors = _algebra.factor(_from_dense(_ring(domain, level + 1), f))
    powers = [(_to_dense(base, domain), exponent) for base, exponent in factors]
    return domain.dtype(factors.unit.leading_coefficient), _sort_factors(powers)


def univariate_factor(f: Dense, domain: Domain) -> tuple[Any, list[tuple[Dense, int]]] | None:
    if len(f) <= 2:
        return None
    return dense_factor(f, 0, domain)
