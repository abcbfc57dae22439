"""Towers of fields, and their images in Singular, which has only one primitive element `a`."""

from __future__ import annotations

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Tower:
    domain: str
    basis: tuple[str, ...]
    characteristic: int
    minpoly: str
    # Each generator as a polynomial in the primitive element.
    images: dict[str, str]

    def for_singular(self, text: str) -> str:
        return re.sub("|".join(map(re.escape, self.images)), lambda found: f"({self.images[found[0]]})", text)

    def list_for_singular(self, powers: list[tuple[str, int]]) -> str:
        """As a result of `factorize`."""
        bases, exponents = (", ".join(map(str, column)) for column in zip(*powers, strict=True))
        return f"list(ideal({self.for_singular(bases)}), intvec({exponents}))"


TOWERS = {
    "nested": Tower("QQ[a,b]/(a^2-2, b^2-a)", ("1", "a", "b", "a*b"), 0, "a^4-2", {"a": "a^2", "b": "a"}),
    "radicals": Tower(
        "QQ[I, sqrt(2)]", ("1", "I", "sqrt(2)", "I*sqrt(2)"), 0, "a^4+1", {"I": "a^2", "sqrt(2)": "a-a^3"}
    ),
    "dependent": Tower(
        "QQ[sqrt(2), sqrt(3), sqrt(6)]",
        ("1", "sqrt(2)", "sqrt(3)", "sqrt(6)"),
        0,
        "a^4-10*a^2+1",
        {"sqrt(2)": "(a^3-9*a)/2", "sqrt(3)": "(11*a-a^3)/2", "sqrt(6)": "(a^2-5)/2"},
    ),
    "mod-p": Tower(
        "GF(32003)[a,b]/(a^2+1, b^2-a-1)", ("1", "a", "b", "a*b"), 32003, "a^4-2*a^2+2", {"a": "a^2-1", "b": "a"}
    ),
    "mod-2": Tower(
        "GF(2^2)[b]/(b^3-a)", ("1", "a", "b", "a*b", "b^2", "a*b^2"), 2, "a^6+a^3+1", {"a": "a^3", "b": "a"}
    ),
}
