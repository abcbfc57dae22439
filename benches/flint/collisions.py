"""Families with many collisions: multiplying their factors sends many pairs of terms to one monomial."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import partial
from random import Random

from applied import gauss, gcds
from families import Family, circulant, determinant, formula, toeplitz, vandermonde
from problem import Poly, Problem, Ring, make_ring

Draw = Callable[..., Poly]  # from a total degree, and optionally the bits of a coefficient, to a dense polynomial


def monomials(nvars: int, degree: int) -> list[tuple[int, ...]]:
    if not nvars:
        return [()]
    return [(first, *rest) for first in range(degree + 1) for rest in monomials(nvars - 1, degree - first)]


def dense(ring: Ring, rng: Random, degree: int, bits: int = 16) -> Poly:
    """Return a polynomial with every monomial up to a total degree."""
    return ring.from_dict({m: rng.choice((-1, 1)) * rng.randint(1, 2**bits) for m in monomials(ring.nvars(), degree)})


def drawn(op: str, nvars: int, build: Callable[[Draw, int], list[Poly]], size: int) -> Family:
    """Up to ten problems, until they have 3,000 terms."""

    def family(rng: Random) -> list[Problem]:
        draw = partial(dense, make_ring("ZZ", nvars), rng)
        problems: list[Problem] = []
        while len(problems) < 10 and sum(len(problem.inputs[0]) for problem in problems) < 3000:
            problems.append(Problem(op, "ZZ", build(draw, size)))
        return problems

    return family


def common_factor(draw: Draw, degree: int) -> list[Poly]:
    common = draw(degree)
    return [common * draw(degree), common * draw(degree)]


def two_factors(draw: Draw, degree: int) -> list[Poly]:
    return [draw(degree) * draw(degree)]


def linear_forms(draw: Draw, count: int) -> list[Poly]:
    return [math.prod(draw(1, 4) for _ in range(count))]


def shared_linear_forms(draw: Draw, count: int) -> list[Poly]:
    common, a, b = (linear_forms(draw, count // 2)[0] for _ in range(3))
    return [common * a, common * b]


def with_derivative(draw: Draw, degree: int) -> list[Poly]:
    a, b, c = (draw(degree, 8) for _ in range(3))
    f = a * b * b * c * c * c
    return [f, f.derivative(0)]


def linear_determinant(draw: Draw, size: int) -> list[Poly]:
    matrix = [[draw(1, 4) for _ in range(size)] for _ in range(size)]
    return [determinant(lambda i, j: matrix[i][j], size)]


def toeplitz_inverse(*x: Poly) -> list[Poly]:
    """The numerator and denominator of the sum of the first row of the inverse."""
    return [determinant(lambda i, j: x[abs(i - j)] if j else 1, len(x)), *toeplitz(*x)]


def generic(x: Poly, *coefficients: Poly) -> Poly:
    return sum(math.prod([x] * i, start=coefficient) for i, coefficient in enumerate(coefficients))


def generic_discriminant(x: Poly, *coefficients: Poly) -> list[Poly]:
    return [generic(x, *coefficients).discriminant("x1")]


def product_discriminant(x: Poly, *coefficients: Poly) -> list[Poly]:
    """Of two generic monic polynomials: both discriminants, times the square of the resultant."""
    half = len(coefficients) // 2
    return [(generic(x, *coefficients[:half], 1) * generic(x, *coefficients[half:], 1)).discriminant("x1")]


def iterated_discriminant(draw: Draw, degree: int) -> list[Poly]:
    return [draw(degree, 3).discriminant("x1").discriminant("x2")]


def two_eliminations(draw: Draw, degree: int) -> list[Poly]:
    """Two iterated resultants of three polynomials, whose gcd drops the extraneous factors."""
    f, g, h = draw(degree, 3), draw(2, 3), draw(2, 3)
    return [f.resultant(g, "x1").resultant(other.resultant(h, "x1"), "x2") for other in (f, g)]


def _families() -> Iterator[tuple[str, Family]]:
    # For each number of variables, the sizes: a total degree, a number of factors or the order of a matrix.
    for label, build, sizes in (
        ("gcd-dense", common_factor, {1: (20, 200, 2000), 2: (5, 20, 50), 3: (4, 10, 18), 4: (3, 6, 10), 5: (3, 5, 7)}),
        ("factor-dense", two_factors, {1: (10, 40, 150), 2: (5, 15, 30), 3: (4, 8, 14), 4: (3, 6, 9), 5: (2, 4, 6)}),
        ("gcd-linear-forms", shared_linear_forms, {2: (24, 48), 3: (24, 36), 5: (12,)}),
        ("factor-linear-forms", linear_forms, {1: (48,), 2: (24, 48), 3: (12, 24), 5: (12,)}),
        ("gcd-derivative", with_derivative, {1: (10, 100), 2: (3, 10), 3: (2, 5), 4: (2, 3)}),
        ("factor-determinant", linear_determinant, {3: (6, 10), 5: (5, 8)}),
        ("factor-iterated-discriminant", iterated_discriminant, {3: (3, 4), 4: (3,)}),
        ("gcd-resultants", two_eliminations, {4: (2, 3), 5: (2,)}),
    ):
        for nvars, listed in sizes.items():
            for size in listed:
                yield f"{label}-{nvars}-vars-{size}", drawn(label.split("-")[0], nvars, build, size)
    for matrix, orders in ((toeplitz, (6, 8, 10)), (circulant, (6, 8)), (vandermonde, (5, 7))):
        for order in orders:
            yield f"factor-{matrix.__name__}-{order}", formula("factor", order, matrix)
    for order in (6, 8, 10):
        yield f"gcd-toeplitz-inverse-{order}", formula("gcd", order, toeplitz_inverse)
    for degree in (5, 7):
        yield f"factor-generic-discriminant-{degree}", formula("factor", degree + 2, generic_discriminant)
        yield f"factor-product-discriminant-{degree}", formula("factor", degree + 1, product_discriminant)
    for nvars, order in ((1, 12), (2, 8), (3, 6), (5, 4)):
        yield f"gcd-elimination-{nvars}-vars-{order}", gcds(gauss(order, nvars, partial(dense, degree=1, bits=4)))


FAMILIES: dict[str, Family] = {f"collisions/{name}": family for name, family in _families()}
