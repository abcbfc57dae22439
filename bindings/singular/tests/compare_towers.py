"""Runs the command on seeded products over each tower, and prints a script that compares its answers with Singular's.

Arguments: the command, and a seed.
"""

from __future__ import annotations

import json
import subprocess
import sys
from collections.abc import Iterator
from random import Random
from typing import Any

from families import sparse
from towers import TOWERS, Tower


def answer(tower: Tower, verb: str, *inputs: str) -> Any:
    command = [sys.argv[1], verb, "--json", "--over", tower.domain, "--vars", "x1,x2,x3", *inputs]
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE, timeout=60).stdout)


def comparisons(tower: Tower, rng: Random) -> Iterator[str]:
    yield f"ring r = ({tower.characteristic}, a), (x1, x2, x3), dp; minpoly = {tower.minpoly}; poly f, g;"
    block = sparse(3, (2, 4), (0, 3), 3, basis=lambda rng: rng.sample(tower.basis, 2))
    f, g, h = (f"({block(rng)} + x{i}^4)" for i in (1, 2, 3))
    # These have their coefficients in the prime field or one step above it, and split further up.
    norms = (tower.minpoly.replace("a", "(x1 + x2*x3)"), f"x1^2 - ({rng.choice(tower.basis[1:])})^2*(x2 + 1)^2")
    for product in (f"{f}*{g}", f"{h}^2*({norms[1]})", f"{g}*({norms[0]})"):
        found = answer(tower, "factor", product)
        powers = [(found["unit"], 1), *((factor["base"], factor["exponent"]) for factor in found["factors"])]
        yield f"f = {tower.for_singular(product)}; list ours = {tower.list_for_singular(powers)};"
        yield 'check(has_unit_first(ours, f) && same_factors(ours, factorize(f)), "factors of " + string(f));'
        yield "kill ours;"
    for pair in ((f"{f}*{h}", f"{g}*{h}"), (f, g), norms):
        yield "f = {}; g = {};".format(*map(tower.for_singular, pair))
        ours = tower.for_singular(answer(tower, "gcd", *pair)["gcd"])
        yield f'check(is_associate({ours}, gcd(f, g)), "gcd of " + string(f) + " and " + string(g));'
    yield "kill r;"


for name, tower in TOWERS.items():
    print(*comparisons(tower, Random(f"{name} {sys.argv[2]}")), sep="\n")
