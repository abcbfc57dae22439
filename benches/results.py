"""The saved output of `benches/flint/run native` and `benches/flint/run bench`, sorted by kind of work."""

from __future__ import annotations

import argparse
import re
import statistics
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parents[1]

# The kinds of real work, with the beginnings of the names of their families.
KINDS = {
    "Feynman integrals": ("feyncalc", "lewis-fermat-test4", "maier-aajamp", "pfd", "pld-components"),
    "differential equations": ("canonica", "fuchsia", "identifiability", "maier-prop4l", "ore"),
    "Markov chains": ("storm",),
    "elimination": ("minimair", "pld-resultants", "symbolicdata", "sympy"),
    "published dense tests": ("lewis-fermat-gcd-dense",),
    "other": ("",),
}
REAL = {"gcd": "gcds", "factor": "factoring"}
BEST_CASE = {
    "polybench": "about 2,000 terms",
    "large": "up to a million terms",
    "modular": "modulo primes",
}
GENERATED = {
    "applied-gcd": "gcds like those of real work",
    "applied-factor": "factoring like that of real work",
    "collisions": "inputs with many collisions",
    "arithmetic": "sums, products and quotients",
    "trivial": "trivial gcds",
}


@dataclass
class Row:
    name: str
    prime: int  # 0 over ZZ, or where the family chooses its own
    calls: int  # that the times cover
    flint: float  # milliseconds
    ours: float
    ratio: float
    kernels: dict[str, float]  # the ratio under each SPF_SIMD

    @property
    def group(self) -> str:
        return self.name.partition("/")[0]

    @property
    def kind(self) -> str:
        return next(kind for kind, starts in KINDS.items() if self.name.partition("/")[2].startswith(starts))


@dataclass
class Section:
    title: str
    kinds: dict[str, list[Row]]


def read(path: Path) -> Iterator[Row]:
    head, prime = "", 0
    for line in path.read_text().splitlines():
        if line.startswith("family"):
            head, prime = line, int(modulo[1]) if (modulo := re.search(r"modulo (\d+)", line)) else 0
        elif re.fullmatch(r"\S+/\S+( +[\d.]+)+", line):
            name, *fields = line.split()
            calls = int(fields.pop(0)) if "calls" in head else 1
            flint, ours, ratio, *more = map(float, fields)
            yield Row(name, prime, calls, flint, ours, ratio, dict(zip(head.split("MB")[-1].split(), more[2:])))
        elif re.match(r"\S+/\S+ ", line) and "not counted" not in line:
            raise SystemExit(f"{path} reports a failure of ours, which a mean would hide: {line}")


def read_arguments(description: str | None) -> list[Row]:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("outputs", type=Path, nargs="+", help="files that hold the output")
    return [row for path in parser.parse_args().outputs for row in read(path)]


def select(rows: Sequence[Row], *groups: str, prime: int = 0) -> list[Row]:
    return [row for row in rows if row.group in groups and row.prime == prime]


def sections(rows: Sequence[Row]) -> list[Section]:
    """Real work first, and random sparse products second."""
    listed = [
        Section(f"Real work: {label}", {kind: [r for r in select(rows, group) if r.kind == kind] for kind in KINDS})
        for group, label in REAL.items()
    ]
    for title, groups in (("Best case: random sparse products", BEST_CASE), ("Other generated inputs", GENERATED)):
        listed.append(Section(title, {label: select(rows, group) for group, label in groups.items()}))
    for section in listed:
        section.kinds = {kind: members for kind, members in section.kinds.items() if members}
    return [section for section in listed if section.kinds]


def mean(rows: Sequence[Row]) -> float:
    return statistics.geometric_mean(row.ratio for row in rows)


def figure(value: float, digits: int = 2) -> str:
    """At least so many significant digits."""
    whole = int(f"{value:.{digits - 1}e}".partition("e")[2]) + 1
    return f"{value:,.{max(0, digits - whole)}f}"
