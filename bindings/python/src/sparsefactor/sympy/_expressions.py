"""The five operations on rational functions. Each gives SymPy's own result, or raises `Declined`."""

import math
from typing import Any, NamedTuple

import sympy
from sympy import Add, Mul, Pow, Rational, S
from sympy.core.mul import _keep_coeff
from sympy.polys.densebasic import dmp_from_dict
from sympy.polys.polyutils import expr_from_dict

from .. import Frac, NotApplicableError, NotExactError, Poly, TooLargeError, UnsupportedError, _algebra
from ._ground import Declined, Expr, Ground
from ._reading import Reading
from ._writing import write, write_terms

# After these SymPy gets its turn. A limit or a cancellation that the user asked for is not among them.
REFUSALS = (Declined, NotExactError, NotApplicableError, TooLargeError, UnsupportedError)


class Primitive(NamedTuple):
    """A sum of terms as its content, times a monomial, times other terms."""

    content: Expr
    least: list[int]
    rows: list[list[int]]
    integers: list[int]


def primitive(reading: Reading, node: Expr) -> Primitive | None:
    """None if the sum has more than distinct terms, or if SymPy might take an irrational number out of it."""
    coefficients, powers, others = reading.parts(node)
    rows = reading.exponents(powers)
    if others or len(set(map(tuple, rows))) < len(rows) or any(c is S.Zero for c in coefficients):
        return None
    places = [reading.generators.index(number) for number in reading.numbers]
    if all(any(row[place] for place in places) for row in rows):
        return None
    top, bottom = math.gcd(*[c.p for c in coefficients]), math.lcm(*[c.q for c in coefficients])
    least = [min(column) for column in zip(*rows)]
    rows = [[exponent - low for exponent, low in zip(row, least)] for row in rows]
    return Primitive(Rational(top, bottom), least, rows, [c.p // top * (bottom // c.q) for c in coefficients])


def _together_terms(reading: Reading, node: Expr) -> Expr | None:
    if (parts := primitive(reading, node)) is None:
        return None
    content, least, rows, integers = parts
    if not reading.numbers:
        rest = write_terms(reading.generators, rows, list(map(sympy.Integer, integers)))
    elif content is S.One and not any(least):
        return node
    else:
        rest = expr_from_dict(dict(zip(map(tuple, rows), integers)), *reading.generators)
    monomial = [Pow(generator, low) for generator, low in zip(reading.generators, least) if low]
    return _keep_coeff(content, Mul(*monomial, rest))


def _together(reading: Reading, node: Expr) -> Expr:
    if type(node) is Add:
        result = _together_terms(reading, node)
        if result is not None:
            return result
        others = set(map(id, reading.parts(node).others))
        return sympy.gcd_terms([_together(reading, t) if id(t) in others else sympy.together(t) for t in node.args])
    if type(node) is Mul:
        return Mul(*[_together(reading, factor) for factor in node.args])
    return Pow(_together(reading, node.base), node.exp) if type(node) is Pow and node not in reading.numbers else node


def together(ground: Ground, expression: Expr) -> Expr:
    return _together(Reading(ground, expression), expression)


def cancel(ground: Ground, expression: Expr) -> Expr:
    reading = Reading(ground, expression)
    value = Frac(reading.value(expression))
    numerator, denominator = value.numerator, value.denominator
    if denominator.is_constant:
        return write(ground, reading.generators, numerator, denominator.leading_coefficient)
    return write(ground, reading.generators, numerator) / write(ground, reading.generators, denominator)


def _hides_a_constant(reading: Reading, expression: Expr, lone: Poly) -> bool:
    """Whether, over one denominator, a factor of the expression is a sum that expands to a constant."""
    # Only a nested sum can, and then `lone`, the one irreducible factor, has to come from some other sum.
    if reading.nested_sums == 0:
        return False
    if reading.nested_sums == 1 and not any(_algebra.divides(lone, Frac(f).numerator) for f in reading.sums_of_terms()):
        return False
    product = _together(reading, expression)
    again = Reading(reading.ground, product)
    sums = [base for base, _ in (factor.as_base_exp() for factor in Mul.make_args(product)) if type(base) is Add]
    return any(Frac(again.value(base)).numerator.is_constant for base in sums)


def factor(ground: Ground, expression: Expr) -> Expr:
    reading = Reading(ground, expression)
    factors = _algebra.factor(Frac(reading.value(expression)))
    # SymPy multiplies such a constant into a lone sum, where it keeps any other coefficient outside.
    if len(factors) == 1 and factors[0][1] == 1 and _hides_a_constant(reading, expression, factors[0][0]):
        raise Declined
    powers = [Pow(write(ground, reading.generators, base), exponent) for base, exponent in factors]
    return _keep_coeff(ground.write_constant(factors.unit), Mul(*powers))


def _list_order(base: Poly, used: tuple[int, ...], exponent: Expr) -> tuple[Any, ...]:
    """SymPy sorts factors by their dense form, in the generators of the sum that they came from."""
    terms = {tuple(row[place] for place in used): coefficient for row, coefficient in base.terms()}
    dense = dmp_from_dict(terms, len(used) - 1, sympy.ZZ)
    return len(dense), len(used), exponent, dense


def factor_list(ground: Ground, expression: Expr) -> tuple[Expr, list[tuple[Expr, Any]]]:
    reading = Reading(ground, expression)
    if reading.has_denominator:
        raise Declined
    product, divisor = _together(reading, expression), S.One
    if reading.nested_sums:
        product, divisor = product.as_numer_denom()
    reading = Reading(ground, product)
    unit, exponents = 1 / divisor, dict[tuple[Poly, tuple[int, ...]], Any]()
    for piece in Mul.make_args(product):
        if ground.is_coefficient(piece):
            unit *= piece
            continue
        node, power = piece.args if type(piece) is Pow else (piece, S.One)
        value = Frac(reading.value(node))
        used = tuple(place for place, degree in enumerate(value.numerator.degrees()) if degree > 0)
        if not used or value.denominator != 1:
            raise Declined
        factors = _algebra.factor(value)
        unit *= ground.write_constant(factors.unit) ** power
        for base, exponent in factors:
            exponents[base, used] = exponents.get((base, used), 0) + (exponent if power is S.One else exponent * power)
    ordered = sorted(exponents.items(), key=lambda item: _list_order(item[0][0], item[0][1], item[1]))
    return unit, [(write(ground, reading.generators, base), exponent) for (base, _), exponent in ordered]


def gcd(ground: Ground, a: Expr, b: Expr) -> Expr:
    reading = Reading(ground, a, b)
    # To SymPy's gcd 1/x is one more generator, and two algebraic numbers are a case of their own.
    if reading.has_denominator or any(g.is_algebraic for g in reading.generators) and a.is_irrational:
        raise Declined
    left, right = Frac(reading.value(a)), Frac(reading.value(b))
    f, g = left.numerator, right.numerator
    if f.is_constant and g.is_constant:
        raise Declined
    common = _algebra.gcd(f, g)
    over_integers = left.denominator == right.denominator == 1
    return write(ground, reading.generators, common, 1 if over_integers else common.leading_coefficient)
