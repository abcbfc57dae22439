"""Generated programs on fractions, of the kinds that users run."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial, reduce
from operator import add
from random import Random
from typing import Any

UNARY = {"neg": "m", "pow": "^", "diff": "d"}
BINARY = {"add": "+", "sub": "-", "mul": "*", "div": "/"}


class Program:
    """A list of steps, in the form that `rational.c` reads. A value that no step uses is a result."""

    def __init__(self, nvars: int, seed: str) -> None:
        self.nvars, self.random = nvars, Random(seed)
        self.greatest = 9  # of the coefficients of random polynomials
        self.steps: list[tuple[str, object, object]] = []
        self.last_uses: dict[int, int] = {}

    def step(self, operation: str, *operands: Value | int | str) -> Value:
        for operand in operands:
            if isinstance(operand, Value):
                self.last_uses[operand.index] = len(self.steps)
        a, b = (operand.index if isinstance(operand, Value) else operand for operand in operands)
        self.steps.append((operation, a, b))
        return Value(self, len(self.steps) - 1)

    def new(self, numerator: str, denominator: str = "1") -> Value:
        return self.step("n", numerator, denominator)

    def poly(self, terms: int, degree: int) -> str:
        """About this many terms of at most this total degree, the constant among them, in parentheses."""
        pick = self.random.randint
        monomials = {tuple(sorted(pick(1, self.nvars) for _ in range(pick(1, degree)))) for _ in range(terms - 1)}
        spelled = (
            "*".join([str(pick(1, self.greatest)), *(f"x{v}" for v in monomial)]) for monomial in sorted(monomials)
        )
        return f"({pick(1, self.greatest)}{''.join(self.random.choice('+-') + term for term in spelled)})"

    def letters(self, count: int, terms: int, degree: int) -> Callable[[int], str]:
        """A function that gives the product of some of `count` polynomials, which may repeat."""
        letters = [self.poly(terms, degree) for _ in range(count)]
        return lambda factors: "*".join(self.random.choices(letters, k=factors))

    def __str__(self) -> str:
        rows = (f"{op} {a} {b} {self.last_uses.get(index, -1)}" for index, (op, a, b) in enumerate(self.steps))
        return "\n".join([f"{self.nvars} {len(self.steps)}", *rows, ""])


@dataclass
class Value:
    program: Program
    index: int

    def __add__(self, other: Value) -> Value:
        return self.program.step("+", self, other)

    def __sub__(self, other: Value) -> Value:
        return self.program.step("-", self, other)

    def __mul__(self, other: Value) -> Value:
        return self.program.step("*", self, other)

    def __truediv__(self, other: Value) -> Value:
        return self.program.step("/", self, other)

    def derivative(self, variable: int) -> Value:
        return self.program.step("d", self, variable)


def recorded(nvars: int, steps: Iterable[Sequence[Any]]) -> Program:
    """The program of a line in a folder of problems."""
    p = Program(nvars, "")
    for name, *operands in steps:
        if name == "new":
            p.step("c", *(text.replace(" ", "") for text in operands))
        elif name in UNARY:
            p.step(UNARY[name], Value(p, operands[0]), 0 if name == "neg" else operands[1])
        else:
            p.step(BINARY[name], *(Value(p, index) for index in operands))
    return p


def total(values: Iterable[Value]) -> Value:
    return reduce(add, values)


def partial_fractions(count: int, letters: int, p: Program) -> None:
    """Summands whose denominators have a bounded lcm, so that the sum soon stops growing."""
    pool = [p.poly(3, 1) for _ in range(letters)]
    total(p.new(p.poly(3, 2), "*".join(p.random.sample(pool * 2, 3))) for _ in range(count))


def tables(p: Program) -> None:
    """Many short sums, as when the coefficients of a reduction table are collected."""
    product = p.letters(12, 2, 2)
    for _ in range(150):
        total(p.new(p.poly(5, 3), product(p.random.randint(1, 3))) for _ in range(5))


def commutator(p: Program) -> None:
    """The integrability condition of two matrices of differential equations."""
    product, span = p.letters(7, 3, 1), range(4)
    a, b = ([[p.new(p.poly(10, 3), product(4)) for _ in span] for _ in span] for _ in range(2))
    for i in span:
        for j in span:
            total(
                [a[i][j].derivative(1) - b[i][j].derivative(0), *(a[i][k] * b[k][j] - b[i][k] * a[k][j] for k in span)]
            )


def elimination(size: int, p: Program) -> None:
    """Gauss and Jordan's method on a random system, whose pivots are long and irreducible."""
    rows = [[p.new(p.poly(3, 1)) for _ in range(size + 1)] for _ in range(size)]
    for k in range(size):
        rows[k][k + 1 :] = [entry / rows[k][k] for entry in rows[k][k + 1 :]]
        for row in rows[:k] + rows[k + 1 :]:
            row[k + 1 :] = [entry - row[k] * other for entry, other in zip(row[k + 1 :], rows[k][k + 1 :])]


def harmonic(count: int, p: Program) -> None:
    """Every summand brings a new factor."""
    total(p.new("1", f"x1+{k}*x{p.nvars}+{k * k}") for k in range(1, count))


def hypergeometric(count: int, p: Program) -> None:
    """A series whose terms are products of ever more factors."""
    term = series = p.new("1")
    for k in range(count):
        term = term * p.new(f"(x1+{k})*(x{p.nvars}-{2 * k + 1})", f"{k + 1}*(2*x1+{2 * k + 1})")
        series = series + term


def continued(count: int, p: Program) -> None:
    """No denominator recurs, and no gcd is long."""
    value = p.new("1")
    for _ in range(count):
        value = p.new(p.poly(3, 1)) + p.new(str(p.random.randint(1, 9))) / value


def derivatives(p: Program) -> None:
    value = p.new(p.poly(6, 3), f"{p.poly(5, 2)}*{p.poly(3, 1)}^2")
    for k in range(7):
        value = value.derivative(k % p.nvars)


def recurrence(p: Program) -> None:
    """A recurrence of order 3 with rational coefficients, unrolled."""
    values = [p.new(p.poly(3, 1)) for _ in range(3)]
    for k in range(24):
        values.append(total(value * p.new(p.poly(3, 1), f"(x1+{k})*(2*x1+x2+{k})") for value in values[-3:]))


def cancellation(p: Program) -> None:
    """Unrelated pairs with a common factor, each used once."""
    for _ in range(30):
        common = p.poly(12, 4)
        p.new(f"{common}*{p.poly(30, 5)}", f"{common}*{p.poly(30, 5)}")


def polynomials(p: Program) -> None:
    """No denominators at all: one product is added to many others."""
    product = p.new(p.poly(40, 6)) * p.new(p.poly(40, 6))
    total(product + p.new(p.poly(8, 3)) * p.new(p.poly(8, 3)) for _ in range(100))


def pairs(p: Program) -> None:
    """Sums of two unrelated fractions."""
    for _ in range(40):
        total(p.new(p.poly(6, 3), p.poly(4, 2)) for _ in range(2))


def long_coefficients(write: Callable[[Program], None], p: Program) -> None:
    p.greatest = 2**4000
    write(p)


# The number of variables, and what writes the program.
FAMILIES: dict[str, tuple[int, Callable[[Program], None]]] = {
    "partial-fractions": (4, partial(partial_fractions, 200, 8)),
    "partial-fractions-24-variables": (24, partial(partial_fractions, 60, 5)),
    "tables": (3, tables),
    "commutator": (3, commutator),
    "elimination-1": (1, partial(elimination, 16)),
    "elimination-4": (4, partial(elimination, 7)),
    "harmonic-1": (1, partial(harmonic, 300)),
    "harmonic-2": (2, partial(harmonic, 60)),
    "hypergeometric-1": (1, partial(hypergeometric, 120)),
    "hypergeometric-2": (2, partial(hypergeometric, 40)),
    "continued-1": (1, partial(continued, 200)),
    "continued-3": (3, partial(continued, 30)),
    "derivatives": (3, derivatives),
    "recurrence": (2, recurrence),
    "cancellation": (4, cancellation),
    "polynomials": (4, polynomials),
    "long-partial-fractions": (2, partial(long_coefficients, partial(partial_fractions, 12, 4))),
    "long-elimination": (2, partial(long_coefficients, partial(elimination, 4))),
    "long-continued": (2, partial(long_coefficients, partial(continued, 10))),
    "long-pairs": (3, partial(long_coefficients, pairs)),
}
