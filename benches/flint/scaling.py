"""How the library's time and memory grow with terms and variables, and what a second thread gains."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Sequence

import threads
from families import even_product
from problem import Problem
from solvers import Run, SparseFactor, run

ROUNDS = 5


def best(library: str, problems: Sequence[Problem], method: str = "auto") -> Run:
    runs: list[Run] = []
    while len(runs) < ROUNDS and sum(r.seconds for r in runs) < 1:
        runs.append(run(lambda: SparseFactor(library, 1, method), problems, 300))
        if runs[-1].failure:
            sys.exit(runs[-1].failure)
    return min(runs, key=lambda r: r.seconds)


def growth(library: str) -> None:
    print(f"{'':18}{'terms':>9}{'variables':>10}{'ms':>10}{'MB':>7}{'time ratio':>12}{'memory ratio':>14}")
    for op, method in (("gcd", "auto"), ("gcd", "weights"), ("factor", "auto"), ("factor", "moments")):
        runs: dict[tuple[int, int], Run] = {}
        for terms, nvars in ((10**5, 10), (10**6, 10), (10**7, 10), (10**6, 40)):
            now = runs[terms, nvars] = best(library, [even_product(op, nvars, terms)], method=method)
            row = f"{op + ' ' + method:18}{terms:9}{nvars:10}{now.seconds * 1000:10.1f}{now.megabytes:7.0f}"
            if before := runs.get((terms // 10, 10) if nvars == 10 else (terms, 10)):
                row += f"{now.seconds / before.seconds:12.1f}{max(now.megabytes, 1) / max(before.megabytes, 1):14.1f}"
            print(row, flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", help="path of libsparsefactor.so")
    parser.add_argument("part", choices=("growth", "threads"))
    parser.add_argument("only", nargs="*", help="for threads, parts of the names of families; by default all")
    options = parser.parse_args()
    if options.part == "threads":
        return threads.compare(options.library, options.only)
    growth(options.library)
    return 0


if __name__ == "__main__":
    sys.exit(main())
