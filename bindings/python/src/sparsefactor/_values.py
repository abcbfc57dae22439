"""Polynomials and fractions. Their operators are in the native base classes."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, final, overload

from . import _display, _native, _terms
from ._errors import InvalidArgumentError, NotExactError, TooLargeError, wrong_type
from ._numbers import Number
from ._ring import Ring, Variable


def _substitution(values: Mapping[Any, Any] | None, named: dict[str, Any]) -> tuple[tuple[Any, ...], list[Any]]:
    if values is not None and not isinstance(values, Mapping):
        raise wrong_type("a mapping from variables to values", values)
    pairs = [*(values or {}).items(), *named.items()]
    return tuple([variable for variable, _ in pairs]), [value for _, value in pairs]


def _point(ring: Ring, values: Sequence[object]) -> dict[Poly, object]:
    if len(values) != ring.nvars:
        raise InvalidArgumentError(f"expected {ring.nvars} values, found {len(values)}")
    return dict(zip(ring.gens, values))


@final
class Poly(_native.PolyBase):
    """An immutable polynomial, which a `Ring` makes. `len` gives the number of its terms.

    `+`, `-`, `*` and `**` also take integers and `Fraction`s. `a // b` is the exact quotient, or raises
    `NotExactError`. `a / b` is a `Frac`, except that over a field a division by a number gives a `Poly`.
    """

    __slots__ = ()

    def __new__(cls, ring: Ring, value: Poly | Frac | Number | str | Mapping[Any, Any]) -> Poly:
        if not isinstance(ring, Ring):
            raise wrong_type("a Ring", ring)
        return ring(value)

    def __floordiv__(self, other: Poly | Number) -> Poly:
        return _native.divide_exact(self, other)

    def __rfloordiv__(self, other: Number) -> Poly:
        return _native.divide_exact(other, self)

    def exponents(self) -> list[tuple[int, ...]]:
        """The exponents of the terms, in lex order from the greatest down."""
        return list(_native.exponents(self, len(self)))

    def coefficients(self) -> list[Any]:
        """The coefficients in that order: `int`s, over QQ `Fraction`s, and over an extension tuples of coordinates.

        In a ring with parameters they are constant polynomials.
        """
        return _terms.coefficients(self, len(self))

    def coefficient(self, term: int) -> Poly:
        """The coefficient of a term, by its number from 0 in that order, as a constant of the same ring."""
        return _native.coefficient(self, term)

    def terms(self) -> list[tuple[tuple[int, ...], Any]]:
        """Pairs of exponents and a coefficient, in that order. `Ring.from_terms` reads them."""
        return list(zip(_native.exponents(self, len(self)), self.coefficients()))

    @property
    def leading_coefficient(self) -> Any:
        """The coefficient of the first term; 0 for the zero polynomial."""
        return _terms.coefficients(self, 1)[0] if self else 0

    @property
    def parameter_denominator(self) -> Poly:
        """The least polynomial in the parameters whose product with this one has none of them in a denominator."""
        return _native.parameter_denominator(self)

    @property
    def is_constant(self) -> bool:
        return not self or len(self) == 1 and not any(_native.exponents(self, 1)[0])

    def degrees(self) -> tuple[int, ...]:
        """The greatest exponent of each variable; -1 for the zero polynomial."""
        return _native.degrees(self)[1]

    def valuations(self) -> tuple[int, ...]:
        """The least exponent of each variable; 0 for the zero polynomial."""
        return _native.degrees(self)[0]

    def degree(self, variable: Variable) -> int:
        return _native.degrees(self)[1][self.ring.index(variable)]

    def total_degree(self) -> int:
        """The greatest sum of the exponents of a term; -1 for the zero polynomial."""
        return _native.total_degree(self)

    def derivative(self, variable: Variable) -> Poly:
        return _native.derivative(self, variable)

    def content(self, variable: Variable) -> tuple[Poly, Poly]:
        """The gcd of the coefficients of the polynomial in `variable`, and the quotient by it."""
        return _native.content(self, variable)

    @overload
    def substitute(self, values: Mapping[Any, Poly | Number] | None = None, /, **named: Poly | Number) -> Poly: ...
    @overload
    def substitute(self, values: Mapping[Any, Any] | None = None, /, **named: Any) -> Poly | Frac: ...
    def substitute(self, values: Mapping[Any, Any] | None = None, /, **named: Any) -> Poly | Frac:
        """Puts values in place of variables, all at once: `f.substitute({x: y, y: x})` or `f.substitute(x=2)`.

        The result is a `Frac` if a value is no polynomial of the ring.
        """
        variables, given = _substitution(values, named)
        operands = tuple([_native.to_operand(self.ring, value) for value in given])
        if Frac in map(type, operands):
            return Frac(self).substitute(values, **named)
        return _native.substitute(self, variables, operands)

    def __call__(self, *values: Poly | Frac | Number) -> Any:
        """Substitutes a value for each variable, in order."""
        return self.substitute(_point(self.ring, values))

    def change_ring(self, ring: Ring) -> Poly:
        """The image in `ring`. Variables and parameters are matched by name, and either may become the other."""
        return _native.change_ring(self, ring)

    def monomial_map(self, matrix: Iterable[Sequence[int]], ring: Ring | None = None) -> Poly:
        """Takes each term c * x^e to c * y^(M e). M has a row for each variable of `ring`, by default the same ring."""
        if not isinstance(matrix, Iterable):
            raise wrong_type("the rows of a matrix", matrix)
        return _native.monomial_map(self, self.ring if ring is None else ring, tuple(matrix))

    def regularizing_weight(self) -> tuple[int, ...]:
        """A weight under which one term outweighs all others, and the weights of the terms span a small range."""
        return _native.regularizing_weight(self)

    def leading_part(self, weight: Sequence[int]) -> Poly:
        """The terms of the greatest weight."""
        return _native.extreme_part(self, weight, True)

    def trailing_part(self, weight: Sequence[int]) -> Poly:
        """The terms of the least weight."""
        return _native.extreme_part(self, weight, False)

    def _number(self) -> int | Fraction | None:
        """The Python number that the polynomial equals, if any."""
        if not self.is_constant:
            return None
        if self.ring.parameter_names:
            try:
                return self.change_ring(self.ring._constants)._number()
            except (InvalidArgumentError, NotExactError):
                return None
        value = self.leading_coefficient
        if isinstance(value, tuple):
            return None if any(value[1:]) else value[0]
        return value

    def __hash__(self) -> int:
        number = self._number()
        return _native.poly_hash(self) if number is None else hash(number)

    def _repr_latex_(self) -> str:
        return f"${_display.latex(self)}$"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(_display.brief(self))


@final
class Frac(_native.FracBase):
    """An immutable quotient of two polynomials, in lowest terms: `a / b`, `Frac(a, b)` or `ring.frac(text)`.

    `+`, `-`, `*`, `/` and `**` also take polynomials, integers and `Fraction`s.
    """

    __slots__ = ()

    def __new__(cls, numerator: Poly | Frac | Number, denominator: Poly | Frac | Number | None = None) -> Frac:
        owner = denominator if isinstance(denominator, (Poly, Frac)) else numerator
        if not isinstance(owner, (Poly, Frac)):
            raise wrong_type("a Poly or a Frac", owner)
        top = _native.to_frac(owner.ring, numerator)
        return top if denominator is None else top / _native.to_frac(owner.ring, denominator)

    @property
    def numerator(self) -> Poly:
        """The numerator, which is expanded on each request."""
        return _native.numerator(self)

    @property
    def denominator(self) -> Poly:
        """The denominator, likewise: monic over a field, and over ZZ with a positive leading coefficient."""
        return _native.denominator(self)

    def derivative(self, variable: Variable) -> Frac:
        return _native.derivative(self, variable)

    def substitute(self, values: Mapping[Any, Any] | None = None, /, **named: Poly | Frac | Number) -> Frac:
        """Puts values in place of variables, all at once: `f.substitute({x: 1 / y})` or `f.substitute(x=2)`."""
        variables, given = _substitution(values, named)
        return _native.substitute(self, variables, tuple([_native.to_frac(self.ring, value) for value in given]))

    def __call__(self, *values: Poly | Frac | Number) -> Frac:
        """Substitutes a value for each variable, in order."""
        return self.substitute(_point(self.ring, values))

    def __hash__(self) -> int:
        # It has to agree with the hash of a polynomial or a number that the fraction equals.
        try:
            bottom = self.denominator._number()
            if bottom == 1:
                return hash(self.numerator)
            if bottom is not None and (top := self.numerator._number()) is not None:
                return hash(Fraction(top, bottom))
        except TooLargeError:
            pass
        return _native.frac_hash(self)

    def __sizeof__(self) -> int:
        return object.__sizeof__(self) + _native.frac_bytes(self)

    def _repr_latex_(self) -> str:
        return f"${_display.latex(self)}$"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(_display.brief(self))
