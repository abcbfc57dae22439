"""Generated inputs for the benchmarks of the module and of the preload library."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from random import Random

from towers import TOWERS, Tower

MINPOLYS = {2: "a^2-2", 3: "a^3-a-1", 4: "a^4+a+1", 5: "a^5-a-1"}
# Variables, terms of a factor and its greatest degree.
SIZES = ((3, 10, 5), (4, 50, 8), (6, 200, 8))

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
    parameters: str = ""
    # The blocks are in its generators. Singular has only the primitive element.
    tower: Tower | None = None
    # If given, the blocks are over the field of a root `a` of it, and the arguments are norms to Q.
    splits_over: str = ""

    @property
    def variables(self) -> str:
        return ",".join(f"x{i}" for i in range(1, self.nvars + 1))

    @property
    def domain(self) -> str:
        """That of Singular's ring, as the library spells it."""
        ground = f"GF({self.characteristic})" if self.characteristic else "QQ"
        if self.parameters:
            return f"{ground}({self.parameters})"
        return f"{ground}[a]/({self.minpoly})" if self.minpoly else ground


def combination(rng: Random, bits: int, basis: Iterable[str]) -> str:
    return "".join(f"{rng.choice('+-')}{rng.randint(1, 2**bits)}*{element}" for element in basis).lstrip("+")


def sparse(
    nvars: int,
    terms: tuple[int, int],
    degrees: tuple[int, int],
    bits: int,
    field_degree: int = 1,
    sharp: bool = False,
    basis: Callable[[Random], Sequence[str]] | None = None,
) -> Block:
    """Each term draws a total degree and deals it out to the variables, which have unequal chances if `sharp`.

    A coefficient is a combination of what `basis` gives, or else of the powers of `a` below `field_degree`.
    """
    powers = [f"a^{i}" for i in range(field_degree)]

    def block(rng: Random) -> str:
        chances = rng.sample([300 ** (i / (nvars - 1)) for i in range(nvars)], nvars) if sharp else None
        size = rng.randint(*terms)
        support: dict[str, str] = {}
        while len(support) < size:
            dealt = rng.choices(range(nvars), chances, k=rng.randint(*degrees))
            monomial = "*".join(f"x{i + 1}^{dealt.count(i)}" for i in range(nvars))
            support[monomial] = combination(rng, bits, basis(rng) if basis else powers).replace("*a^0", "")
        return "+".join(f"({c})*{monomial}" for monomial, c in support.items())

    return block


def dense(nvars: int, degree: int, field_degree: int = 1) -> Block:
    """Every monomial up to a total degree."""
    factors = ["1", *(f"x{i + 1}" for i in range(nvars))]
    monomials = ["*".join(chosen) for chosen in itertools.combinations_with_replacement(factors, degree)]
    basis = ["1", *(f"a^{i}" for i in range(1, field_degree))]
    return lambda rng: "+".join(f"({combination(rng, 7, basis)})*{monomial}" for monomial in monomials)


def in_parameters(nvars: int, terms: int, degree: int, parameters: str) -> Block:
    """Each coefficient has two terms, of degree up to 2 in each parameter."""
    monomials = [
        "*".join(m) for m in itertools.product(*([f"{t}^{e}" for e in range(3)] for t in parameters.split(",")))
    ]
    return sparse(nvars, (terms, terms), (0, degree), 7, basis=lambda rng: rng.sample(monomials, 2))


def in_tower(nvars: int, terms: int, degree: int, tower: Tower) -> Block:
    return sparse(nvars, (terms, terms), (0, degree), 7, basis=lambda _: tower.basis)


def irreducible_shapes() -> Iterator[tuple[str, int, Block]]:
    """Names, numbers of variables, and polynomials over Z that are absolutely irreducible as a rule."""
    for nvars, terms, degree in SIZES:
        yield f"sparse-{nvars}-{terms}", nvars, sparse(nvars, (terms, terms), (0, degree), 7)
    for nvars, degree in ((3, 2), (4, 4), (3, 8), (6, 3)):
        yield f"dense-{nvars}-{math.comb(nvars + degree, degree)}", nvars, dense(nvars, degree)


def families_of_domains() -> Iterator[Family]:
    """Each name ends with the number of variables and that of the terms of a factor."""
    calls = (("gcd", "gcd", ("A*C", "B*C")), ("factor", "factorize", ("A*B",)))
    fields = (("Q", 0, "t,u"), ("mod-p", 32003, "t"))
    for (kind, builtin, arguments), (field, p, names), size in itertools.product(calls, fields, SIZES):
        name, block = f"parameters/{kind}-{field}-{size[0]}-{size[1]}", in_parameters(*size, names)
        fractions = (f"{arguments[0]}/(t+1)", *arguments[1:])
        yield Family(name, builtin, size[0], block, fractions, 1 + 40 // size[1], characteristic=p, parameters=names)
    for (kind, builtin, arguments), field, size in itertools.product(calls, ("nested", "radicals", "mod-p"), SIZES):
        tower, name = TOWERS[field], f"towers/{kind}-{field}-{size[0]}-{size[1]}"
        family = Family(name, builtin, size[0], in_tower(*size, tower), arguments, 1 + 40 // size[1], tower.minpoly)
        yield replace(family, characteristic=tower.characteristic, tower=tower)

    def split(shape: str, nvars: int, terms: int, block: Block, conjugates: int) -> Family:
        name = f"absolute/split-{shape}-{nvars}-{terms}-by-{conjugates}"
        return Family(name, "absFactorize", nvars, block, ("A",), 1 + 20 // terms, splits_over=MINPOLYS[conjugates])

    for (nvars, terms, degree), k in zip(SIZES[:1] + SIZES, (2, 5, 3, 2), strict=True):
        yield split("sparse", nvars, terms, sparse(nvars, (terms, terms), (0, degree), 7, k), k)
    for nvars, degree, k in ((3, 2, 4), (4, 4, 3), (3, 8, 2), (6, 3, 2)):
        yield split("dense", nvars, math.comb(nvars + degree, degree), dense(nvars, degree, k), k)
    for shape, nvars, block in irreducible_shapes():
        yield Family(f"absolute/whole-{shape}", "absFactorize", nvars, block, ("A",), 2)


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
        for (degree, minpoly), terms in itertools.product(((k, MINPOLYS[k]) for k in (2, 4)), (30, 80, 200)):
            block = sparse(5, (terms, terms), (5, 10), 7, degree)
            yield Family(f"field/{kind}-{degree}-{terms}", builtin, 5, block, arguments, 200 // terms, minpoly)

    yield from families_of_domains()


def blocks(family: Family, count: int, seed: int) -> list[dict[str, str]]:
    """A, B, C and D for each problem."""
    rng = Random(f"{family.name} {seed}")
    return [{name: family.block(rng) for name in "ABCD"} for _ in range(count)]


def inputs_script(family: Family, count: int, seed: int) -> str:
    """Defines the ideal `arguments_i` for each problem i. Norms need the procedures of tests/compare.sing."""
    names = "a" if family.minpoly else family.parameters
    field = f"({family.characteristic}, {names})" if names else family.characteristic
    ring = [f"ring r = {field}, ({family.variables}), {family.ordering};"]
    if family.minpoly:
        ring.append(f"minpoly = {family.minpoly};")
    arguments = family.arguments
    if family.splits_over:
        arguments = tuple(f"norm_of({argument}, {family.splits_over})" for argument in arguments)
    lines = ["poly A, B, C, D;"]
    for i, problem in enumerate(blocks(family, count, seed)):
        lines += [f"{name} = {family.tower.for_singular(f) if family.tower else f};" for name, f in problem.items()]
        lines.append(f"ideal arguments_{i} = {', '.join(arguments)};")
    if family.splits_over:
        moves = [f"ideal arguments_{i} = imap(above, arguments_{i});" for i in range(count)]
        return "\n".join([f"ring above = 0, ({family.variables}, a), dp;", *lines, *ring, *moves])
    return "\n".join(ring + lines)
