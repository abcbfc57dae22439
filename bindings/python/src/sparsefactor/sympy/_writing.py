"""From terms to the very expressions that SymPy would build of them.

`Add` and `Mul` spend their time on collecting arguments and on sorting them with `Basic.compare`. Our terms need no
collecting, and tuples of ranks sort in the same order: by class, and then by the arguments in turn.
"""

import functools
from collections.abc import Sequence
from operator import itemgetter

from sympy import Add, Basic, Dummy, Integer, Mul, Pow, Rational, S, exp

from .. import Poly
from ._ground import Expr, Ground

Key = tuple[object, ...]
# For each exponent of a generator, the key and the power.
Table = dict[int, tuple[Key, Expr]]

_SAMPLES = (S.One, S.NegativeOne, S.Half, Integer(2), Rational(1, 3), Dummy() ** 2, 2 * Dummy())
_first = itemgetter(0)
_in_sympy_order = functools.cmp_to_key(Basic.compare)


@functools.lru_cache(maxsize=256)
def _ranks(generators: tuple[Expr, ...]) -> tuple[dict[type, int], list[int]]:
    """The places, in SymPy's order, of the classes of numbers, powers and products, and of each generator."""
    ordered = sorted((*_SAMPLES, *generators), key=_in_sympy_order)
    rank = {node: place for place, node in enumerate(ordered)}
    return {type(sample): rank[sample] for sample in _SAMPLES}, [rank[generator] for generator in generators]


def _powers(generator: Expr, rank: int, classes: dict[type, int], exponents: set[int]) -> Table:
    powers: Table = {1: ((rank,), generator)}
    for exponent in exponents - {0, 1}:
        number = Integer(exponent)
        power = Basic.__new__(Pow, generator, number)
        power.is_commutative = True
        powers[exponent] = (classes[Pow], rank, classes[type(number)], exponent), power
    return powers


def _exponentials(generators: tuple[Expr, ...], ranks: list[int], columns: list[set[int]]) -> dict[int, Table]:
    """A power of exp(x) is exp(2*x) or the like, so the powers of all such generators are sorted together."""
    tables: dict[int, Table] = {place: {} for place, generator in enumerate(generators) if type(generator) is exp}
    powers = {generators[place] ** k: (place, k) for place in tables for k in columns[place] - {0}}
    rank = min((ranks[place] for place in tables), default=0)
    for order, power in enumerate(sorted(powers, key=_in_sympy_order)):
        place, exponent = powers[power]
        tables[place][exponent] = (rank, order), power
    return tables


def write_terms(generators: tuple[Expr, ...], rows: Sequence[Sequence[int]], coefficients: Sequence[Expr]) -> Expr:
    """The sum of terms with distinct exponents and rational coefficients other than 0."""
    classes, ranks = _ranks(generators)
    if not rows:
        return S.Zero
    columns = list(map(set, zip(*rows)))
    special = _exponentials(generators, ranks, columns)
    tables = [
        special[place] if place in special else _powers(generator, ranks[place], classes, columns[place])
        for place, generator in enumerate(generators)
    ]
    one, product_rank = S.One, classes[Mul]
    constant, terms = [], []
    for row, coefficient in zip(rows, coefficients):
        factors = sorted([table[exponent] for table, exponent in zip(tables, row) if exponent], key=_first)
        if not factors:
            constant.append(coefficient)
            continue
        if coefficient is not one:
            factors.insert(0, ((classes[type(coefficient)], coefficient.p, coefficient.q), coefficient))
        if len(factors) == 1:
            terms.append(factors[0])
        else:
            keys, arguments = zip(*factors)
            terms.append(((product_rank, len(keys), keys), Mul._from_args(arguments, True)))
    terms.sort(key=_first)
    return Add._from_args([*constant, *[term for _, term in terms]], True)


def write(ground: Ground, generators: tuple[Expr, ...], f: Poly, divisor: int = 1) -> Expr:
    """The expanded form of f/divisor."""
    return write_terms(generators, f.exponents(), ground.write(f, divisor))
