"""LaTeX, translated from the library's own text."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._ring import Ring

# A remark on what is left out stands between these, until it is set as text or as LaTeX.
OPEN, CLOSE = "<", ">"

_GREEK = re.compile(
    "alpha|beta|epsilon|zeta|eta|iota|kappa|mu|nu|rho|tau|upsilon|chi"
    "|[Gg]amma|[Dd]elta|[Tt]heta|[Ll]ambda|[Xx]i|[Pp]i|[Ss]igma|[Pp]hi|[Pp]si|[Oo]mega"
)
_RADICAL = re.compile(r"(sqrt|Sqrt|cbrt|root)[\[(](-?)(\d+)(?:/(\d+))?(?:,(\d+))?[\])]")
_WORDS = {"ZZ": r"\mathbb{Z}", "QQ": r"\mathbb{Q}", "GF": r"\mathrm{GF}", "norm": r"\operatorname{norm}"}
_SIGNS = {"*": " ", "(": r"\left(", ")": r"\right)", "÷": r"\frac"}


def name(text: str) -> str:
    match = re.fullmatch(r"([^\W\d_]+)('*)(?:_?([^\W_]+)|((?:[\[(][^\])]*[\])])+))?", text)
    if not match:
        return r"\mathit{" + text.replace("_", r"\_") + "}"
    stem, primes, suffix, indices = match.groups()
    stem = f"{{\\{stem}}}" if _GREEK.fullmatch(stem) else stem if len(stem) == 1 else rf"\mathit{{{stem}}}"
    index = suffix or ",".join(re.findall(r"[^\[\](),]+", indices or "")).replace("_", r"\_")
    return stem + (f"_{{{index}}}" if index else "") + primes


def _generator(text: str) -> str:
    match = _RADICAL.fullmatch(text)
    if not match:
        return name(text)
    function, sign, top, bottom, order = match.groups()
    order = "3" if function == "cbrt" else order
    radicand = rf"\frac{{{top}}}{{{bottom}}}" if bottom else top
    return rf"\sqrt{f'[{order}]' if order else ''}{{{sign}{radicand}}}"


def reach(text: str, start: int, step: int, stops: str) -> int:
    """Walks right or left over whole brackets, to the first of `stops`, a bracket that it is inside, or the end."""
    depth, place = 0, start
    while 0 <= place < len(text):
        depth += step * ((text[place] in "([{" + OPEN) - (text[place] in ")]}" + CLOSE))
        if depth < 0 or depth == 0 and text[place] in stops:
            break
        place += step
    return place


def _bare(text: str) -> str:
    return text[1:-1] if text.startswith("(") and reach(text, 1, 1, "") == len(text) - 1 else text


def translate(text: str, ring: Ring) -> str:
    known = (*ring.names, *ring.generator_names, *ring.parameter_names)
    names = sorted((word for word in known if word in text), key=len, reverse=True)
    tokens = [
        rf"{OPEN}(?P<remark>[^{CLOSE}]*){CLOSE}",
        "(?P<name>" + "|".join([*(re.escape(word) + r"(?![\w'])" for word in names), r"[^\W\d][\w']*"]) + ")",
        r"\^(?:(?P<power>\d+)|\((?P<negative>-\d+)\))",
        r"(?P<top>\d+)/(?P<bottom>\d+)(?![\d<])",
        r"\d+|[*()÷]",
    ]

    def token(match: re.Match[str]) -> str:
        if match["remark"]:
            return rf"\langle\text{{{match['remark']}}}\rangle "
        if word := match["name"]:
            if word in _WORDS and word not in names:
                return _WORDS[word]
            latex = _generator(word) if word in ring.generator_names else name(word)
            return f"{{{latex}}}" if latex.endswith("'") else latex
        if match["top"] and not text.endswith(CLOSE, 0, match.start()):
            return rf"\frac{{{match['top']}}}{{{match['bottom']}}}"
        if power := match["power"] or match["negative"]:
            return f"^{{{power}}}"
        return _SIGNS.get(match[0], match[0])

    return re.sub("|".join(tokens), token, text)


def value(text: str, ring: Ring) -> str:
    """Like `translate`, but a quotient of polynomials in the parameters becomes a fraction too."""
    while ring.parameter_names and (slash := re.search(r"/(?!\d)", text)):
        start, end = reach(text, slash.start() - 1, -1, " -") + 1, reach(text, slash.end(), 1, " *")
        top, bottom = _bare(text[start : slash.start()]), _bare(text[slash.end() : end])
        text = f"{text[:start]}÷{{{top}}}{{{bottom}}}{text[end:]}"
    return translate(text, ring)
