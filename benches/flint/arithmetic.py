"""Families of sums, products and exact quotients, and of gcds whose answer is plain to see."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from random import Random

from collisions import dense
from families import Family, sparse
from problem import Poly, Problem, Product, make_ring

# From a number of terms and the bits of a coefficient to two polynomials, each as a list of factors.
Shape = Callable[[Random, int, int], Sequence[list[Poly]]]


def scattered(rng: Random, terms: int, bits: int) -> Poly:
    return sparse(make_ring("ZZ", 6), rng, terms, lambda: [rng.randint(0, 30) for _ in range(6)], bits)


def box(rng: Random, terms: int, bits: int) -> list[Poly]:
    """Every monomial in three variables up to a degree in each."""
    ring, side = make_ring("ZZ", 3), int(math.cbrt(terms) + 0.001)
    sides = [side, side, round(terms / side**2)]
    return [
        ring.from_dict(
            {
                tuple(e * (i == axis) for i in range(3)): rng.choice((-1, 1))
                * rng.randint(1, 2 ** ((bits + axis) // 3))
                for e in range(sides[axis])
            }
        )
        for axis in range(3)
    ]


def dense_summands(rng: Random, terms: int, bits: int) -> Sequence[list[Poly]]:
    return [box(rng, terms, bits) for _ in range(2)]


def sparse_summands(rng: Random, terms: int, bits: int) -> Sequence[list[Poly]]:
    """Each shares half of its monomials with the other."""
    third = max(1, math.isqrt(terms) // 3)
    common, shared = scattered(rng, terms // (3 * third), bits // 2), scattered(rng, third, bits // 2)
    return [[common, shared + scattered(rng, third, bits // 2)] for _ in range(2)]


def sparse_factors(rng: Random, terms: int, bits: int) -> Sequence[list[Poly]]:
    return [[scattered(rng, math.isqrt(terms), bits)] for _ in range(2)]


def dense_factors(nvars: int) -> Shape:
    """Two factors of one total degree."""

    def shape(rng: Random, terms: int, bits: int) -> Sequence[list[Poly]]:
        degree = next(d for d in itertools.count(1) if math.comb(2 * d + nvars, nvars) >= terms)
        return [[dense(make_ring("ZZ", nvars), rng, degree, bits)] for _ in range(2)]

    return shape


def long_by_linear(rng: Random, terms: int, bits: int) -> Sequence[list[Poly]]:
    return [box(rng, terms, bits), [dense(make_ring("ZZ", 3), rng, 1, 4)]]


def count(terms: int) -> int:
    return max(1, min(20, 2000 // terms))


def operation(op: str, shape: Shape, terms: int, bits: int) -> Family:
    def problem(a: list[Poly], b: list[Poly]) -> Problem:
        return Problem(op, "ZZ", [Product(a + b if op == "quotient" else a), Product(b)])

    return lambda rng: [problem(*shape(rng, terms, bits)) for _ in range(count(terms))]


def trivial(op: str, kind: str, terms: int) -> Family:
    """Half of the polynomials have a content, so that the gcd with a constant or a monomial is not always 1."""

    def problem(rng: Random, index: int) -> Problem:
        ring = make_ring("ZZ", 6)
        x, y, z, *_ = ring.gens()
        f = Product([scattered(rng, terms, 20), 2 * x if index % 2 else ring.constant(1)])
        return Problem(op, "ZZ", [f, {"constant": ring.constant(12), "monomial": 6 * x * x * y * z, "equal": f}[kind]])

    return lambda rng: [problem(rng, index) for index in range(max(2, count(terms)))]


def _families() -> Iterator[tuple[str, Family]]:
    """A name gives about how many terms the sum, product or dividend has, and the bits in the operands."""
    usual = list(itertools.product((10, 300, 10**4), (10, 60, 120, 500)))
    with_huge = [*usual, (10**6, 10), (10**6, 500)]
    summands = {"dense": (dense_summands, with_huge), "sparse": (sparse_summands, with_huge)}
    factors = {
        "univariate": (dense_factors(1), list(itertools.product((10, 1000), (10, 60, 500)))),
        "dense": (dense_factors(3), usual),
        "linear": (long_by_linear, with_huge[4:]),
        "sparse": (sparse_factors, with_huge),
    }
    for op, shapes in (("sum", summands), ("product", factors), ("quotient", factors)):
        for label, (shape, sizes) in shapes.items():
            for terms, bits in sizes:
                yield f"arithmetic/{op}-{label}-{terms}-terms-{bits}-bit", operation(op, shape, terms, bits)
    for kind, terms in itertools.product(("constant", "monomial", "equal"), (3, 30, 1000, 10**5)):
        yield f"trivial/{kind}-{terms}-terms-alone", trivial("gcd-alone", kind, terms)
        yield f"trivial/{kind}-{terms}-terms-cofactors", trivial("gcd", kind, terms)


FAMILIES: dict[str, Family] = dict(_families())
