"""Rewrite the tables of times beside FLINT in the README and docs/performance.md, from saved output.

A comment `<!-- table: NAME -->` stands before each table. One for which the output has no rows is left as it is.
"""

from __future__ import annotations

import re
import statistics
from collections.abc import Callable, Iterable, Sequence

from results import BEST_CASE, GENERATED, KINDS, REAL, ROOT, Row, figure, mean, read_arguments, select

MARKED = re.compile(r"(<!-- table: (\S+) -->\n\n)((?:\|.*\n)*)")
KERNELS = {"avx2": "AVX2", "portable": "Portable"}


def table(head: Sequence[str], lines: Iterable[Sequence[str]], labels: int = 1) -> str:
    """The first `labels` columns hold words, and the others figures."""
    body = "".join(f"| {' | '.join(cells)} |\n" for cells in lines)
    return body and f"| {' | '.join(head)} |\n|{'---|' * labels}{'---:|' * (len(head) - labels)}\n{body}"


def gather(rows: Iterable[Row], key: Callable[[Row], str]) -> dict[str, list[Row]]:
    gathered: dict[str, list[Row]] = {}
    for row in rows:
        gathered.setdefault(key(row), []).append(row)
    return gathered


def spread(rows: Sequence[Row]) -> list[str]:
    ratios = [row.ratio for row in rows]
    return [str(len(rows)), figure(mean(rows)), figure(min(ratios)), figure(max(ratios))]


def summary(title: str, gathered: dict[str, list[Row]]) -> str:
    lines = [[label, *spread(rows)] for label, rows in gathered.items() if rows]
    return table([title, "Families", "Geometric mean", "Worst", "Best"], lines)


def times(row: Row) -> list[str]:
    return [figure(row.flint, 3), figure(row.ours, 3), figure(row.ratio)]


def headline(rows: Sequence[Row]) -> str:
    def cells(members: Sequence[Row]) -> list[str]:
        columns = ([row for row in members if re.search(rf"(^|/){op}[-/]", row.name)] for op in REAL)
        return [figure(mean(column)) if column else "" for column in columns]

    real, best = select(rows, *REAL), select(rows, "polybench", "large")
    if not real or not best:
        return ""
    kinds = gather(real, lambda row: row.kind)
    lines = [[f"Real work: {kind}", *cells(kinds[kind])] for kind in KINDS if kind in kinds]
    lines.append(["**All real work**", *(cell and f"**{cell}**" for cell in cells(real))])
    lines.append(["Its worst family", *(figure(min(row.ratio for row in select(real, op))) for op in REAL)])
    for group in ("polybench", "large"):
        lines.append([f"Best case: random sparse products, {BEST_CASE[group]}", *cells(select(best, group))])
    return table(["Inputs", "Gcds", "Factoring"], lines)


def real_families(rows: Sequence[Row]) -> str:
    lines = [[row.name, row.kind, f"{row.calls:,}", *times(row)] for row in select(rows, *REAL)]
    return table(["Family", "Kind", "Calls", "FLINT, ms", "Ours, ms", "Ratio"], lines, labels=2)


def real_summary(rows: Sequence[Row]) -> str:
    real = (row for row in rows if row.group in REAL)
    return summary(
        "Problems", gather(real, lambda r: f"{REAL[r.group]} over `{f'GF({r.prime})' if r.prime else 'ZZ'}`")
    )


def python_groups(rows: Sequence[Row]) -> str:
    def capped(members: Sequence[Row], kernel: str) -> str:
        ratios = [row.kernels[kernel] for row in members if kernel in row.kernels]
        return figure(statistics.geometric_mean(ratios)) if ratios else ""

    lines = [
        [group, *spread(members), *(capped(members, kernel) for kernel in KERNELS)]
        for group, members in gather(rows, lambda row: row.group).items()
    ]
    return table(["Group", "Families", "Geometric mean", "Worst", "Best", "Mean, AVX2", "Mean, portable"], lines)


def python_families(rows: Sequence[Row]) -> str:
    lines = [[r.name, *times(r), *(figure(r.kernels[k]) if k in r.kernels else "" for k in KERNELS)] for r in rows]
    return table(["Family", "FLINT, ms", "Ours, ms", "Ratio", *KERNELS.values()], lines)


def tables(rows: Sequence[Row]) -> dict[str, str]:
    generated, cliffs = select(rows, *GENERATED), select(rows, "cliffs")
    best, other = select(rows, *BEST_CASE), select(rows, "structured", "small")
    slow = sorted(cliffs, key=lambda row: row.ratio)[:10]
    return {
        "headline": headline(rows),
        "real": real_summary(rows),
        "real-families": real_families(rows),
        "best-case": python_groups(best),
        "best-case-families": python_families(best),
        "generated": summary("Group", gather(generated, lambda row: row.group)),
        "generated-families": summary(
            "Names that begin with", gather(generated, lambda row: re.split(r"-\d", row.name)[0])
        ),
        "structured": python_groups(other),
        "structured-families": python_families(other),
        "cliffs": summary("Group", {"cliffs": cliffs}),
        "cliffs-families": table(["Family", "FLINT, ms", "Ours, ms", "Ratio"], ([r.name, *times(r)] for r in slow)),
    }


if __name__ == "__main__":
    made = tables(read_arguments(__doc__))
    for page in (ROOT / "README.md", ROOT / "docs/performance.md"):
        page.write_text(MARKED.sub(lambda found: found[1] + (made[found[2]] or found[3]), page.read_text()))
