"""Expressions with algebraic numbers, under the options `extension` and `gaussian`.

Here the shape of SymPy's result depends on each step that leads to it. So SymPy takes those steps, and these functions
stand in for the slow ones. They read a number such as `sqrt(2)` as a variable, and find its place in the field once.
"""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import sympy
from sympy import QQ, ZZ, Add, Mul, Pow, S
from sympy.core.cache import cacheit
from sympy.core.mul import _keep_coeff
from sympy.polys import polytools
from sympy.polys.constructor import construct_domain
from sympy.polys.polyerrors import CoercionFailed
from sympy.polys.polyoptions import build_options
from sympy.polys.rings import PolyRing

from .. import Frac
from . import _expressions
from ._domains import Domain
from ._ground import WITH_NUMBERS, Declined, Expr
from ._reading import Reading

Row = tuple[int, ...]
_KNOWN_OPTIONS = {"extension", "gaussian", "domain", "auto", "gens", "fraction", "frac", "polys"}


def is_asked_for(options: Mapping[str, Any]) -> bool:
    """Whether some options, as `build_options` gives them, choose a number field and nothing else that matters."""
    if not options.keys() <= _KNOWN_OPTIONS:
        return False
    domain = options.get("domain")
    return options.get("extension") is True if domain is None else domain.is_AlgebraicField or domain.is_GaussianField


@cacheit
def _image(number: Expr, domain: Domain) -> Any:
    try:
        return domain.from_sympy(number)
    except CoercionFailed:
        raise Declined from None


@cacheit
def _least_domain(numbers: frozenset[Expr]) -> tuple[Domain, dict[Expr, Any]]:
    given = list(numbers)
    domain, images = construct_domain(given, extension=True)
    return domain, dict(zip(given, images))


def _images(numbers: Sequence[Expr], rows: set[Row], domain: Domain, whole: bool) -> tuple[Domain, dict[Row, Any]]:
    """The domain, which SymPy chooses if it is None, and the products of powers of the numbers in it."""
    if domain is not None:
        images = [_image(number, domain) for number in numbers]
        return domain, {row: math.prod((a**k for a, k in zip(images, row) if k), start=domain.one) for row in rows}
    products = {row: Mul(*map(Pow, numbers, row)) for row in rows}
    domain, found = _least_domain(frozenset([*products.values(), S.One if whole else S.Half]))
    return domain, {row: found[product] for row, product in products.items()}


def _is_expanded(reading: Reading, node: Expr) -> bool:
    if type(node) is Add:
        return not reading.parts(node).others
    return all(type(part) is not Add and type(part.as_base_exp()[0]) is not Add for part in Mul.make_args(node))


def _read(
    expressions: Sequence[Expr], options: Any, scales: Sequence[Expr]
) -> tuple[tuple[Expr, ...], Domain, list[dict[Row, Any]]]:
    """The generators and the domain that SymPy would find for multiples of some polynomials, and their terms."""
    reading = Reading(WITH_NUMBERS, *expressions)
    if options.domain is None:
        # The field is that of the numbers which are left once SymPy has multiplied out.
        if not all(_is_expanded(reading, e) for e in expressions):
            expressions = [e if _is_expanded(reading, e) else e.expand() for e in expressions]
            reading = Reading(WITH_NUMBERS, *expressions)
        if reading.nested_sums or any(bool(g.is_algebraic) != (g in reading.numbers) for g in reading.generators):
            raise Declined
    found = tuple(g for g in reading.generators if g not in reading.numbers)
    gens = options.gens or found
    if reading.has_denominator or not gens or set(gens) != set(found):
        raise Declined
    places, others = ([reading.generators.index(g) for g in part] for part in (gens, reading.numbers))
    values = [Frac(reading.value(e)) * scale for e, scale in zip(expressions, scales)]
    split = [
        [(tuple([row[i] for i in places]), tuple([row[i] for i in others]), c) for row, c in value.numerator.terms()]
        for value in values
    ]
    bottoms = [value.denominator.leading_coefficient for value in values]
    rows = {row for terms in split for _, row, _ in terms}
    domain, images = _images(reading.numbers, rows, options.domain, set(bottoms) == {1})
    polys = [_collect(terms, bottom, images, domain) for terms, bottom in zip(split, bottoms)]
    # Whether SymPy keeps a generator that cancels depends on how it does so.
    if not all(polys) or not all(map(any, zip(*[row for terms in polys for row in terms]))):
        raise Declined
    return gens, domain, polys


def _collect(terms: list[tuple[Row, Row, int]], bottom: int, images: dict[Row, Any], domain: Domain) -> dict[Row, Any]:
    sums: dict[Row, Any] = {}
    for row, numbers, top in terms:
        image, scalar = images[numbers], QQ(top, bottom) if domain.is_Field else ZZ(top)
        if domain.is_AlgebraicField:
            term = image.mul_ground(scalar)
        elif domain.is_ZZ or domain.is_QQ:
            term = image * scalar
        else:
            term = image.new(image.x * scalar, image.y * scalar)
        sums[row] = sums[row] + term if row in sums else term
    return {row: element for row, element in sums.items() if element}


def polys_from_exprs(expressions: Sequence[Expr], options: Any) -> tuple[list[Any], Any] | None:
    """SymPy's `_parallel_poly_from_expr`."""
    if not is_asked_for(options) or not isinstance(expressions, (list, tuple)):
        return None
    gens, domain, polys = _read(expressions, options, [S.One] * len(expressions))
    options = options.clone({"gens": gens, "domain": domain, "polys": bool(options.polys)})
    return [sympy.Poly._from_dict(terms, options) for terms in polys], options


def poly_from_expr(expression: Expr, options: Any) -> tuple[Any, Any] | None:
    """SymPy's `_poly_from_expr`."""
    result = polys_from_exprs([expression], options)
    return None if result is None else (result[0][0], result[1])


def together(expression: Expr, *options: Any) -> Expr:
    if options:
        raise Declined
    return _expressions.together(WITH_NUMBERS, expression)


def factor(expression: Expr, options: Any) -> Expr:
    """SymPy's `_symbolic_factor`."""
    unit, factors = polytools._symbolic_factor_list(together(expression), options, "factor")
    return _keep_coeff(unit, polytools._factors_product(factors))


def _plain_quotient(expression: Expr) -> tuple[list[Expr], list[Expr]] | None:
    """For a product of powers of distinct expanded sums, two polynomials and a rational multiplier for each.

    Up to a common sign and monomial, those multiples are the numerator and the denominator that `sympy.cancel` forms.
    """
    reading = Reading(WITH_NUMBERS, expression)
    scale, seen = S.One, set[frozenset[Any]]()
    sides: tuple[list[Expr], list[Expr]] = [], []
    scales = [S.One, S.One]
    for piece in Mul.make_args(expression):
        if piece.is_Rational:
            scale *= piece
            continue
        base, exponent = piece.args if type(piece) is Pow else (piece, S.One)
        parts = _expressions.primitive(reading, base) if type(base) is Add and not piece.is_number else None
        if parts is not None:
            content, _, rows, integers = parts
            terms, negated = (frozenset((tuple(row), sign * c) for row, c in zip(rows, integers)) for sign in (1, -1))
            variable = any(any(column) for g, column in zip(reading.generators, zip(*rows)) if g not in reading.numbers)
            if terms in seen or negated in seen or not variable or min(parts.least) < 0:
                return None
            seen.add(terms)
            # If that leaves some coefficient whole, SymPy leaves the denominator in the sum, and never cancels it.
            inside = content.q if any(c % content.q == 0 for c in integers) else 1
            scale *= (content * inside) ** exponent
            scales[exponent.p < 0] /= content ** abs(exponent)
            scales[exponent.p > 0] *= inside ** abs(exponent)
        elif not base.is_Symbol:
            return None
        sides[exponent.p < 0].append(Pow(base, abs(exponent)))
    scales = [scales[0] * scale.p, scales[1] * scale.q]
    return ([Mul(*side) for side in sides], scales) if seen else None


def cancel(expression: Expr, gens: Sequence[Expr], given: dict[str, Any]) -> Expr:
    if not isinstance(expression, sympy.Expr) or not given.keys() <= {"extension", "gaussian"} or len(given) != 1:
        raise Declined
    options = build_options(gens, dict(given))
    if not is_asked_for(options):
        raise Declined
    quotient = _plain_quotient(expression)
    if quotient is None:
        quotient = sympy.factor_terms(sympy.signsimp(expression), radical=True).as_numer_denom(), [S.One, S.One]
    symbols, domain, polys = _read(quotient[0], options, quotient[1])
    top, bottom = map(PolyRing(symbols, domain).from_dict, polys)
    top, bottom = top.cancel(bottom)
    return top.as_expr() / bottom.as_expr()
