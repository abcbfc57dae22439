"""Draw docs/speedup.svg from the table of families in docs/performance.md."""

from __future__ import annotations

import math
import re
from pathlib import Path

DOCS = Path(__file__).parents[1] / "docs"
ROW = re.compile(r"^\| (\w+)/(\S+) \| [\d.,]+ \| [\d.,]+ \| ([\d.,]+) \|", re.MULTILINE)
WIDTH, LEFT, RIGHT, TOP, STEP = 760, 110, 40, 58, 44
INK, GRID, DOT = "#24292f", "#d8dee4", "#0969da"


def read_groups() -> dict[str, dict[str, float]]:
    groups: dict[str, dict[str, float]] = {}
    for group, family, ratio in ROW.findall((DOCS / "performance.md").read_text()):
        groups.setdefault(group, {})[family] = float(ratio.replace(",", ""))
    return groups


def text(x: float, y: float, words: str, anchor: str = "middle", weight: str = "normal") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" font-weight="{weight}">{words}</text>'


def line(x: float, top: float, bottom: float, colour: str, width: float = 1) -> str:
    return f'<path d="M{x:.1f} {top:.1f}V{bottom:.1f}" stroke="{colour}" stroke-width="{width}"/>'


def draw(groups: dict[str, dict[str, float]]) -> str:
    logarithms = [math.log10(ratio) for ratios in groups.values() for ratio in ratios.values()]
    low, high = min(0, math.floor(min(logarithms))), math.ceil(max(logarithms))
    bottom = TOP + STEP * len(groups)

    def place(logarithm: float) -> float:
        return LEFT + (logarithm - low) / (high - low) * (WIDTH - LEFT - RIGHT)

    parts = [
        text(16, 24, "FLINT's time divided by ours, on one thread", "start", "bold"),
        text(16, 42, "A dot for each family of inputs, and a bar at the geometric mean of its group", "start"),
    ]
    for power in range(low, high + 1):
        parts.append(line(place(power), TOP, bottom, GRID if power else INK))
        parts.append(text(place(power), bottom + 18, f"{10**power:,}&#215;"))
    for index, (group, ratios) in enumerate(groups.items()):
        y = TOP + STEP * (index + 0.6)
        parts.append(text(LEFT - 14, y + 4, group, "end"))
        for family, ratio in ratios.items():
            dot = f'cx="{place(math.log10(ratio)):.1f}" cy="{y:.1f}" r="5" fill="{DOT}" fill-opacity="0.55"'
            parts.append(f"<circle {dot}><title>{family}: {ratio:g}</title></circle>")
        mean = sum(map(math.log10, ratios.values())) / len(ratios)
        parts.append(line(place(mean), y - 10, y + 10, INK, 2.5))
        parts.append(text(place(mean), y - 14, f"{10**mean:.0f}&#215;", weight="bold"))
    size = f'width="{WIDTH}" height="{bottom + 30}"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="13" fill="{INK}">'
    return "\n".join([head, f'<rect {size} fill="white"/>', *parts, "</svg>\n"])


if __name__ == "__main__":
    (DOCS / "speedup.svg").write_text(draw(read_groups()))
