"""Text and LaTeX for notebooks, of bounded length and cost however large the value is.

LaTeX is translated from the library's own text, so it needs no knowledge of a domain.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from . import _native
from ._context import Context
from ._errors import MemoryLimitError, TimeLimitError, TooLargeError

if TYPE_CHECKING:
    from ._factorization import Factorization
    from ._ring import Ring
    from ._values import Poly

_TERMS, _FACTORS, _NAMES = 40, 12, 12
_DIGITS = 60
_CHARACTERS = 1500
_LIMBS = 2000
_SECONDS, _BYTES = 1, 256 << 20

_GREEK = re.compile(
    "alpha|beta|epsilon|zeta|eta|iota|kappa|mu|nu|rho|tau|upsilon|chi"
    "|[Gg]amma|[Dd]elta|[Tt]heta|[Ll]ambda|[Xx]i|[Pp]i|[Ss]igma|[Pp]hi|[Pp]si|[Oo]mega"
)
# A remark on what is left out stands between these, until it is set as text or as LaTeX.
_OPEN, _CLOSE = "<", ">"


def _short_numbers(text: str) -> str:
    def shorten(match: re.Match[str]) -> str:
        digits = match[0]
        return f"{digits[:12]}{_OPEN}{len(digits) - 24} digits{_CLOSE}{digits[-12:]}"

    return re.sub(rf"(?<!\w)\d{{{_DIGITS + 1},}}", shorten, text)


def _terms(count: int) -> str:
    return f"{count} term{'' if count == 1 else 's'}"


def _poly_text(f: Poly, characters: int = _CHARACTERS) -> str:
    """As many of the first terms as fit, and how many others there are."""
    count = min(len(f), _TERMS)
    while count or not f:
        if _native.limb_count(f, count) <= _LIMBS:
            head = (
                f
                if count == len(f)
                else _native.from_terms(f.ring, _native.exponents(f, count), _native.integers(f, count))
            )
            text = _short_numbers(str(head))
            if len(text) <= characters:
                return text if head is f else f"{text} + {_OPEN}{_terms(len(f) - count)}{_CLOSE}"
        count //= 2
    return f"{_OPEN}{_terms(len(f))}{_CLOSE}"


def _product(factors: Factorization[Any], show: Callable[[Any], str], most: int | None) -> tuple[str, list[str]]:
    """The text of the numerator, and the factors of the denominator."""
    unit = factors.unit
    top, bottom = (unit, 1) if isinstance(unit, _native.PolyBase) else (unit.numerator, unit.denominator)
    above: list[str] = []
    below = [] if bottom == 1 else [show(bottom)]
    for base, exponent in factors[:most]:
        text = show(base)
        text = text if text in base.ring._indices else f"({text})"
        (above if exponent > 0 else below).append(text if abs(exponent) == 1 else f"{text}^{abs(exponent)}")
    if most is not None and len(factors) > most:
        above.append(f"{_OPEN}{len(factors) - most} more factors{_CLOSE}")
    lead = show(top)
    if len(factors) and re.search(r"[\w)] ?[+-]", lead) and not lead.startswith("("):
        lead = f"({lead})"
    if above and lead in ("1", "-1"):
        return lead[:-1] + "*".join(above), below
    return "*".join([lead, *above]), below


def product_text(factors: Factorization[Any], show: Callable[[Any], str], most: int | None = None) -> str:
    above, below = _product(factors, show, most)
    if not below:
        return above
    return f"{above}/{below[0]}" if len(below) == 1 else f"{above}/({'*'.join(below)})"


def _share(factors: Factorization[Any]) -> Callable[[Poly], str]:
    return lambda f: _poly_text(f, 2 * _CHARACTERS // (1 + min(len(factors), _FACTORS)))


def _bounded(show: Callable[[], str], otherwise: str) -> str:
    try:
        with Context(time_limit=_SECONDS, memory_limit=_BYTES):
            return show()
    except (TooLargeError, TimeLimitError, MemoryLimitError):
        return otherwise


def _plain(value: Any) -> str:
    from ._factorization import Factorization

    if isinstance(value, _native.PolyBase):
        return _poly_text(value)  # type: ignore[arg-type]
    if isinstance(value, Factorization):
        return product_text(value, _share(value), _FACTORS)
    if isinstance(value, _native.FracBase):
        top, bottom = _poly_text(_native.numerator(value)), _poly_text(_native.denominator(value))
        return f"({top})/({bottom})" if _OPEN in top + bottom else str(value)
    text = f"{_OPEN}a long integer{_CLOSE}" if isinstance(value, int) and value.bit_length() > 200 else repr(value)
    return text if len(text) <= 200 else text[:200] + "..."


_TOO_LARGE = f"{_OPEN}too large to show{_CLOSE}"


def brief(value: object) -> str:
    return _bounded(lambda: _plain(value), _TOO_LARGE)


def _name_latex(name: str) -> str:
    match = re.fullmatch(r"([^\W\d_]+)('*)(?:_?([^\W_]+)|((?:[\[(][^\])]*[\])])+))?", name)
    if not match:
        return r"\mathit{" + name.replace("_", r"\_") + "}"
    stem, primes, suffix, indices = match.groups()
    stem = f"{{\\{stem}}}" if _GREEK.fullmatch(stem) else stem if len(stem) == 1 else rf"\mathit{{{stem}}}"
    index = suffix or ",".join(re.findall(r"[^\[\](),]+", indices or "")).replace("_", r"\_")
    return stem + (f"_{{{index}}}" if index else "") + primes


def _translate(text: str, ring: Ring) -> str:
    names = sorted((name for name in ring.names if name in text), key=len, reverse=True)
    tokens = [
        rf"{_OPEN}(?P<remark>[^{_CLOSE}]*){_CLOSE}",
        "(?P<name>" + "|".join([*(re.escape(name) + r"(?![\w'])" for name in names), r"[^\W\d][\w']*"]) + ")",
        r"\^(?:(?P<power>\d+)|\((?P<negative>-\d+)\))",
        r"(?P<top>\d+)/(?P<bottom>\d+)(?![\d<])",
        r"\d+|[*()]",
    ]

    def translate(match: re.Match[str]) -> str:
        if match["remark"]:
            return rf"\langle\text{{{match['remark']}}}\rangle "
        if match["name"]:
            name = _name_latex(match["name"])
            return f"{{{name}}}" if name.endswith("'") else name
        if match["top"] and not text.endswith(_CLOSE, 0, match.start()):
            return rf"\frac{{{match['top']}}}{{{match['bottom']}}}"
        if power := match["power"] or match["negative"]:
            return f"^{{{power}}}"
        return {"*": " ", "(": r"\left(", ")": r"\right)"}.get(match[0], match[0])

    return re.sub("|".join(tokens), translate, text)


def _latex(value: Any) -> str:
    if isinstance(value, _native.PolyBase):
        return _translate(_plain(value), value.ring)
    if isinstance(value, _native.FracBase):
        ring, top, bottom = value.ring, _poly_text(_native.numerator(value)), _poly_text(_native.denominator(value))
    else:
        top, below = _product(value, _share(value), _FACTORS)
        ring, bottom = value.unit.ring, "*".join(below) or "1"
    above = _translate(top, ring)
    return above if bottom == "1" else rf"\frac{{{above}}}{{{_translate(bottom, ring)}}}"


def latex(value: object) -> str:
    return _bounded(lambda: _latex(value), rf"\langle\text{{{_TOO_LARGE[1:-1]}}}\rangle")


def ring_latex(ring: Ring) -> str:
    domain = _short_numbers(ring.domain)
    kind, rest = domain[:2], domain[2:] if len(domain) <= _CHARACTERS else f"{_OPEN}a long modulus{_CLOSE}"
    head = {"ZZ": r"\mathbb{Z}", "QQ": r"\mathbb{Q}", "GF": r"\mathrm{GF}"}[kind] + _translate(rest, ring)
    names = [
        f"{{{_name_latex(name)}}}^{{\\pm 1}}" if ring.laurent else _name_latex(name) for name in ring.names[:_NAMES]
    ]
    head = rf"\left({head}\right)" if "/" in rest else head
    if ring.nvars > _NAMES:
        names.append(r"\ldots")
    return f"{head}[{', '.join(names)}]"
