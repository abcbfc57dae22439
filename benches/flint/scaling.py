"""How the library's time and memory grow with terms and variables, and what a second thread gains."""

from __future__ import annotations

import argparse
import statistics
import sys
from collections.abc import Sequence
from random import Random

from families import FAMILIES, by_total_degree, sparse
from problem import Problem, Product, make_ring
from solvers import Run, SparseFactor, run

ROUNDS = 5


def best(library: str, problems: Sequence[Problem], threads: int = 1, method: str = "auto") -> Run:
    runs: list[Run] = []
    while len(runs) < ROUNDS and sum(r.seconds for r in runs) < 1:
        runs.append(run(lambda: SparseFactor(library, threads, method), problems, 300))
        if runs[-1].failure:
            sys.exit(runs[-1].failure)
    return min(runs, key=lambda r: r.seconds)


def planted(op: str, nvars: int, terms: int) -> Problem:
    """Inputs of about `terms` terms each, from two factors of equal length."""
    ring, rng = make_ring("ZZ", nvars), Random(terms + nvars)
    g, a, b = (sparse(ring, rng, round(terms**0.5), by_total_degree(rng, nvars, 15, 30), 30) for _ in range(3))
    return Problem(op, "ZZ", [Product([g, a]), Product([g, b])][: 2 if op == "gcd" else 1])


def growth(library: str) -> None:
    print(f"{'':18}{'terms':>9}{'variables':>10}{'ms':>10}{'MB':>7}{'time ratio':>12}{'memory ratio':>14}")
    for op, method in (("gcd", "auto"), ("gcd", "weights"), ("factor", "auto"), ("factor", "moments")):
        runs: dict[tuple[int, int], Run] = {}
        for terms, nvars in ((10**5, 10), (10**6, 10), (10**7, 10), (10**6, 40)):
            now = runs[terms, nvars] = best(library, [planted(op, nvars, terms)], method=method)
            row = f"{op + ' ' + method:18}{terms:9}{nvars:10}{now.seconds * 1000:10.1f}{now.megabytes:7.0f}"
            if before := runs.get((terms // 10, 10) if nvars == 10 else (terms, 10)):
                row += f"{now.seconds / before.seconds:12.1f}{max(now.megabytes, 1) / max(before.megabytes, 1):14.1f}"
            print(row, flush=True)


def threads(library: str) -> None:
    """The serial share is what Amdahl's law makes of the gain, and so includes all losses to threading."""
    print(f"{'family':38}{'1 thread ms':>12}{'2 threads ms':>13}{'gain':>7}")
    for group in ("large", "small"):
        gains = []
        for name in (name for name in FAMILIES if name.startswith(group)):
            problems = FAMILIES[name](Random(name + "0"))
            one, two = (best(library, problems, count).seconds * 1000 / len(problems) for count in (1, 2))
            gains.append(one / two)
            print(f"{name:38}{one:12.3f}{two:13.3f}{one / two:7.2f}", flush=True)
        mean = statistics.geometric_mean(gains)
        print(f"{group}: mean gain {mean:.2f}, serial share {min(2 / mean - 1, 1):.0%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", help="path of libsparsefactor.so")
    parser.add_argument("part", choices=("growth", "threads"))
    options = parser.parse_args()
    {"growth": growth, "threads": threads}[options.part](options.library)


if __name__ == "__main__":
    main()
