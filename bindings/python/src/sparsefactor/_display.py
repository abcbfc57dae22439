"""Text and LaTeX for notebooks, of bounded length and cost however large the value is."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _latex, _native, _terms
from ._context import Context
from ._errors import MemoryLimitError, TimeLimitError, TooLargeError
from ._latex import CLOSE, OPEN

if TYPE_CHECKING:
    from ._ring import Ring
    from ._values import Poly

    _Powers: TypeAlias = tuple[tuple[Poly, int], ...]

_TERMS, _FACTORS, _NAMES = 40, 12, 12
_DIGITS = 60
_CHARACTERS = 1500
_LIMBS = 2000
_SECONDS, _BYTES = 1, 256 << 20


def _short_numbers(text: str) -> str:
    def shorten(match: re.Match[str]) -> str:
        digits = match[0]
        return f"{digits[:12]}{OPEN}{len(digits) - 24} digits{CLOSE}{digits[-12:]}"

    return re.sub(rf"(?<!\w)\d{{{_DIGITS + 1},}}", shorten, text)


def _left_out(count: int) -> str:
    return f"{OPEN}{count} term{'' if count == 1 else 's'}{CLOSE}"


def _poly_text(f: Poly, characters: int = _CHARACTERS) -> str:
    """As many of the first terms as fit, and how many others there are."""
    count = min(len(f), _TERMS)
    while count or not f:
        if f.ring.parameter_names or _native.limb_count(f, count) <= _LIMBS:
            head = f
            if count < len(f):
                head = _terms.add_up(f.ring, _native.exponents(f, count), _terms.coefficients(f, count))
            text = str(head)
            if len(text) <= _DIGITS * _LIMBS and len(text := _short_numbers(text)) <= characters:
                return text if head is f else f"{text} + {_left_out(len(f) - count)}"
        count //= 2
    return _left_out(len(f))


def _domain_text(ring: Ring) -> str:
    domain = _short_numbers(ring.domain)
    return domain if len(domain) <= _CHARACTERS else f"{domain[:2]}{OPEN}a long modulus{CLOSE}"


def _product(unit: Any, powers: _Powers, show: Callable[[Any], str], most: int | None) -> tuple[str, list[str]]:
    """The text of the numerator, and the factors of the denominator."""
    top, bottom = (unit, 1) if isinstance(unit, _native.PolyBase) else (unit.numerator, unit.denominator)
    above: list[str] = []
    below = [] if bottom == 1 else [show(bottom)]
    for base, exponent in powers[:most]:
        text = show(base)
        if base.ring != unit.ring:
            text = f"norm({text}, {_domain_text(base.ring) if most else base.ring.domain})"
        elif text not in base.ring._indices:
            text = f"({text})"
        (above if exponent > 0 else below).append(text if abs(exponent) == 1 else f"{text}^{abs(exponent)}")
    if most is not None and len(powers) > most:
        above.append(f"{OPEN}{len(powers) - most} more factors{CLOSE}")
    lead = show(top)
    if powers and _latex.reach(lead, int(lead[0] == "-"), 1, "+-") < len(lead):
        lead = f"({lead})"
    if above and lead in ("1", "-1"):
        return lead[:-1] + "*".join(above), below
    return "*".join([lead, *above]), below


def product_text(unit: Any, powers: _Powers, show: Callable[[Any], str], most: int | None = None) -> str:
    above, below = _product(unit, powers, show, most)
    if not below:
        return above
    return f"{above}/{below[0]}" if len(below) == 1 else f"{above}/({'*'.join(below)})"


def _share(powers: _Powers) -> Callable[[Poly], str]:
    return lambda f: _poly_text(f, 2 * _CHARACTERS // (1 + min(len(powers), _FACTORS)))


def _bounded(show: Callable[[], str], otherwise: str) -> str:
    try:
        with Context(time_limit=_SECONDS, memory_limit=_BYTES):
            return show()
    except (TooLargeError, TimeLimitError, MemoryLimitError):
        return otherwise


def _plain(value: Any) -> str:
    if isinstance(value, _native.PolyBase):
        return _poly_text(value)  # type: ignore[arg-type]
    if isinstance(value, _native.FracBase):
        top, bottom = _poly_text(_native.numerator(value)), _poly_text(_native.denominator(value))
        return f"({top})/({bottom})" if OPEN in top + bottom else str(value)
    text = f"{OPEN}a long integer{CLOSE}" if isinstance(value, int) and value.bit_length() > 200 else repr(value)
    return text if len(text) <= 200 else text[:200] + "..."


_TOO_LARGE = f"{OPEN}too large to show{CLOSE}"


def brief(value: object) -> str:
    return _bounded(lambda: _plain(value), _TOO_LARGE)


def brief_product(unit: Any, powers: _Powers) -> str:
    return _bounded(lambda: product_text(unit, powers, _share(powers), _FACTORS), _TOO_LARGE)


def _quotient_latex(top: str, bottom: str, ring: Ring) -> str:
    above = _latex.value(top, ring)
    return above if bottom == "1" else rf"\frac{{{above}}}{{{_latex.value(bottom, ring)}}}"


_TOO_LARGE_LATEX = rf"\langle\text{{{_TOO_LARGE[1:-1]}}}\rangle"


def latex(value: Any) -> str:
    def show() -> str:
        if isinstance(value, _native.PolyBase):
            return _latex.value(_plain(value), value.ring)
        return _quotient_latex(_poly_text(value.numerator), _poly_text(value.denominator), value.ring)

    return _bounded(show, _TOO_LARGE_LATEX)


def product_latex(unit: Any, powers: _Powers) -> str:
    def show() -> str:
        top, below = _product(unit, powers, _share(powers), _FACTORS)
        return _quotient_latex(top, "*".join(below) or "1", unit.ring)

    return _bounded(show, _TOO_LARGE_LATEX)


def ring_latex(ring: Ring) -> str:
    domain = _domain_text(ring)
    head = _latex.translate(domain, ring)
    head = rf"\left({head}\right)" if "/" in domain else head
    names = [_latex.name(name) for name in ring.names[:_NAMES]]
    names = [f"{{{name}}}^{{\\pm 1}}" for name in names] if ring.laurent else names
    if ring.nvars > _NAMES:
        names.append(r"\ldots")
    return f"{head}[{', '.join(names)}]"
