"""Stand-ins for the functions at the bottom of SymPy's gcds and factoring, to which its other domains reduce.

Each takes the arguments of SymPy's function, and gives its result or raises `Declined`. For an input that SymPy settles
at a glance it gives None, which is cheaper than an exception.
"""

import functools
import math
from typing import Any

from sympy.polys.densetools import dmp_ground_content
from sympy.polys.polyutils import _sort_factors

from .. import Poly, _algebra, _native
from ._domains import Dense, Domain, elements, from_dense, from_terms, ring_for, to_dense

Factors = tuple[Any, list[tuple[Dense, int]]]


def _is_constant(f: Dense, level: int) -> bool:
    for _ in range(level):
        if len(f) > 1:
            return False
        f = f[0]
    return len(f) <= 1


def _cofactors(f: Dense, g: Dense, level: int, domain: Domain) -> tuple[Poly, Poly, Poly]:
    ring = ring_for(domain, level + 1)
    return _native.gcd_cofactors(from_dense(ring, f, domain), from_dense(ring, g, domain))


def dense_gcd(f: Dense, g: Dense, level: int, domain: Domain) -> tuple[Dense, ...] | None:
    if _is_constant(f, level) or _is_constant(g, level):
        return None
    return tuple([to_dense(h, domain) for h in _cofactors(f, g, level, domain)])


def univariate_gcd(f: Dense, g: Dense, domain: Domain) -> tuple[Dense, ...] | None:
    return dense_gcd(f, g, 0, domain)


def gaussian_gcd(f: Dense, g: Dense, level: int, domain: Domain) -> tuple[Dense, ...] | None:
    """Over the Gaussian integers: the monic gcd made primitive, times the gcd of the contents and SymPy's unit."""
    # If an input lacks the first variable, SymPy comes back with fewer variables, and that decides the unit.
    if not domain.is_GaussianRing or len(f) <= 1 or len(g) <= 1:
        return None
    monic, left, right = _cofactors(f, g, level, domain)
    common = math.lcm(*[part.denominator for coordinates in monic.coefficients() for part in coordinates])
    lead = domain(common) // dmp_ground_content(list(elements(monic * common, domain)), 0, domain)
    content = domain.gcd(dmp_ground_content(f, level, domain), dmp_ground_content(g, level, domain))
    lead = domain.normalize(lead * content) if level else domain.normalize(lead) * content
    scale = from_terms(monic.ring, ((0,) * (level + 1),), [lead], domain)
    return tuple([to_dense(h, domain) for h in (monic * scale, left // scale, right // scale)])


def univariate_gaussian_gcd(f: Dense, g: Dense, domain: Domain) -> tuple[Dense, ...] | None:
    return gaussian_gcd(f, g, 0, domain)


def sparse_gcd(f: Any, g: Any) -> tuple[Any, ...] | None:
    domain = f.ring.domain
    if not domain.is_ZZ:
        return None
    ring = ring_for(domain, f.ring.ngens)
    a, b = (_native.from_terms(ring, tuple(h), tuple(h.values())) for h in (f, g))
    return tuple([f.new(zip(_native.exponents(h, len(h)), elements(h, domain))) for h in _native.gcd_cofactors(a, b)])


@functools.cache
def _as_number_field(domain: Domain) -> Domain:
    return domain.as_AlgebraicField()


def dense_factor(f: Dense, level: int, domain: Domain) -> Factors | None:
    if _is_constant(f, level):
        return None
    factors = _algebra.factor(from_dense(ring_for(domain, level + 1), f, domain))
    (unit,) = elements(factors.unit, domain)
    if not domain.is_GaussianField:
        return unit, _sort_factors([(to_dense(base, domain), exponent) for base, exponent in factors])
    # SymPy sorts these while they lie in a number field.
    images = [(to_dense(base, _as_number_field(domain)), exponent) for base, exponent in factors]
    bases = {id(image): base for (image, _), (base, _) in zip(images, factors)}
    return unit, [(to_dense(bases[id(image)], domain), exponent) for image, exponent in _sort_factors(images)]


def univariate_factor(f: Dense, domain: Domain) -> Factors | None:
    if len(f) <= 2 and not domain.is_GaussianField:
        return None
    return dense_factor(f, 0, domain)
