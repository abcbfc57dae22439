"""Time the library beside FLINT call for call in C, with no interpreter between calls, and compare the answers."""

from __future__ import annotations

import argparse
import ctypes
import hashlib
import sys
import time
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import workloads
from libraries import Calls, Flint, Ours, native
from solvers import Failure, in_child
from targets import Target, choose, judge
from terms import Case

GCD, FACTOR, MODULAR = Target(5, 1.5), Target(20, 5), Target(4, 1)
TARGETS = {
    "gcd": GCD,
    "factor": FACTOR,
    "univariate": Target(2, 0.9),
    "applied-gcd": GCD,
    "applied-factor": FACTOR,
    "collisions": Target(8, 1.2),
    "arithmetic": Target(2, 0.8),
    "trivial": Target(0.5, 0.5),
}
MODULAR_TARGETS = TARGETS | dict.fromkeys(("gcd", "factor", "applied-gcd", "applied-factor"), MODULAR)
CLOCKS = {"wall": time.perf_counter, "cpu": time.process_time}
PASSES, PATIENCE = 5, 1.0  # the most passes, and the seconds after which no new one starts
SHORTEST_PASS, MOST_CALLS, MOST_TERMS = 0.002, 400, 300_000  # a shorter pass is repeated, within these bounds


@dataclass
class Timing:
    seconds: float
    answers: list[bytes]  # a digest of each


def settle_allocator() -> None:
    """Fix the GNU allocator's thresholds at the values that they reach in a long-running program.

    Otherwise what loading happened to free decides which library pays for fresh pages, and short calls vary threefold.
    """
    trim_threshold, mmap_threshold, libc = -1, -3, ctypes.CDLL(None)
    if hasattr(libc, "mallopt"):
        libc.mallopt(mmap_threshold, 32 << 20)
        libc.mallopt(trim_threshold, 64 << 20)


def passes(start: Callable[[], Flint | Ours], cases: Sequence[Case], clock: Callable[[], float]) -> Iterator[Timing]:
    """Yield the best pass. Each has a new context, and each call its own copy of the inputs and fresh outputs."""
    terms = sum(len(poly) for case in cases for poly in case.inputs)
    times: list[float] = []
    answers: list[bytes] = []
    copies, spent = 1, 0.0
    # The first pass finds the allocator cold, so slow loading alone does not rule out a second.
    while len(times) < PASSES and (spent if len(times) > 1 else sum(times)) < PATIENCE:
        began, library, calls = clock(), start(), Calls()
        readers = [library.schedule(case, calls) for _ in range(copies) for case in cases]
        times.append(calls.make(clock) / copies)
        spent += clock() - began
        answers = answers or [hashlib.sha1(repr(read()).encode()).digest() for read in readers]
        library.close()
        copies = max(1, min(int(SHORTEST_PASS / min(times)), MOST_CALLS // len(cases), MOST_TERMS // (terms + 1)))
    yield Timing(min(times), answers)


def speedup(name: str, workload: workloads.Workload, options: argparse.Namespace) -> float | None:
    """Print one row and return its ratio: 0 if we fail or are wrong, None if only FLINT fails."""
    cases = workload.cases()

    def measure(start: Callable[[], Flint | Ours]) -> Timing | Failure:
        return in_child(partial(passes, start, cases, CLOCKS[options.clock]), {"the family": options.limit})

    ours = measure(partial(Ours, options.library, options.prime, options.threads))
    if isinstance(ours, Failure):
        print(f"{name:48} ours: {ours}", flush=True)
        return 0
    key = f"{workload.key}-flint-{options.prime}-{options.clock}-{round(options.limit)}"
    theirs = workloads.cached(key, partial(measure, partial(Flint, options.prime)), options.reuse)
    if isinstance(theirs, Failure):
        print(f"{name:48} FLINT: {theirs}; ours: {ours.seconds * 1000:.4f} ms, unchecked and not counted", flush=True)
        return None
    if wrong := [number for number, (a, b) in enumerate(zip(ours.answers, theirs.answers), 1) if a != b]:
        print(f"{name:48} WRONG ANSWER to problems {wrong[:10]}", flush=True)
        return 0
    ratio = theirs.seconds / ours.seconds
    print(
        f"{name:48} {len(cases):6} {theirs.seconds * 1000:12.4f} {ours.seconds * 1000:12.4f} {ratio:9.2f}", flush=True
    )
    return ratio


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", help="path of libsparsefactor.so")
    parser.add_argument("only", nargs="*", help="groups, or parts of the names of families; by default all")
    parser.add_argument("--data", type=Path, metavar="FOLDER", help="time its problems instead of generated ones")
    parser.add_argument("--seed", default="0")
    parser.add_argument("--prime", type=int, default=0, help="work modulo this prime, which is below 2^64")
    parser.add_argument("--threads", type=int, default=1, help="for our library; FLINT has one")
    parser.add_argument("--reuse", action="store_true", help="take FLINT's times and answers from an earlier run")
    parser.add_argument("--clock", choices=CLOCKS, default="wall", help="cpu is steadier on a busy machine")
    parser.add_argument("--limit", type=float, default=60, help="seconds for one library on one family")
    parser.add_argument("--target", type=float, nargs=2, metavar=("MEAN", "FLOOR"))
    parser.add_argument("--list", action="store_true", help="only print the names of the families")
    options = parser.parse_intermixed_args()

    targets = MODULAR_TARGETS if options.prime else TARGETS
    families = dict(workloads.from_folder(options.data) if options.data else workloads.generated(options.seed))
    chosen = choose(families, options.only or list(targets), targets)
    if not chosen:
        parser.error("no family matches")
    if options.list:
        print(*chosen, sep="\n")
        return 0

    native()  # compiled once, before the children start
    settle_allocator()
    title = f"family, modulo {options.prime}" if options.prime else "family"
    print(f"{title:48} {'calls':>6} {'FLINT ms':>12} {'ours ms':>12} {'ratio':>9}", flush=True)
    groups: dict[str, list[float]] = defaultdict(list)
    for name in chosen:
        if (ratio := speedup(name, families[name], options)) is not None:
            groups[name.split("/")[0]].append(ratio)
    return judge(groups, targets, options.target)


if __name__ == "__main__":
    sys.exit(main())
