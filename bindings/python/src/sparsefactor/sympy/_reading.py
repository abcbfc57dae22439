"""From SymPy's expressions to the library's values, without expanding anything in SymPy."""

import functools
from collections.abc import Sequence
from typing import NamedTuple

import sympy
from sympy import Add, Integer, Mul, Pow
from sympy.core.parameters import global_parameters
from sympy.polys.polyutils import _sort_gens

from .. import Frac, Poly, Ring, frac_sum
from ._ground import Declined, Expr, Ground

_OPAQUE = (sympy.Function, sympy.Indexed, sympy.Derivative, sympy.NumberSymbol)


@functools.lru_cache(maxsize=1024)
def _is_generator(node: Expr) -> bool:
    """Whether SymPy treats `node` as one more variable: it rewrites neither it nor its powers on the way."""
    if not node.is_commutative or node.is_zero or node.is_infinite:
        return False
    if type(node) in (sympy.Symbol, sympy.Dummy):
        return True
    if type(node) is sympy.exp:
        # Its powers are exp(2*x) and so on, which SymPy reads as powers again if the argument is a monomial.
        powers = [factor.as_base_exp() for factor in Mul.make_args(node.exp)]
        has_plain_powers = all(base.is_Symbol and exponent.is_Integer and exponent > 0 for base, exponent in powers)
    else:
        has_plain_powers = type(node)._eval_power is sympy.Expr._eval_power and node.as_base_exp() == (node, 1)
    rewrites = sympy.expand, sympy.signsimp, sympy.together, functools.partial(sympy.factor_terms, radical=True)
    return (
        has_plain_powers
        and not hasattr(node, "_eval_factor")
        and not node.has(sympy.Piecewise)
        and node.as_numer_denom() == (node, 1)
        and all(rewrite(node) == node for rewrite in rewrites)
    )


@functools.lru_cache(maxsize=256)
def _in_order(generators: frozenset[Expr]) -> tuple[Expr, ...]:
    given = list(generators)
    ordered: tuple[Expr, ...] = _sort_gens(given)
    # SymPy orders generators that print alike by chance, and signs depend on the order.
    if _sort_gens(given[::-1]) != ordered:
        raise Declined
    return ordered


@functools.lru_cache(maxsize=64)
def ring_of(domain: str, nvars: int) -> Ring:
    return Ring(domain, [f"x{index}" for index in range(nvars)])


class Sum(NamedTuple):
    """The arguments of an `Add`: terms, which are a coefficient times powers of generators, and the others."""

    coefficients: list[Expr]
    powers: list[list[tuple[int, int]]]
    others: list[Expr]


class Reading:
    """Expressions that are rational functions of some generators. It raises `Declined` for any others.

    Nodes are remembered by identity, which is much cheaper than by SymPy's hash, and `_kept` keeps them alive.
    """

    def __init__(self, ground: Ground, *expressions: Expr) -> None:
        if not (global_parameters.evaluate and global_parameters.distribute):
            raise Declined
        self.ground = ground
        self.has_denominator = False
        self.numbers: list[Expr] = []
        self._kept = expressions
        self._slots: dict[Expr, int] = {}
        self._powers: dict[int, tuple[int, int]] = {}
        self._sums: dict[int, Sum] = {}
        self._seen: set[int] = set()
        self._values: dict[int, Poly | Frac] = {}
        for expression in expressions:
            self._scan(expression)
        self.generators = _in_order(frozenset(self._slots))
        places = {generator: place for place, generator in enumerate(self.generators)}
        self._places = [places[generator] for generator in self._slots]
        self.ring = ring_of(ground.domain, len(places))

    @property
    def nested_sums(self) -> int:
        """The number of sums that have an argument which is not a term."""
        return sum(bool(parts.others) for parts in self._sums.values())

    def sums_of_terms(self) -> list[Poly | Frac]:
        """The values of the other sums, once the expressions have been evaluated."""
        return [self._values[key] for key, parts in self._sums.items() if not parts.others]

    def _power(self, node: Expr) -> tuple[int, int] | None:
        """The slot of the generator and the exponent, if the node is such a power."""
        if self.ground.is_number(node):
            if node not in self._slots:
                self._slots[node] = len(self._slots)
                self.numbers.append(node)
            return self._powers.setdefault(id(node), (self._slots[node], 1))
        base, exponent = node.args if type(node) is Pow else (node, sympy.S.One)
        if type(node) is sympy.exp:
            exponent, argument = node.exp.as_coeff_Mul(rational=True)
            base = sympy.exp(argument, evaluate=False)
        if not isinstance(exponent, Integer):
            raise Declined
        if exponent.p < 0:
            self.has_denominator = True
        if type(base) in (Add, Mul, Pow) or self.ground.is_coefficient(base):
            return None
        if self.ground.is_number(base):
            raise Declined
        if base not in self._slots:
            if not (isinstance(base, (sympy.Symbol, *_OPAQUE)) and _is_generator(base)):
                raise Declined
            self._slots[base] = len(self._slots)
        power = self._powers[id(node)] = self._slots[base], exponent.p
        return power

    def _scan(self, node: Expr) -> None:
        if id(node) in self._seen:
            return
        self._seen.add(id(node))
        if not isinstance(node, sympy.Expr):
            raise Declined
        inner: Sequence[Expr]
        if type(node) is Add:
            parts = self._sums[id(node)] = self._split(node.args)
            inner = parts.others
        elif type(node) is Mul:
            inner = node.args
        else:
            inner = node.args[:1] if self._power(node) is None and type(node) is Pow else ()
        for argument in inner:
            self._scan(argument)

    def _split(self, terms: Sequence[Expr]) -> Sum:
        parts = Sum([], [], [])
        known, is_coefficient, one = self._powers.get, self.ground.is_coefficient, sympy.S.One
        for term in terms:
            factors = term.args if type(term) is Mul else (term,)
            coefficient = one
            if is_coefficient(factors[0]):
                coefficient, factors = factors[0], factors[1:]
            powers = [known(id(factor)) or self._power(factor) for factor in factors]
            if None in powers:
                parts.others.append(term)
            else:
                parts.coefficients.append(coefficient)
                parts.powers.append(powers)  # type: ignore[arg-type]
        return parts

    def parts(self, node: Expr) -> Sum:
        return self._sums[id(node)]

    def exponents(self, terms: Sequence[Sequence[tuple[int, int]]]) -> list[list[int]]:
        places, rows = self._places, []
        for powers in terms:
            row = [0] * len(places)
            for slot, exponent in powers:
                row[places[slot]] += exponent
            rows.append(row)
        return rows

    def _terms(self, coefficients: list[Expr], powers: Sequence[Sequence[tuple[int, int]]]) -> Poly | Frac:
        rows = self.exponents(powers)
        shift = [-min(0, *column) for column in zip(*rows)] if self.has_denominator else []
        if not any(shift):
            return self.ground.read(self.ring, rows, coefficients)
        shifted = [[exponent + step for exponent, step in zip(row, shift)] for row in rows]
        return self.ground.read(self.ring, shifted, coefficients) / self.ring.from_terms([(shift, 1)])

    def value(self, node: Expr) -> Poly | Frac:
        """The value of one of the expressions, or of a part of one. Products and powers stay unexpanded."""
        if id(node) not in self._values:
            self._values[id(node)] = self._evaluate(node)
        return self._values[id(node)]

    def _evaluate(self, node: Expr) -> Poly | Frac:
        if power := self._power(node):
            return self._terms([sympy.S.One], [[power]])
        if type(node) is Add:
            coefficients, powers, others = self.parts(node)
            terms = self._terms(coefficients, powers)
            return frac_sum([terms, *map(self.value, others)]) if others else terms
        if type(node) is Mul:
            product = Frac(self.value(node.args[0]))
            for factor in node.args[1:]:
                product *= self.value(factor)
            return product
        if type(node) is Pow:
            return Frac(self.value(node.base)) ** node.exp.p
        return self._terms([node], [[]])
