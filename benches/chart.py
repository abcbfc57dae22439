"""Draw docs/speedup.svg from the saved output of `benches/flint/run native` and `benches/flint/run bench`."""

from __future__ import annotations

import math
from collections.abc import Sequence

from results import ROOT, Section, figure, mean, read_arguments, sections

WIDTH, LEFT, RIGHT, TOP, STEP = 820, 290, 40, 52, 32
INK, GRID, DOT = "#24292f", "#d8dee4", "#0969da"


def text(x: float, y: float, words: str, anchor: str = "middle", weight: str = "normal") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" font-weight="{weight}">{words}</text>'


def line(x: float, top: float, bottom: float, colour: str, width: float = 1) -> str:
    return f'<path d="M{x:.1f} {top:.1f}V{bottom:.1f}" stroke="{colour}" stroke-width="{width}"/>'


def draw(shown: Sequence[Section]) -> str:
    logarithms = [math.log10(row.ratio) for section in shown for rows in section.kinds.values() for row in rows]
    low, high = min(0, math.floor(min(logarithms))), math.ceil(max(logarithms))
    bottom = TOP + STEP * sum(1 + len(section.kinds) for section in shown)

    def place(logarithm: float) -> float:
        return LEFT + (logarithm - low) / (high - low) * (WIDTH - LEFT - RIGHT)

    parts = [
        text(16, 24, "FLINT's time divided by ours, on one thread", "start", "bold"),
        text(
            16,
            42,
            "A dot for each family of inputs, and a bar at their geometric mean. Left of 1&#215;, FLINT is faster.",
            "start",
        ),
    ]
    for power in range(low, high + 1):
        parts.append(line(place(power), TOP, bottom, GRID if power else INK))
        parts.append(text(place(power), bottom + 18, f"{10**power:,}&#215;"))
    y = TOP - 0.4 * STEP
    for section in shown:
        y += STEP
        parts.append(text(16, y + 10, section.title, "start", "bold"))
        for kind, rows in section.kinds.items():
            y += STEP
            parts.append(text(28, y + 4, kind, "start"))
            for row in rows:
                dot = f'cx="{place(math.log10(row.ratio)):.1f}" cy="{y:.1f}" r="4" fill="{DOT}" fill-opacity="0.5"'
                parts.append(f"<circle {dot}><title>{row.name}: {figure(row.ratio)}</title></circle>")
            middle = place(math.log10(mean(rows)))
            parts.append(line(middle, y - 7, y + 7, INK, 2.5))
            parts.append(text(middle, y - 10, f"{figure(mean(rows))}&#215;", weight="bold"))
    size = f'width="{WIDTH}" height="{bottom + 30}"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="13" fill="{INK}">'
    return "\n".join([head, f'<rect {size} fill="white"/>', *parts, "</svg>\n"])


if __name__ == "__main__":
    (ROOT / "docs/speedup.svg").write_text(draw(sections(read_arguments(__doc__))))
