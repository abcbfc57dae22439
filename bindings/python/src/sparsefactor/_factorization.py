"""Factorizations."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Generic, TypeVar, overload

from . import _display
from ._values import Frac, Poly

Unit = TypeVar("Unit", Poly, Frac)


class Product(Generic[Unit]):
    """A unit times powers of bases."""

    __slots__ = ("_powers", "_unit")

    def __init__(self, unit: Unit, powers: tuple[tuple[Poly, int], ...]) -> None:
        self._unit: Unit = unit
        self._powers = powers

    @property
    def unit(self) -> Unit:
        return self._unit

    def __len__(self) -> int:
        return len(self._powers)

    def __iter__(self) -> Iterator[tuple[Poly, int]]:
        return iter(self._powers)

    @overload
    def __getitem__(self, index: int) -> tuple[Poly, int]: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[tuple[Poly, int], ...]: ...
    def __getitem__(self, index: int | slice) -> object:
        return self._powers[index]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Product) or isinstance(other, Factorization) != isinstance(self, Factorization):
            return NotImplemented
        return self._unit == other._unit and self._powers == other._powers

    def __hash__(self) -> int:
        return hash((self._unit, self._powers))

    def __repr__(self) -> str:
        return _display.product_text(self._unit, self._powers, str)

    def _repr_latex_(self) -> str:
        return f"${_display.product_latex(self._unit, self._powers)}$"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(_display.brief_product(self._unit, self._powers))


class Factorization(Product[Unit]):
    """A unit times powers of bases. It acts as a tuple of pairs `(base, exponent)`, which leaves out the unit.

    For a fraction the unit is a `Frac`, and the exponents of the denominator are negative.
    """

    __slots__ = ()

    def expand(self) -> Unit:
        """The value that was factored."""
        product = self._unit
        for base, exponent in self._powers:
            product = product * base**exponent if exponent > 0 else product * Frac(base) ** exponent  # type: ignore[assignment]
        return product


class AbsoluteFactorization(Product[Poly]):
    """Like a `Factorization`, but a base stands for all its conjugates.

    If there are several, the domain of `base.ring` has one more generator, and they print as `norm(base, domain)`.
    """

    __slots__ = ("_conjugates",)

    def __init__(self, unit: Poly, powers: tuple[tuple[Poly, int], ...], conjugates: tuple[int, ...]) -> None:
        super().__init__(unit, powers)
        self._conjugates = conjugates

    @property
    def conjugates(self) -> tuple[int, ...]:
        """For each base, the number of distinct factors that it stands for."""
        return self._conjugates
