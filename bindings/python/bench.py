"""Measures what Python adds to a call, and sparsefactor.sympy beside SymPy. `bindings/python/test bench` runs it.

Its argument is the program built from bench.c, which times the same calls from C. All times are processor times.
"""

import functools
import itertools
import random
import subprocess
import sys
import time
import timeit
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import sparsefactor as spf
import sympy
from sparsefactor import sympy as fast
from sympy.core.cache import clear_cache
from sympy.external.gmpy import GROUND_TYPES

ROUNDS = 5


def overhead(program: str) -> None:
    ring = spf.Ring("ZZ", ["x", "y"])
    x, y = ring.gens
    a, b = x + y, x**2 - y**2
    names = {"spf": spf, "x": x, "a": a, "b": b, "p": 1 / a, "q": x / b, "third": Fraction(1, 3)}
    names["c"] = spf.Ring("QQ", ["x", "y"])(a)
    native: dict[str, float] = {}
    python: dict[str, float] = {}
    for _ in range(ROUNDS):
        for line in subprocess.check_output([program], text=True).splitlines():
            nanoseconds, call = line.split(maxsplit=1)
            timer = timeit.Timer(call, timer=time.process_time, globals=names)
            native[call] = min(native.get(call, 1e9), float(nanoseconds))
            python[call] = min(python.get(call, 1e9), min(timer.repeat(5, 2000)) / 2000 * 1e9)
    print("| Call | From C, ns | From Python, ns | Added, ns |\n|---|---:|---:|---:|")
    for call, base in native.items():
        print(f"| `{call}` | {base:.0f} | {python[call]:.0f} | {python[call] - base:.0f} |")


def seconds(function: Callable[..., Any], *arguments: Any) -> tuple[float, Any]:
    """The best of a few runs, each with SymPy's cache empty, and the result."""
    times: list[float] = []
    while len(times) < 3 * ROUNDS and sum(times) < 0.5:
        clear_cache()
        start = time.process_time()
        result = function(*arguments)
        times.append(time.process_time() - start)
    return min(times), result


def sparse(seed: int, nvars: int, terms: int, degree: int) -> Any:
    source, symbols = random.Random(seed), sympy.symbols(f"x1:{nvars + 1}")

    def term() -> Any:
        powers = [symbol ** source.randint(0, degree) for symbol in symbols]
        return source.choice([-1, 1]) * source.randint(1, 99) * sympy.Mul(*powers)

    return sympy.Add(1, *[term() for _ in range(terms - 1)])


def cases() -> list[tuple[str, str, tuple[Any, ...]]]:
    x, y, z = sympy.symbols("x y z")
    rows: list[tuple[str, str, tuple[Any, ...]]] = []
    for nvars, terms, degree in (2, 20, 9), (3, 18, 4), (5, 16, 2):
        p, q, r = (sparse(seed, nvars, terms, degree) for seed in range(3))
        left, right = sympy.expand(p * q), sympy.expand(p * r)
        size = f"{len(left.args)} terms, {nvars} variables"
        rows += [("factor", size, (left,)), ("cancel", size, (left / right,))]
        if nvars == 3:
            rows += [("factor_list", size, (left,)), ("gcd", size, (left, right)), ("together", size, (left / right,))]
    long, other = sparse(0, 4, 300, 5), sparse(1, 4, 300, 5)
    rows.append(("factor", f"{len(long.args)} terms, irreducible", (long,)))
    rows.append(("cancel", f"{len(long.args)} terms, coprime", (long / other,)))
    power = sympy.expand((x + y + z + 1) ** 5 * (x - 2 * y + z / 3) ** 5)
    rows.append(("factor", f"{len(power.args)} terms, powers over QQ", (power,)))
    growth = sympy.expand(sparse(0, 3, 18, 4) * sparse(1, 3, 18, 4)).subs("x1", sympy.exp(x))
    rows.append(("factor", f"{len(growth.args)} terms, with `exp`", (growth,)))
    handed = growth.replace(sympy.exp, lambda t: 2**t)
    rows.append(("factor", f"{len(handed.args)} terms, with `2**x`", (handed,)))
    fractions = sympy.Add(*[(x + k) / (x + k * y + z) for k in range(1, 7)])
    rows.append(("cancel", "a sum of 6 fractions", (fractions,)))
    rows += [("factor", "x² − y²", (x**2 - y**2,)), ("cancel", "(x² − 1)/(x − 1)", ((x**2 - 1) / (x - 1),))]
    return sorted(rows, key=lambda row: row[0])


def compare(label: str, size: str, theirs: tuple[float, Any], ours: tuple[float, Any]) -> None:
    if theirs[1] != ours[1]:
        sys.exit(f"{label} on {size} differs from SymPy's result")
    print(
        f"| `{label}` | {size} | {theirs[0] * 1e3:.3f} | {ours[0] * 1e3:.3f} | {theirs[0] / ours[0]:.1f} |", flush=True
    )


def expressions() -> None:
    print("| Function | Input | SymPy, ms | Ours, ms | Ratio |\n|---|---|---:|---:|---:|")
    for name, size, arguments in cases():
        compare(name, size, seconds(getattr(sympy, name), *arguments), seconds(getattr(fast, name), *arguments))


def number_fields() -> None:
    (x, y), root = sympy.symbols("x1 x2"), sympy.sqrt
    fields: list[tuple[str, dict[str, Any], Any, Any]] = [
        ("gaussian=True", {"gaussian": True}, sympy.I, 1),
        ("extension=sqrt(2)", {"extension": root(2)}, root(2), 1),
        ("extension=True", {"extension": True}, root(2), root(3)),
    ]
    print("| Function | Input | SymPy, ms | Ours, ms | Ratio |\n|---|---|---:|---:|---:|")
    for (label, options, a, b), terms in itertools.product(fields, (4, 8)):
        p, q, r = (sparse(seed, 2, terms, terms // 4 + 1) + a * x + (seed + 1) * b * y for seed in range(3))
        left, right = sympy.expand(p * q), sympy.expand(p * r)
        size = f"{len(left.args)} terms, `{label}`"
        for name, *arguments in ("factor", left), ("cancel", left / right), ("gcd", left, right):
            # SymPy needs too long to factor the longer input.
            if name == "factor" and terms > 4:
                continue
            functions = (functools.partial(getattr(module, name), **options) for module in (sympy, fast))
            compare(name, size, *[seconds(function, *arguments) for function in functions])
    functions = (functools.partial(module.factor, extension=[sympy.I, root(2)]) for module in (sympy, fast))
    compare("factor", "x⁴ + y⁴, `extension=[I, sqrt(2)]`", *[seconds(function, x**4 + y**4) for function in functions])


def installed() -> None:
    x, y = sympy.symbols("x y")
    p, q, r = (sympy.Poly(sparse(seed, 3, 18, 4)) for seed in range(3))
    size = f"{len((p * q).terms())} terms, 3 variables"
    _, u, v = sympy.field("u, v", sympy.ZZ)
    a, b, c = (sympy.Poly(sparse(seed, 2, 5, 2) + sympy.I * sparse(seed + 3, 2, 3, 2)) for seed in range(3))
    gaussian = f"{len((a * b).terms())} terms over `ZZ_I`"
    rows: list[tuple[Any, ...]] = [
        ("Poly.factor_list", size, sympy.Poly.factor_list, p * q),
        ("Poly.gcd", size, sympy.Poly.gcd, p * q, p * r),
        ("Poly.factor_list", gaussian, sympy.Poly.factor_list, a * b),
        ("Poly.gcd", gaussian, sympy.Poly.gcd, a * b, a * c),
        ("Poly.factor_list", "x² − 1", sympy.Poly.factor_list, sympy.Poly(x**2 - 1)),
        ("Poly.factor_list", "x + y", sympy.Poly.factor_list, sympy.Poly(x + y)),
        ("Poly.gcd", "x + 1, x − 1", sympy.Poly.gcd, sympy.Poly(x + 1), sympy.Poly(x - 1)),
        ("Poly.gcd", "x + y, 2", sympy.Poly.gcd, sympy.Poly(x + y), sympy.Poly(2, x, y)),
        ("Poly.gcd", "x + 1, x modulo 7", sympy.Poly.gcd, sympy.Poly(x + 1, modulus=7), sympy.Poly(x, modulus=7)),
        ("FracElement +", "1/(u + v), 1/(u − v)", type(u).__add__, 1 / (u + v), 1 / (u - v)),
        ("factor", "x", sympy.factor, x),
        ("factor", "√2 x + 1", sympy.factor, sympy.sqrt(2) * x + 1),
        ("simplify", "(x² − 1)/(x − 1)", sympy.simplify, (x**2 - 1) / (x - 1)),
    ]
    print("| SymPy's function | Input | Alone, ms | Installed, ms | Ratio |\n|---|---|---:|---:|---:|")
    for label, size, function, *arguments in rows:
        alone = seconds(function, *arguments)
        fast.install()
        compare(label, size, alone, seconds(function, *arguments))
        fast.uninstall()


if __name__ == "__main__":
    print(f"Python {sys.version.split()[0]}, SymPy {sympy.__version__}, ground types {GROUND_TYPES}\n")
    overhead(sys.argv[1])
    print()
    expressions()
    print()
    number_fields()
    print()
    installed()
