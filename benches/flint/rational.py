"""Time programs on fractions beside FLINT's `fmpz_mpoly_q`, compare the answers, and show how a sum's time grows."""

from __future__ import annotations

import argparse
import subprocess
import sys
import tempfile
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import flint
from programs import FAMILIES, Program, partial_fractions
from targets import Target, judge

TARGETS = {"fractions": Target(3, 0.8)}
SUMMANDS, MOST_GROWTH = (100, 1000, 10_000, 100_000), 15


class Outcome(NamedTuple):
    seconds: float
    bytes: int
    answers: str


def build(library: Path, folder: Path) -> Path:
    here, runner = Path(__file__).resolve().parent, folder / "rational"
    theirs = next(Path(flint.__file__).parents[1].glob("python_flint.libs/libflint*"))
    flags = ["-O2", "-Wall", "-Wextra", "-Werror", f"-I{here.parents[1] / 'include'}", f"-Wl,-rpath,{theirs.parent}"]
    subprocess.run(["cc", *flags, here / "rational.c", library.resolve(), theirs, "-o", runner], check=True)
    return runner


def run(runner: Path, library: str, program: Program) -> Outcome:
    done = subprocess.run([runner, library], input=str(program), stdout=subprocess.PIPE, text=True, check=True)
    seconds, held, answers = done.stdout.split(maxsplit=2)
    return Outcome(float(seconds), int(held), answers.replace(" ", ""))


def speedup(runner: Path, name: str, seed: str) -> float:
    """Print one row and return its ratio, which is 0 for a wrong answer."""
    nvars, write = FAMILIES[name]
    write(program := Program(nvars, seed + name))
    theirs, ours = run(runner, "flint", program), run(runner, "ours", program)
    ratio = theirs.seconds / ours.seconds if ours.answers == theirs.answers else 0
    times = f"{theirs.seconds * 1000:10.2f} {ours.seconds * 1000:10.2f} {ratio:8.2f}"
    print(f"{name:32} {times} {theirs.bytes // 1000:10} {ours.bytes // 1000:10}", "" if ratio else "WRONG", flush=True)
    return ratio


def growth(runner: Path, seed: str) -> int:
    """Print the times of ever longer sums whose results are of one size, and return the exit status."""
    times = []
    for count in SUMMANDS:
        partial_fractions(count, 6, program := Program(3, seed))
        times.append(run(runner, "ours", program).seconds)
        print(f"{count:8} summands {times[-1] * 1000:10.2f} ms", flush=True)
    worst = max(later / earlier for earlier, later in pairwise(times))
    print("met:" if worst <= MOST_GROWTH else "short:", f"ten times the summands cost {worst:.1f}x of {MOST_GROWTH}")
    return int(worst > MOST_GROWTH)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", type=Path, help="path of libsparsefactor.so")
    parser.add_argument("only", nargs="*", help="parts of the names of families, or `growth`; by default all families")
    parser.add_argument("--seed", default="0")
    options = parser.parse_intermixed_args()
    with tempfile.TemporaryDirectory() as folder:
        runner = build(options.library, Path(folder))
        if options.only == ["growth"]:
            return growth(runner, options.seed)
        chosen = [name for name in FAMILIES if not options.only or any(part in name for part in options.only)]
        if not chosen:
            parser.error("no family matches")
        print(f"{'family':32} {'FLINT ms':>10} {'ours ms':>10} {'ratio':>8} {'FLINT kB':>10} {'ours kB':>10}")
        return judge({"fractions": [speedup(runner, name, options.seed) for name in chosen]}, TARGETS, None)


if __name__ == "__main__":
    sys.exit(main())
