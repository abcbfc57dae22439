"""Sage under the preload library: its Singular calls FLINT, and cysignals leaves a call by longjmp."""

import random

from cysignals.alarm import AlarmInterrupt, alarm
from passagemath_singular import GF, QQ, PolynomialRing

random.seed(1)


def random_terms() -> dict[tuple[int, ...], int]:
    return {tuple(random.randint(0, 5) for _ in range(6)): random.randint(1, 999) for _ in range(30)}


for field in (QQ, GF(32003)):
    ring = PolynomialRing(field, 6, "x")
    f, g, h = (ring(random_terms()) + 1 for _ in range(3))
    assert (f * g).gcd(f * h) / f in field
    assert sorted(base / base.lc() for base, _ in (f * g).factor()) == sorted([f / f.lc(), g / g.lc()])

x, y = PolynomialRing(GF(32003), 2, "x").gens()
endless = sum(random.randint(1, 999) * x**i * y ** (i % 7) for i in range(0, 30000, 50)) * (x**3000 + x * y**3000 + 1)
try:
    alarm(0.5)
    endless.factor()
    raise SystemExit("the call ended before the alarm")
except AlarmInterrupt:
    assert (f * g).gcd(f * h) / f in field
