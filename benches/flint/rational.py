"""Time programs on fractions beside FLINT's `fmpz_mpoly_q`, compare the answers, and show how a sum's time grows."""

from __future__ import annotations

import argparse
import json
import lzma
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import flint
from programs import FAMILIES, Program, partial_fractions, recorded
from targets import Target, judge

TARGETS = {"fractions": Target(3, 0.8), "long": Target(1, 0.8)}
DATA_TARGETS = {"fractions": Target(5, 1.5)}
SUMMANDS, MOST_GROWTH = (100, 1000, 10_000, 100_000), 15


class Outcome(NamedTuple):
    seconds: float
    computing: int  # the most bytes held until the last step
    expanded: int  # the same until the results have been expanded too
    answers: str


def build(library: Path, folder: Path) -> Path:
    here, runner = Path(__file__).resolve().parent, folder / "rational"
    theirs = next(Path(flint.__file__).parents[1].glob("python_flint.libs/libflint*"))
    flags = ["-O2", "-Wall", "-Wextra", "-Werror", f"-I{here.parents[1] / 'include'}", f"-Wl,-rpath,{theirs.parent}"]
    subprocess.run(["cc", *flags, here / "rational.c", library.resolve(), theirs, "-o", runner], check=True)
    return runner


def run(runner: Path, library: str, programs: Sequence[Program]) -> Outcome:
    """Each program runs in a process of its own, and their times and their peaks are added."""
    seconds, computing, expanded, answers = 0.0, 0, 0, ""
    for program in programs:
        done = subprocess.run([runner, library], input=str(program), stdout=subprocess.PIPE, text=True, check=True)
        row = done.stdout.split(maxsplit=3)
        seconds, computing, expanded = seconds + float(row[0]), computing + int(row[1]), expanded + int(row[2])
        answers += row[3].replace(" ", "")
    return Outcome(seconds, computing, expanded, answers)


def generated(name: str, seed: str) -> list[Program]:
    nvars, write = FAMILIES[name]
    write(program := Program(nvars, seed + name))
    return [program]


def stored(path: Path) -> list[Program]:
    data = lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()
    return [recorded(line["nvars"], line["steps"]) for line in map(json.loads, data.splitlines())]


def compare(runner: Path, name: str, programs: Sequence[Program]) -> tuple[float, float, float]:
    """Print one row. Return how many times as fast we are, or 0 for a wrong answer, and our peaks over FLINT's."""
    theirs, ours = run(runner, "flint", programs), run(runner, "ours", programs)
    ratio = theirs.seconds / ours.seconds if ours.answers == theirs.answers else 0
    times = f"{theirs.seconds * 1000:10.2f} {ours.seconds * 1000:10.2f} {ratio:8.2f}"
    peaks = "".join(f" {peak // 1000:10}" for peak in (theirs.expanded, ours.computing, ours.expanded))
    print(f"{name:32} {times}{peaks}", "" if ratio else "WRONG", flush=True)
    return ratio, ours.computing / theirs.expanded, ours.expanded / theirs.expanded


def growth(runner: Path, seed: str) -> int:
    """Print the times of ever longer sums whose results are of one size, and return the exit status."""
    times = []
    for count in SUMMANDS:
        partial_fractions(count, 6, program := Program(3, seed))
        times.append(run(runner, "ours", [program]).seconds)
        print(f"{count:8} summands {times[-1] * 1000:10.2f} ms", flush=True)
    worst = max(later / earlier for earlier, later in pairwise(times))
    print("met:" if worst <= MOST_GROWTH else "short:", f"ten times the summands cost {worst:.1f}x of {MOST_GROWTH}")
    return int(worst > MOST_GROWTH)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", type=Path, help="path of libsparsefactor.so")
    parser.add_argument("only", nargs="*", help="parts of the names of families, or `growth`; by default all families")
    parser.add_argument("--data", type=Path, metavar="FOLDER", help="run its programs instead of generated ones")
    parser.add_argument("--seed", default="0")
    options = parser.parse_intermixed_args()
    with tempfile.TemporaryDirectory() as folder:
        runner = build(options.library, Path(folder))
        if options.only == ["growth"]:
            return growth(runner, options.seed)
        families = {name: partial(generated, name, options.seed) for name in FAMILIES}
        if options.data:
            paths = sorted(options.data.glob("fractions/*.jsonl*"))
            families = {path.name.rpartition(".jsonl")[0]: partial(stored, path) for path in paths}
        chosen = [name for name in families if not options.only or any(part in name for part in options.only)]
        if not chosen:
            parser.error("no family matches")
        peaks = "".join(f" {title:>10}" for title in ("FLINT kB", "ours kB", "expanded"))
        print(f"{'family':32} {'FLINT ms':>10} {'ours ms':>10} {'ratio':>8}{peaks}")
        ratios, *columns = zip(*(compare(runner, name, families[name]()) for name in chosen))
        for title, shares in zip(("as fractions", "also expanded"), columns):
            within = f"{sum(share <= 1 for share in shares)} of {len(shares)} families"
            print(f"memory {title}: at most FLINT's on {within}, and {max(shares):.2f} times it at worst")
        groups: dict[str, list[float]] = {}
        for name, ratio in zip(chosen, ratios):
            groups.setdefault("long" if name.startswith("long-") and not options.data else "fractions", []).append(
                ratio
            )
        return judge(groups, DATA_TARGETS if options.data else TARGETS, None)


if __name__ == "__main__":
    sys.exit(main())
