"""Generated inputs for the benchmarks of the module and of the preload library."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from random import Random

MINPOLYS = {2: "a^2-2", 4: "a^4+a+1"}

# Makes a random polynomial, as text.
Block = Callable[[Random], str]


@dataclass(frozen=True)
class Family:
    name: str
    builtin: str
    nvars: int
    block: Block
    # The arguments of a call, in the random polynomials A, B, C and D.
    arguments: tuple[str, ...]
    count: int
    minpoly: str = ""
    ordering: str = "dp"
    characteristic: int = 0

    @property
    def variables(self) -> str:
        return ",".join(f"x{i}" for i in range(1, self.nvars + 1))


def coefficient(rng: Random, bits: int, field_degree: int) -> str:
    return "".join(f"{rng.choice('+-')}{rng.randint(1, 2**bits)}*a^{i}" for i in range(field_degree)).lstrip("+")


def sparse(
    nvars: int, terms: tuple[int, int], degrees: tuple[int, int], bits: int, field_degree: int = 1, sharp: bool = False
) -> Block:
    """Each term draws a total degree and deals it out to the variables, which have unequal chances if `sharp`."""

    def block(rng: Random) -> str:
        chances = rng.sample([300 ** (i / (nvars - 1)) for i in range(nvars)], nvars) if sharp else None
        size = rng.randint(*terms)
        support: dict[str, str] = {}
        while len(support) < size:
            dealt = rng.choices(range(nvars), chances, k=rng.randint(*degrees))
            monomial = "*".join(f"x{i + 1}^{dealt.count(i)}" for i in range(nvars))
            support[monomial] = coefficient(rng, bits, field_degree).replace("*a^0", "")
        return "+".join(f"({c})*{monomial}" for monomial, c in support.items())

    return block


def families() -> Iterator[Family]:
    # The parameters of the published runs of polybench (github.com/tueda/polybench).
    for kind, builtin, arguments in (
        ("gcd-trivial", "gcd", ("A*B", "C*D")),
        ("gcd", "gcd", ("A*C", "B*C")),
        ("factor-trivial", "factorize", ("A*B+C",)),
        ("factor", "factorize", ("A*B",)),
    ):
        for spread, nvars in itertools.product(("uniform", "sharp"), (5, 8)):
            sharp = spread == "sharp"
            block = sparse(nvars, (37, 50), (0 if sharp else 22, 30), 14, sharp=sharp)
            yield Family(f"polybench/{kind}-{spread}-{nvars}", builtin, nvars, block, arguments, 10)

    # The input is square-free, so its million terms go in and come out again.
    for ordering in ("lp", "dp"):
        block = sparse(10, (1003, 1003), (40, 80), 14)
        yield Family(f"million/{ordering}", "sqrfree", 10, block, ("A*B+1",), 1, ordering=ordering)

    for kind, builtin, arguments in (("gcd", "gcd", ("A*C", "B*C")), ("factor", "factorize", ("A*B",))):
        for (degree, minpoly), terms in itertools.product(MINPOLYS.items(), (30, 80, 200)):
            block = sparse(5, (terms, terms), (5, 10), 7, degree)
            yield Family(f"field/{kind}-{degree}-{terms}", builtin, 5, block, arguments, 200 // terms, minpoly)


def inputs_script(family: Family, count: int, seed: int) -> str:
    """Defines the ideal `arguments_i` for each problem i."""
    rng = Random(f"{family.name} {seed}")
    field = f"({family.characteristic}, a)" if family.minpoly else family.characteristic
    lines = [f"ring r = {field}, ({family.variables}), {family.ordering};"]
    if family.minpoly:
        lines.append(f"minpoly = {family.minpoly};")
    lines.append("poly A, B, C, D;")
    for i in range(count):
        lines += [f"{name} = {family.block(rng)};" for name in "ABCD"]
        lines.append(f"ideal arguments_{i} = {', '.join(family.arguments)};")
    return "\n".join(lines)
