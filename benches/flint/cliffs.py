"""Benchmark families that look for cliffs: sizes, degrees and structures that `families.py` does not have."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterator
from random import Random

from families import Family, by_total_degree, determinant, formula, planted, sparse, vandermonde
from problem import Poly, Problem, make_ring


def generic_determinant(*x: Poly) -> list[Poly]:
    size = math.isqrt(len(x))
    return [determinant(lambda i, j: x[i * size + j], size)]


def hankel(*x: Poly) -> list[Poly]:
    return [determinant(lambda i, j: x[i + j], (len(x) + 1) // 2)]


def cauchy_numerator(*x: Poly) -> list[Poly]:
    half = len(x) // 2
    return [vandermonde(*x[:half])[0] * vandermonde(*x[half:])[0]]


def powers_less_one(degree: int) -> Callable[..., list[Poly]]:
    """Few terms, with a content in every variable."""
    return lambda *x: [math.prod(v**degree - 1 for v in x)]


def swelling_gcd(*x: Poly) -> list[Poly]:
    """Both cofactors have far more terms than the inputs."""
    return [math.prod(v**20 - 1 for v in x), math.prod((v - 1) * (v + 2) for v in x)]


def swelling_parts(*x: Poly) -> list[Poly]:
    """The square-free part of multiplicity 1 has far more terms than the input."""
    return [math.prod((v**12 - 1) * (v - 1) for v in x)]


def random(op: str, nvars: int, build: Callable[..., list[Poly]], domain: str = "ZZ") -> Family:
    """`build` gets a function from terms, degree and a range of variables to a random polynomial."""

    def family(rng: Random) -> list[Problem]:
        ring = make_ring(domain, nvars)

        def draw(terms: int, degree: int, variables: range = range(nvars)) -> Poly:
            weights = [float(i in variables) for i in range(nvars)]
            poly = sparse(ring, rng, terms, by_total_degree(rng, nvars, 0, degree, weights), 12)
            if domain != "QQ":
                return poly
            return ring.from_dict({e: c / rng.randint(1, 100) for e, c in poly.terms()})

        return [Problem(op, domain, build(draw))]

    return family


def fraction_sum(draw: Callable[..., Poly]) -> list[Poly]:
    """The numerator and denominator of a sum of fractions whose denominators share factors."""
    pool = [draw(4, 2) for _ in range(6)]
    numerator, denominator = draw(10, 3), pool[0] * pool[1]
    for a, b in itertools.pairwise(pool[1:]):
        numerator, denominator = numerator * a * b + draw(10, 3) * denominator, denominator * a * b
    return [numerator, denominator]


def one_divides(draw: Callable[..., Poly]) -> list[Poly]:
    divisor = draw(2000, 30)
    return [divisor * draw(50, 10), divisor]


def _families() -> Iterator[tuple[str, Family]]:
    yield "unbalanced-3-by-5k", planted("factor", 8, 24, (3, 5000))
    yield "unbalanced-three", planted("factor", 7, 16, (3, 8, 2000))
    yield "ten-trinomials", planted("factor", 6, 5, (3,) * 10)
    yield "twenty-linear", planted("factor", 4, 1, (12,) * 20, bits=8)
    yield "high-powers", planted("factor", 4, 3, (4, 3, 5), powers=(12, 20, 3), bits=5)
    yield "squarefree-input", planted("squarefree", 8, 20, (300, 300))
    yield "multilinear-18-vars", planted("factor", 18, 1, (150, 150), box=True)
    yield "factor-200-vars", planted("factor", 200, 6, (100, 100))
    yield "gcd-200-vars", planted("gcd", 200, 6, (200, 200, 200))
    yield "factor-degree-1000", planted("factor", 3, 1000, (8, 8), box=True)
    yield "gcd-degree-20000", planted("gcd", 3, 20000, (8, 8, 8), box=True)
    yield "factor-dense-3-vars", planted("factor", 3, 12, (5000, 5000), box=True)
    yield "gcd-dense-3-vars", planted("gcd", 3, 12, (5000, 5000, 5000), box=True)
    yield "gcd-dense-2-vars", planted("gcd", 2, 150, (50000, 50000, 50000), box=True)
    yield "gcd-univariate-20k", planted("gcd", 1, 10000, (30000, 30000, 30000), box=True)
    yield "factor-univariate-600", planted("factor", 1, 200, (600, 600, 600), box=True)
    yield "gcd-10000-bit", planted("gcd", 4, 10, (30, 30, 30), bits=10000)
    yield "factor-10000-bit", planted("factor", 4, 8, (20, 20), bits=10000)
    yield "factor-100-bit", planted("factor", 8, 20, (200, 200), bits=100)
    yield "gcd-100-bit", planted("gcd", 8, 30, (300, 300, 300), bits=100)
    yield "generic-determinant", formula("factor", 64, generic_determinant)
    yield "hankel", formula("factor", 15, hankel)
    yield "cauchy-numerator", formula("factor", 10, cauchy_numerator)
    yield "powers-less-one", formula("factor", 8, powers_less_one(15))
    yield "cyclotomic", formula("factor", 1, powers_less_one(2310))
    yield "fermat-difference", formula("factor", 3, lambda x, y, z: [(x + y) ** 60 - (z + 1) ** 60])
    yield "swelling-gcd", formula("gcd", 7, swelling_gcd)
    yield "swelling-parts", formula("squarefree", 6, swelling_parts)
    yield "fraction-sum", random("gcd", 6, fraction_sum)
    yield "one-divides", random("gcd", 7, one_divides)
    yield "gcd-unbalanced", random("gcd", 8, lambda d: [(g := d(5, 6)) * d(20000, 30), g * d(5, 6)])
    yield "disjoint-variables", random("factor", 9, lambda d: [math.prod(d(40, 9, range(i, i + 3)) for i in (0, 3, 6))])
    yield "gcd-content", random("gcd", 8, lambda d: [(g := d(50, 9, range(4))) * d(300, 12), g * d(300, 9, range(6))])
    yield "factor-rational", random("factor", 6, lambda d: [d(100, 14) * d(100, 14)], "QQ")
    yield "gcd-rational", random("gcd", 6, lambda d: [(g := d(100, 14)) * d(100, 14), g * d(100, 14)], "QQ")
    for prime in (2, 3, 101, 2**31 - 1):
        field, label = f"GF({prime})", f"mod-{prime if prime < 1000 else '31-bit'}"
        yield f"factor-large-{label}", planted("factor", 9, 20, (300, 300), domain=field)
        yield f"gcd-large-{label}", planted("gcd", 9, 30, (600, 600, 600), domain=field)
        yield f"factor-many-{label}", planted("factor", 5, 6, (5,) * 6, domain=field)
        yield f"factor-bivariate-{label}", planted("factor", 2, 50, (2000, 2000), domain=field, box=True)
        yield f"gcd-bivariate-{label}", planted("gcd", 2, 50, (2000,) * 3, domain=field, box=True)
        yield f"factor-univariate-{label}", planted("factor", 1, 500, (2000, 2000), domain=field, box=True)
        yield f"gcd-univariate-{label}", planted("gcd", 1, 3000, (9000,) * 3, domain=field, box=True)
        yield f"factor-tiny-{label}", planted("factor", 3, 4, (3, 4), domain=field, count=300)
        yield f"gcd-tiny-{label}", planted("gcd", 3, 4, (3, 4, 4), domain=field, count=300)


FAMILIES: dict[str, Family] = {f"cliffs/{name}": family for name, family in _families()}
