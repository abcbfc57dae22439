"""Generated families with the character of applied work: the problems that small computations meet on their way."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from random import Random

from families import Family, by_total_degree, sparse
from problem import Poly, Problem, Ring, make_ring

MOST_PROBLEMS = 600


@dataclass
class Fraction:
    """A fraction in lowest terms, which logs the gcds that its arithmetic takes."""

    top: Poly
    bottom: Poly
    log: list[Problem]

    def cofactors(self, a: Poly, b: Poly) -> tuple[Poly, Poly, Poly]:
        if len(a) > 1 and len(b) > 1:
            self.log.append(Problem("gcd", "ZZ", [a, b]))
        gcd = a.gcd(b)
        return gcd, a / gcd, b / gcd

    def reduced(self) -> Fraction:
        _, top, bottom = self.cofactors(self.top, self.bottom)
        return Fraction(top, bottom, self.log)

    def __add__(self, other: Fraction) -> Fraction:
        common, mine, theirs = self.cofactors(self.bottom, other.bottom)
        _, top, common = self.cofactors(self.top * theirs + other.top * mine, common)
        return Fraction(top, common * mine * theirs, self.log)

    def __sub__(self, other: Fraction) -> Fraction:
        return self + Fraction(-other.top, other.bottom, self.log)

    def __mul__(self, other: Fraction) -> Fraction:
        _, a, d = self.cofactors(self.top, other.bottom)
        _, c, b = self.cofactors(other.top, self.bottom)
        return Fraction(a * c, b * d, self.log)

    def __truediv__(self, other: Fraction) -> Fraction:
        return self * Fraction(other.bottom, other.top, self.log)

    def derivative(self, variable: int) -> Fraction:
        common, rest, slope = self.cofactors(self.bottom, self.bottom.derivative(variable))
        _, top, common = self.cofactors(self.top.derivative(variable) * rest - self.top * slope, common)
        return Fraction(top, common * rest * rest, self.log)


Computation = Callable[[Random, list[Problem]], list[Fraction]]  # logs its gcds and returns its results


def small(ring: Ring, rng: Random, terms: int, degree: int, bits: int) -> Poly:
    while (poly := sparse(ring, rng, terms, by_total_degree(rng, ring.nvars(), 0, degree), bits)).is_constant():
        pass
    return poly


def recurring(nvars: int, terms: int, factors: int, rng: Random, log: list[Problem]) -> Callable[[], Fraction]:
    """Draw fractions whose denominators recur, as in Feynman integrals: linear in x1, or short in the others."""
    ring = make_ring("ZZ", nvars)
    first, *others = ring.gens()
    scales = by_total_degree(rng, nvars, 0, 2, [0.0] + [1.0] * len(others))
    pool = [rng.randint(1, 3) * first - rng.randint(1, 10) for _ in range(4)] + others
    pool += [sparse(ring, rng, rng.randint(2, 4), scales, 1) for _ in range(5)]

    def draw() -> Fraction:
        top = small(ring, rng, rng.randint(1, terms), 4, 10) * math.prod(rng.choices(pool, k=rng.randint(0, 2)))
        bottom = 2 ** rng.randint(0, 4) * math.prod(rng.choices(pool, k=rng.randint(1, factors)))
        return Fraction(top, bottom, log).reduced()

    return draw


def total(fractions: Sequence[Fraction]) -> Fraction:
    return sum(fractions[1:], fractions[0])


def sums(nvars: int, terms: int, length: int, count: int) -> Computation:
    """Sums from left to right, as when the coefficients of a reduction table are collected."""

    def compute(rng: Random, log: list[Problem]) -> list[Fraction]:
        draw = recurring(nvars, terms, 6, rng, log)
        return [total([draw() for _ in range(length)]) for _ in range(count)]

    return compute


def gauge(nvars: int, size: int) -> Computation:
    """M·T − dT/dx for triangular matrices, which changes the basis of a system of differential equations."""

    def compute(rng: Random, log: list[Problem]) -> list[Fraction]:
        draw = recurring(nvars, 6, 3, rng, log)
        m, t = ([[draw() for _ in range(row + 1)] for row in range(size)] for _ in range(2))
        return [
            total([m[i][k] * t[k][j] for k in range(j, i + 1)]) - t[i][j].derivative(1)
            for i in range(size)
            for j in range(i + 1)
        ]

    return compute


def markov(nvars: int, states: int) -> Computation:
    """The mean time to absorption of a chain with parametric rates, by eliminating its states one at a time."""

    def compute(rng: Random, log: list[Problem]) -> list[Fraction]:
        ring = make_ring("ZZ", nvars)
        rates = [*ring.gens(), *(ring.constant(rng.randint(1, 600)) for _ in range(2))]
        reward, rows = -1, []  # the time spent in a state is kept as one more column
        for state in range(states):
            targets = {state + 1, state + rng.randint(2, 4)} | ({state - 1} if state and rng.random() < 0.2 else set())
            out = {target: rng.choice(rates) for target in sorted(targets)} | {reward: ring.constant(1)}
            leaving = sum(out[target] for target in targets)
            rows.append({to: Fraction(rate, leaving, log).reduced() for to, rate in out.items() if to < states})
        one, left = Fraction(ring.constant(1), ring.constant(1), log), set(range(states))
        for state in rng.sample(range(1, states), states - 1):
            left.remove(state)
            if loop := rows[state].pop(state, None):
                rows[state] = {to: p / (one - loop) for to, p in rows[state].items()}
            for row in (rows[source] for source in sorted(left) if state in rows[source]):
                entering = row.pop(state)
                for to, p in rows[state].items():
                    row[to] = row[to] + entering * p if to in row else entering * p
        return list(rows[0].values())

    return compute


def operator(order: int, degree: int, steps: int) -> Computation:
    """Powers of d/dx modulo a differential operator: one variable, and coefficients that grow to hundreds of bits."""

    def compute(rng: Random, log: list[Problem]) -> list[Fraction]:
        ring = make_ring("ZZ", 1)
        singular = [rng.randint(1, 9) * ring.gen(0) + rng.randint(-30, 30) for _ in range(degree // 2)]
        leading = math.prod(singular) * small(ring, rng, 2 * degree, degree // 2, 30)
        monic = [Fraction(small(ring, rng, 3 * degree, degree, 50), leading, log).reduced() for _ in range(order)]
        power = monic
        for _ in range(steps):
            raised = [p.derivative(0) + power[-1] * m for p, m in zip(power, monic)]
            power = raised[:1] + [r + p for r, p in zip(raised[1:], power)]
        return power

    return compute


def gauss(size: int, nvars: int, entry: Callable[[Ring, Random], Poly]) -> Computation:
    """Gauss-Jordan elimination on a linear system with parameters."""

    def compute(rng: Random, log: list[Problem]) -> list[Fraction]:
        ring = make_ring("ZZ", nvars)
        rows = [[Fraction(entry(ring, rng), ring.constant(1), log) for _ in range(size + 1)] for _ in range(size)]
        for k in range(size):
            if pivots := [i for i in range(k, size) if not rows[i][0].top.is_zero()]:
                pivot, *rest = rows.pop(pivots[0])
                scaled = [value / pivot for value in rest]
                rows = [[value - row[0] * s for value, s in zip(row[1:], scaled)] for row in rows]
                rows.insert(k, scaled)
        return [row[-1] for row in rows]

    return compute


def parameter_or_zero(ring: Ring, rng: Random) -> Poly:
    return sum((rng.choice((-1, 1)) * x for x in rng.sample(ring.gens(), rng.choice((0, 1, 1, 2)))), ring.constant(0))


def sample(problems: list[Problem], rng: Random) -> list[Problem]:
    return rng.sample(problems, min(len(problems), MOST_PROBLEMS))


def gcds(compute: Computation, runs: int = 1) -> Family:
    """The gcds of two non-monomials that a computation takes."""

    def family(rng: Random) -> list[Problem]:
        log: list[Problem] = []
        for _ in range(runs):
            compute(rng, log)
        return sample(log, rng)

    return family


def factorizations(polys: Sequence[Poly], rng: Random) -> list[Problem]:
    return sample([Problem("factor", "ZZ", [poly]) for poly in polys if len(poly) > 1], rng)


def parts(part: str, compute: Computation, runs: int = 1) -> Family:
    """Factor the expanded `top` or `bottom` of each result of a computation."""
    return lambda rng: factorizations([getattr(f, part) for _ in range(runs) for f in compute(rng, [])], rng)


def projection(nvars: int, terms: int, degree: int, systems: int) -> Family:
    """Factor the discriminants and resultants of two levels of a cylindrical projection of three polynomials."""

    def family(rng: Random) -> list[Problem]:
        ring, found = make_ring("ZZ", nvars), []
        for _ in range(systems):
            level = [small(ring, rng, terms, degree, 2) for _ in range(3)]
            for variable in range(2):
                name, moving = ring.names()[variable], [f for f in level if f.degrees()[variable] > 0]
                projected = [f.discriminant(name) for f in moving if f.degrees()[variable] > 1]
                projected += [f.resultant(g, name) for f, g in itertools.combinations(moving, 2)]
                found += [f for f in projected if len(f) <= 3000]
                bases = {str(base): base for f in projected if len(f) > 1 for base, _ in f.factor()[1]}
                level = sorted((base for base in bases.values() if len(base) > 1), key=len)[:4]
        return factorizations(found, rng)

    return family


def _families() -> Iterator[tuple[str, Family]]:
    yield "applied-gcd/sums-3-vars", gcds(sums(3, 6, 4, 20), 5)
    yield "applied-gcd/sums-4-vars", gcds(sums(4, 20, 10, 4), 3)
    yield "applied-gcd/sums-7-vars", gcds(sums(7, 60, 6, 2), 3)
    yield "applied-gcd/gauge-2-vars", gcds(gauge(2, 6), 3)
    yield "applied-gcd/gauge-4-vars", gcds(gauge(4, 6), 2)
    yield "applied-gcd/markov-2-vars", gcds(markov(2, 40), 3)
    yield "applied-gcd/markov-4-vars", gcds(markov(4, 16), 4)
    yield "applied-gcd/operator", gcds(operator(4, 14, 10), 2)
    yield "applied-gcd/linear-system", gcds(gauss(5, 9, parameter_or_zero), 2)
    for part, label in (("bottom", "denominators"), ("top", "numerators")):
        yield f"applied-factor/{label}-2-vars", parts(part, gauge(2, 6), 8)
        yield f"applied-factor/{label}-4-vars", parts(part, gauge(4, 5), 8)
        yield f"applied-factor/{label}-7-vars", parts(part, sums(7, 30, 4, 4), 5)
    yield "applied-factor/resultants-3-vars", projection(3, 5, 3, 30)
    yield "applied-factor/resultants-5-vars", projection(5, 6, 3, 20)
    yield "applied-factor/resultants-9-vars", projection(9, 9, 3, 12)


FAMILIES: dict[str, Family] = dict(_families())
