"""Times an unchanged python-flint program with and without libsparsefactor_flint.so, and compares its answers.

Two processes load the same family and take turns. Each reports its least processor time.
"""

from __future__ import annotations

import argparse
import hashlib
import itertools
import math
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from random import Random
from typing import Any

import applied
import families
import flint
import workloads
from problem import Poly, Problem, Product, make_ring

FLOOR = 0.85
TARGETS = {"polybench": 10.0}
METHODS = {"gcd": "gcd", "factor": "factor", "squarefree": "factor_squarefree"}
ROUNDS = 5


def edge(kind: str, nvars: int, terms: int, rng: Random) -> list[Problem]:
    """Small calls of one kind, around the sizes at which the library starts to take them."""
    ring = make_ring("ZZ", nvars)
    degree = max(2, int((2 * terms) ** (1 / nvars)))

    def poly(length: int = terms) -> Poly:
        return families.sparse(ring, rng, length, lambda: [rng.randint(0, degree) for _ in range(nvars)], 10)

    def problem() -> Problem:
        f, g, h = (poly(math.isqrt(terms)) for _ in range(3))
        inputs: dict[str, Callable[[], list[Poly]]] = {
            "monomial": lambda: [poly(), poly(1)],
            "short": lambda: [poly(), poly(2)],
            "coprime": lambda: [poly(), poly()],
            "equal": lambda: [f * g, 2 * f * g],
            "divides": lambda: [f * g, f],
            "common": lambda: [f * g, f * h],
            "factor": lambda: [f * g],
            "squarefree": lambda: [f * f * g],
        }
        return Problem(kind if kind in METHODS else "gcd", "ZZ", inputs[kind]())

    return [problem() for _ in range(100)]


def all_families(data: Path | None) -> Iterator[tuple[str, Callable[[], list[Problem]]]]:
    if data:
        yield from ((name, workload.problems) for name, workload in workloads.from_folder(data))
        return
    for name, family in (families.FAMILIES | applied.FAMILIES).items():
        if name.startswith(("polybench/", "applied-", "small/gcd-tiny", "small/factor-tiny")):
            yield name, partial(family, Random(name))
    kinds = ("monomial", "short", "coprime", "equal", "divides", "common", "factor", "squarefree")
    for kind, nvars, terms in itertools.product(kinds, (1, 2, 3, 6), (4, 16, 200)):
        name = f"edges/{kind}-{nvars}-vars-{terms}"
        yield name, partial(edge, kind, nvars, terms, Random(name))


def call_of(problem: Problem, options: argparse.Namespace) -> Callable[[], Any]:
    inputs = [math.prod(f.factors) if isinstance(f, Product) else f for f in problem.inputs]
    polys: list[Poly] = inputs
    if options.prime or options.ordering != "lex":
        kind = partial(flint.nmod_mpoly_ctx.get, modulus=options.prime) if options.prime else flint.fmpz_mpoly_ctx.get
        ring = kind(problem.ring.names(), ordering=options.ordering)
        reduce = (lambda c: int(c) % options.prime) if options.prime else int
        polys = [ring.from_dict({e: reduce(c) for e, c in f.terms()}) for f in polys]
    return partial(getattr(polys[0], METHODS[problem.op]), *polys[1:])


def spelling(answer: Any) -> str:
    if isinstance(answer, tuple):
        return str((answer[0], sorted((str(base), exponent) for base, exponent in answer[1])))
    return str(answer)


def serve(options: argparse.Namespace) -> None:
    """Answer `load NAME COUNT` with a count of calls and a digest of their answers, and `time` with their time.

    For a count of 0, calls are taken in a seeded order until they have used `--seconds`.
    """
    known = dict(all_families(options.data))
    calls: list[Callable[[], Any]] = []
    for command, *words in map(str.split, sys.stdin):
        if command == "load":
            problems, count = known[words[0]](), int(words[1])
            Random(0).shuffle(problems)
            calls, digest, spent = [], hashlib.sha1(), 0.0
            for problem in problems[: count or None]:
                calls.append(call_of(problem, options))
                start = time.process_time()
                answer = calls[-1]()
                spent += time.process_time() - start
                digest.update(spelling(answer).encode())
                if not count and spent > options.seconds:
                    break
            print(len(calls), digest.hexdigest(), spent, flush=True)
        else:
            start = time.process_time()
            for call in calls:
                call()
            print(time.process_time() - start, flush=True)


class Worker:
    def __init__(self, preload: str) -> None:
        command, environment = [sys.executable, "-B", *sys.argv, "--serve"], os.environ | {"LD_PRELOAD": preload}
        self.process = subprocess.Popen(
            command, env=environment, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        )

    def ask(self, command: str) -> list[str]:
        assert self.process.stdout
        print(command, file=self.process.stdin, flush=True)
        return self.process.stdout.readline().split() or sys.exit(f"a worker died in `{command}`")


def measure(name: str, alone: Worker, preloaded: Worker) -> float:
    count, expected, spent = alone.ask(f"load {name} 0")
    _, digest, _ = preloaded.ask(f"load {name} {count}")
    theirs, ours = [float(spent)], []
    # A long call is not repeated, and short ones are repeated more.
    for _ in range(1 if float(spent) > 1 else ROUNDS if float(spent) > 0.01 else 5 * ROUNDS):
        theirs += map(float, alone.ask("time") if float(spent) <= 1 else [])
        ours += map(float, preloaded.ask("time"))
    ratio = min(theirs) / min(ours) if digest == expected else 0
    times = "".join(f"{1e6 * min(each) / int(count):12.2f}" for each in (theirs, ours))
    print(f"{name:44}{count:>6}{times}{ratio:9.2f}" + ("" if ratio else "  WRONG"), flush=True)
    return ratio


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", type=Path, help="the path of libsparsefactor_flint.so")
    parser.add_argument("words", nargs="*", help="run only the families whose names hold one of these")
    parser.add_argument("--data", type=Path, help="a folder of problems, in place of the generated ones")
    parser.add_argument("--prime", type=int, default=0, help="reduce the inputs modulo this prime of one word")
    parser.add_argument("--ordering", choices=("lex", "deglex", "degrevlex"), default="lex")
    parser.add_argument("--seconds", type=float, default=0.1, help="FLINT's time for the sample of each family")
    parser.add_argument("--serve", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.serve:
        return serve(options)
    names = [name for name, _ in all_families(options.data) if any(w in name for w in options.words or [""])]
    if not names or not options.library.is_file():
        parser.error("no family has such a name" if not names else f"{options.library} is no file")
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    workers = Worker(""), Worker(str(options.library.resolve()))
    print(f"{'family':44}{'calls':>6}{'FLINT, µs':>12}{'preloaded':>12}{'ratio':>9}")
    groups: dict[str, list[float]] = {}
    for name in names:
        groups.setdefault(name.partition("/")[0], []).append(measure(name, *workers))
    short = []
    for group, ratios in groups.items():
        mean = statistics.geometric_mean(ratios) if min(ratios) else 0
        print(f"{group}: {len(ratios)} families, mean {mean:.2f}, worst {min(ratios):.2f}, best {max(ratios):.2f}")
        if mean < TARGETS.get(group, 0) or min(ratios) < FLOOR:
            short.append(group)
    print(f"short: {', '.join(short)}" if short else "met")
    sys.exit(bool(short))


if __name__ == "__main__":
    main()
