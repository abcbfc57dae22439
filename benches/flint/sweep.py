"""Vary one property of the inputs at a time over three orders of magnitude, beside FLINT, PARI and Singular."""

from __future__ import annotations

import argparse
import itertools
import re
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass
from random import Random

from problem import Problem, make_ring, parse
from solvers import Failure, Flint, SparseFactor, in_child

# Seconds added to both times: for the interpreter's part in a call, and for clocks that count milliseconds.
GRACE = {"FLINT": 0.0001, "PARI": 0.002, "Singular": 0.002}
FLOOR = 0.7
Outcome = tuple[float, int]  # seconds, and the number of factors or the terms of the gcd


@dataclass
class Case:
    """Each input is the product of some texts. `modulus` is a polynomial in `a`, and `prime` is 0 in characteristic 0."""

    op: str
    nvars: int
    inputs: list[list[str]]
    prime: int = 0
    modulus: str = ""

    @property
    def domain(self) -> str:
        base = f"GF({self.prime})" if self.prime else "QQ" if self.modulus else "ZZ"
        return f"{base}[a]/({self.modulus})" if self.modulus else base

    @property
    def texts(self) -> list[str]:
        return ["*".join(f"({factor})" for factor in factors) for factors in self.inputs]


class Draw:
    """Random polynomials as text. With a `width` above 1, each coefficient is a polynomial in `a`."""

    def __init__(self, name: str, bits: int = 10, width: int = 1) -> None:
        self.rng, self.bits, self.width = Random(name), bits, width

    def scalar(self) -> str:
        numbers = [self.rng.getrandbits(self.bits) + 1 for _ in range(self.width)]
        return "(" + "+".join(f"{n}*a^{j}" if j else str(n) for j, n in enumerate(numbers)) + ")"

    def terms(self, exponents: list[list[int]]) -> str:
        monomials = ("".join(f"*x{i + 1}^{e}" for i, e in enumerate(row) if e) for row in exponents)
        return "+".join(self.scalar() + monomial for monomial in monomials) + "+1"

    def sparse(self, nvars: int, terms: int, degree: int) -> str:
        used = [set(self.rng.sample(range(nvars), min(nvars, 5))) for _ in range(terms)]
        return self.terms([[self.rng.randint(0, degree) * (i in row) for i in range(nvars)] for row in used])

    def dense(self, *degrees: int) -> str:
        rows = [list(row) for row in itertools.product(*(range(degree + 1) for degree in degrees))]
        return self.terms(rows[:-1]) + "+" + "*".join(f"x{i + 1}^{e}" for i, e in enumerate(degrees))

    def narrow(self, degree: int, slope: int = 0) -> str:
        """Of degree 2 along one direction, which is an axis if `slope` is 0."""
        steps = [(i, self.rng.randint(0, degree)) for i in (0, 0, 1, 1, 2, 2)]
        return self.terms([[i + slope * j, j] for i, j in steps])


def irreducible(prime: int, degree: int) -> tuple[int, str]:
    """The least degree from this one on for which 1 + a + a^2 + ... is irreducible, and that polynomial."""
    n = next(n for n in itertools.count(degree + 1) if len({pow(prime, k, n) for k in range(1, n)} - {0}) == n - 1)
    return n - 1, "+".join(f"a^{j}" for j in range(n))


def both(name: str, nvars: int, parts: list[str], prime: int = 0, modulus: str = "") -> Iterator[tuple[str, Case]]:
    """The product of the first two of three polynomials, and its gcd with that of the outer two."""
    yield f"factor-{name}", Case("factor", nvars, [parts[:2]], prime, modulus)
    yield f"gcd-{name}", Case("gcd", nvars, [parts[:2], parts[::2]], prime, modulus)


def shapes() -> Iterator[tuple[str, Case]]:
    three = range(3)
    for label, prime in (("ZZ", 0), ("mod-2", 2), ("mod-3", 3), ("mod-32003", 32003)):
        draw = Draw(label)
        for n in (3, 30, 300, 3000) if prime else (1, 10, 100, 1000):
            yield from both(f"degree-1-var-{label}/{n}", 1, [draw.dense(n) for _ in three], prime)
        for n in (3, 30, 300, 3000):
            yield from both(f"degree-3-vars-{label}/{n}", 3, [draw.sparse(3, 8, n) for _ in three], prime)
            yield from both(f"degree-narrow-{label}/{n}", 2, [draw.narrow(n) for _ in three], prime)
            yield from both(f"degree-slanted-{label}/{n}", 2, [draw.narrow(n, 1) for _ in three], prime)
            yield from both(f"degree-dense-narrow-{label}/{n}", 2, [draw.dense(2, n) for _ in three], prime)
        for n in (2, 20, 200, 2000):
            yield from both(f"variables-{label}/{n}", n, [draw.sparse(n, 20, 3) for _ in three], prime)
        for n in (1, 10, 100, 1000):
            yield from both(f"terms-{label}/{n}", 5, [draw.sparse(5, n, 6) for _ in three], prime)
            for nvars in (1, 2) if n <= 100 else (1,):
                lines = [draw.dense(*[1] * nvars) for _ in range(n + 1)]
                yield f"factor-factors-{nvars}-vars-{label}/{n}", Case("factor", nvars, [lines], prime)
            base = f"(x1*x2+{draw.scalar()})^{n}" if n > 100 else f"(x1+3*x2+{draw.scalar()})^{n}"
            others = [draw.sparse(2, 4, 3) for _ in range(2)]
            yield from both(f"multiplicity-{label}/{n}", 2, [base, *others], prime)
    for bits in (10, 100, 1000, 10000):
        draw = Draw("bits", bits)
        yield from both(f"bits-1-var/{bits}", 1, [draw.dense(20) for _ in three])
        yield from both(f"bits-3-vars/{bits}", 3, [draw.dense(2, 2, 2) for _ in three])


def fields() -> Iterator[tuple[str, Case]]:
    def over(name: str, draw: Draw, prime: int, modulus: str = "") -> Iterator[tuple[str, Case]]:
        axis, size = name.split("/")
        yield from both(f"{axis}-1-var/{size}", 1, [draw.dense(8) for _ in range(3)], prime, modulus)
        yield from both(f"{axis}-3-vars/{size}", 3, [draw.sparse(3, 6, 3) for _ in range(3)], prime, modulus)

    for bits in (3, 31, 107, 521, 3217):
        yield from over(f"prime-bits/{bits}", Draw("prime", bits), 2**bits - 1)
    for prime, degrees in ((2, (2, 20, 200, 1000)), (3, (2, 20, 200)), (32003, (2, 20, 200))):
        for k, modulus in (irreducible(prime, degree) for degree in degrees):
            yield from over(f"extension-of-{prime}/{k}", Draw("extension", width=k), prime, modulus)
            yield from over(f"subfield-of-{prime}/{k}", Draw("subfield"), prime, modulus)
    for d in (2, 8, 32, 128):
        yield from over(f"number-field/{d}", Draw("number", 4, d), 0, f"a^{d}-a-1")
        yield from over(f"short-numbers/{d}", Draw("short", 4, 2), 0, f"a^{d}+1")


def in_library(case: Case, library: str | None, limit: float) -> Outcome | Failure:
    """With FLINT if there is no library. A short call is timed as the best of a few."""

    def work() -> Iterator[Outcome | None]:
        if library is None:
            ring = make_ring(case.domain, case.nvars)
            call = Flint(1).prepare(Problem(case.op, case.domain, [parse(ring, text) for text in case.texts]))
        else:
            ours = SparseFactor(library, 1)
            handle = ours.ring(case.domain, [f"x{i + 1}" for i in range(case.nvars)])
            inputs = [ours.parse(handle, text.encode()) for text in case.texts]

            def call() -> object:
                return ours.make(getattr(ours.lib, f"spf_{case.op}"), *inputs)

        yield None
        times: list[float] = []
        while len(times) < 3 and sum(times) < 0.1:
            began = time.perf_counter()
            result = call()
            times.append(time.perf_counter() - began)
        if library is None:
            yield min(times), len(result if case.op == "gcd" else result[1])
        else:
            yield min(times), (ours.lib.spf_poly_len if case.op == "gcd" else ours.lib.spf_factors_len)(result)

    return in_child(work, {"loading": 60, "solving": limit})


def in_program(command: list[str], script: str, limit: float) -> Outcome | Failure:
    try:
        done = subprocess.run(command, input=script, capture_output=True, text=True, timeout=limit, check=False)
    except subprocess.TimeoutExpired:
        return Failure("timeout of the program")
    found = re.fullmatch(r"(\d+) (\d+)\s*", done.stdout)
    return (int(found[1]) / 1000, int(found[2])) if found else Failure((done.stdout + done.stderr)[:60])


def in_peer(case: Case, limit: float) -> tuple[str, Outcome | Failure]:
    """FLINT where it has the domain; otherwise PARI to factor in one variable, and Singular for the rest."""
    p, m, texts = case.prime, case.modulus, case.texts
    is_univariate = case.nvars == 1 and case.op == "factor"
    if not m:
        outcome = in_library(case, None, limit)
        # python-flint fails to sort factors whose coefficients are long.
        if not (isinstance(outcome, Failure) and "too large" in outcome and (is_univariate or not p)):
            return "FLINT", outcome
    if is_univariate:
        start = f"a={f'ffgen(Mod(1,{p})*({m}))' if m else f'Mod(1,{p})'};f=({texts[0]})*a^0"
        start = start if p else f"m={m};f=lift(Mod(1,m)*{texts[0]})" if m else f"f={texts[0]}"
        script = f'x1;{start};s=getabstime();r={"nffactor(m,f)" if m and not p else "factor(f)"};print(getabstime()-s," ",#r~)\n'
        return "PARI", in_program(["gp", "-q", "-f", "-s", "1000000000"], script, limit)
    names = ",".join(f"x{i + 1}" for i in range(case.nvars))
    inputs = "".join(f"poly f{i}={text};" for i, text in enumerate(texts))
    call = "gcd(f0,f1)" if case.op == "gcd" else "factorize(f0,1)"
    ring = f"({p},a),({names}),lp;minpoly={m}" if m else f"{p},({names}),lp"
    script = f'system("--ticks-per-sec",1000);ring r={ring};{inputs}'
    script += f'int s=rtimer;def result={call};string(rtimer-s)+" "+string(size(result));quit;\n'
    return "Singular", in_program(["Singular", "-q", "--no-rc"], script, limit)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", help="path of libsparsefactor.so")
    parser.add_argument("only", nargs="*", help="run the cases whose names contain one of these")
    parser.add_argument("--limit", type=float, default=2, help="seconds for one call")
    options = parser.parse_intermixed_args()
    sys.set_int_max_str_digits(0)
    ratios, behind, neither = [], 0, 0
    for name, case in itertools.chain(shapes(), fields()):
        if options.only and not any(part in name for part in options.only):
            continue
        ours, (peer, theirs) = in_library(case, options.library, options.limit), in_peer(case, options.limit)
        if isinstance(ours, Failure) and isinstance(theirs, Failure):
            neither += 1
            print(f"{name:48} neither answers: {ours}", flush=True)
            continue
        if isinstance(theirs, Failure) and not theirs.startswith(("timeout: solving", "timeout of")):
            print(f"{name:48} not counted, since {peer} fails: {theirs!r}", flush=True)
            continue
        # A call that gave no answer counts as if it had taken the limit.
        our_time, their_time = (options.limit if isinstance(o, Failure) else o[0] for o in (ours, theirs))
        is_wrong = not isinstance(ours, Failure) and not isinstance(theirs, Failure) and ours[1] != theirs[1]
        ratios.append((their_time + GRACE[peer]) / (our_time + GRACE[peer]))
        is_behind = is_wrong or isinstance(ours, Failure) or ratios[-1] < FLOOR
        behind += is_behind
        notes = [f"{who}: {o}" for who, o in (("ours", ours), (peer, theirs)) if isinstance(o, Failure)]
        note = " ".join(notes + ["ANSWERS DIFFER"] * is_wrong + ["behind"] * is_behind)
        times = f"{peer:9}{their_time * 1e3:9.2f} ms  ours {our_time * 1e3:9.2f} ms"
        print(f"{name:48} {times} {ratios[-1]:8.2f}  {note}", flush=True)
    verdict = f"{len(ratios)} compared, {behind} behind, {neither} unanswered by both"
    print("short:" if behind else "met:", f"{verdict}; mean {statistics.geometric_mean(ratios or [1]):.1f}")
    return int(behind > 0)


if __name__ == "__main__":
    sys.exit(main())
