"""What a second thread gains on long calls, and what it loses when another process has the second core."""

from __future__ import annotations

import multiprocessing
import statistics
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from random import Random

import collisions
import families
from collisions import dense
from families import Family, even_product, formula
from libraries import Calls, Ours, native
from problem import Problem, Product, make_ring
from terms import Case
from workloads import Workload, key_of

ROUNDS = 3
GAIN, BUSY = 1.6, 0.9  # targets for the geometric means


def dense_problem(op: str, nvars: int, degrees: Sequence[int], bits: int = 16) -> Family:
    """A product of dense factors of these total degrees. For a gcd, the first times each of the other two."""

    def family(rng: Random) -> list[Problem]:
        first, *others = factors = [dense(make_ring("ZZ", nvars), rng, degree, bits) for degree in degrees]
        inputs = {
            "gcd": [[first, other] for other in others],
            "factor": [factors],
            "product": [[first], others],
            "quotient": [factors, others],
        }
        return [Problem(op, "ZZ", list(map(Product, inputs[op])))]

    return family


FAMILIES: dict[str, Family] = {
    "gcd-sparse": lambda _: [even_product("gcd", 10, 6 * 10**6)],
    "gcd-dense-2-vars": dense_problem("gcd", 2, [380] * 3),
    "gcd-dense-3-vars": dense_problem("gcd", 3, [55] * 3),
    "gcd-dense-5-vars": dense_problem("gcd", 5, [15] * 3),
    "gcd-dense-500-bit": dense_problem("gcd", 3, [27] * 3, 500),
    "gcd-toeplitz-inverse": formula("gcd", 12, collisions.toeplitz_inverse),
    "factor-sparse": lambda _: [even_product("factor", 10, 10**7)],
    "factor-dense-1-var": dense_problem("factor", 1, [750] * 2),
    "factor-dense-2-vars": dense_problem("factor", 2, [260] * 2),
    "factor-dense-3-vars": dense_problem("factor", 3, [54] * 2),
    "factor-dense-5-vars": dense_problem("factor", 5, [12] * 3),
    "factor-fateman": formula("factor", 4, families.fateman(22)),
    "factor-toeplitz": formula("factor", 12, families.toeplitz),
    "product-dense": dense_problem("product", 3, [56] * 2, 200),
    "quotient-dense": dense_problem("quotient", 3, [56] * 2, 200),
}


def seconds(library: str, cases: Sequence[Case], threads: int) -> tuple[float, list[object]]:
    """The time of the calls on a new context, and the lengths of their answers."""
    ours, calls = Ours(library, 0, threads), Calls()
    for case in cases:
        ours.schedule(case, calls)
    spent = calls.make(time.perf_counter)
    lengths = [ours.lib.spf_poly_len(ours.written(poly)) for poly in ours.polys]
    lengths += [ours.lib.spf_factors_len(ours.written(found)) for found in ours.factorizations]
    ours.close()
    return spent, lengths


def spin() -> None:
    while True:
        pass


@contextmanager
def beside(work: Callable[[], None] | None) -> Iterator[None]:
    if work is None:
        yield
        return
    other = multiprocessing.get_context("fork").Process(target=work, daemon=True)
    other.start()
    try:
        yield
    finally:
        other.kill()
        other.join()


def milliseconds(library: str, cases: Sequence[Case]) -> list[float]:
    """The best times on one thread and on two, alone and then beside a busy process. The four take turns."""
    settings = [(work, threads) for work in (None, spin) for threads in (1, 2)]
    best, expected = [float("inf")] * len(settings), None
    for _ in range(ROUNDS):
        for index, (work, threads) in enumerate(settings):
            with beside(work):
                spent, lengths = seconds(library, cases, threads)
            if lengths != (expected := expected or lengths):
                sys.exit("the answer depends on the number of threads")
            best[index] = min(best[index], spent * 1000)
    return best


def compare(library: str, only: Sequence[str]) -> int:
    """Print a row for each family whose name has a part in `only`, and return 0 if the targets are met."""
    chosen = [name for name in FAMILIES if any(part in name for part in only or [""])]
    if not chosen:
        sys.exit("no family matches")
    native()
    source = b"".join(Path(str(path)).read_bytes() for path in (__file__, families.__file__, collisions.__file__))
    print(f"{'family':24}{'1 thread ms':>12}{'2 threads ms':>13}{'gain':>7}{'gain if busy':>14}")
    gains, busy_gains = [], []
    for name in chosen:
        cases = Workload(key_of(name, source), partial(FAMILIES[name], Random(name))).cases()
        one, two, one_busy, two_busy = milliseconds(library, cases)
        gains.append(one / two)
        busy_gains.append(one_busy / two_busy)
        print(f"{name:24}{one:12.0f}{two:13.0f}{gains[-1]:7.2f}{busy_gains[-1]:14.2f}", flush=True)
    gain, busy = statistics.geometric_mean(gains), statistics.geometric_mean(busy_gains)
    is_met = gain >= GAIN and busy >= BUSY
    print(f"{'met' if is_met else 'short'}: mean gain {gain:.2f} of {GAIN}, and {busy:.2f} of {BUSY} if busy")
    return 0 if is_met else 1
