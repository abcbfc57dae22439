"""Gcds, factoring and the tools."""

import gc
import random
import sys
from fractions import Fraction

import pytest
import sparsefactor as spf

ring = spf.Ring("ZZ", ["x", "y"])
x, y = ring.gens


@pytest.mark.parametrize("domain", ["ZZ", "QQ", "GF(7)", "GF(2^127 - 1)", "GF(3^2)", "QQ[i]/(i^2+1)"])
def test_planted_factors_are_found(domain):
    source, field = random.Random(domain), spf.Ring(domain, "x y z")
    u, v, w = field.gens
    for _ in range(10):
        a, b, c = (u + v ** source.randint(1, 9) * w**k + source.randint(1, 2**70) for k in (1, 2, 3))
        assert spf.cofactors(a * b, a * c) == (a, b, c) and spf.lcm(a * b, a * c) == a * b * c
        for value, powers in (5 * a**2 * b, {a: 2, b: 1}), (a / (5 * c**3), {a: 1, c: -3}):
            for factors in spf.factor(value), spf.factor_squarefree(value):
                assert dict(factors) == powers and factors.expand() == value == field.frac(str(factors))


def test_gcds_of_several_and_with_numbers():
    assert spf.gcd(x**2 - y**2, ring("x + y")) == x + y
    assert spf.gcd(6 * x, 4) == spf.gcd(4, 6 * x) == spf.gcd([8, 6 * x, 4 * y]) == 2
    assert spf.gcd(x * y**k for k in (1, 2, 3)) == x * y and spf.gcd(-x) == spf.lcm(-x) == x
    assert spf.lcm(x, 2, y) == 2 * x * y
    assert spf.divides(x, x * y) and not spf.divides(x * y, x)
    assert (x * y + y**2).content(x) == (y, x + y)


def test_a_factorization_acts_as_a_tuple():
    factors = spf.factor(-6 * x * (x + y) ** 2)
    assert (factors.unit, list(factors), len(factors), factors[-1]) == (-6, [(x, 1), (x + y, 2)], 2, (x + y, 2))
    assert len({factors, spf.factor(factors.expand()), spf.factor(x)}) == 2
    assert spf.factor(ring.zero).unit == 0 and spf.is_irreducible(x + y) and not spf.is_irreducible(x * y)
    assert spf.root(-2 * (x + y) ** 3, 3) == (-2, x + y)


@pytest.mark.parametrize(
    ("domain", "text"),
    [
        ("ZZ", "0"),
        ("ZZ", "-1"),
        ("ZZ", "-6*x*(x + y)^2"),
        ("ZZ", "-(x + 1)/y^2"),
        ("ZZ", "3/(2*(x - y)*(x + y))"),
        ("QQ", "-1/2*x/(x + 1)"),
        ("QQ[i]/(i^2+1)", "(-i+1)*x/y"),
        ("QQ[i]/(i^2+1)", "(i+1)*x"),
        ("QQ[i]/(i^2+1)", "(-i)*x"),
    ],
)
def test_the_text_of_a_factorization(domain, text):
    assert str(spf.factor(spf.Ring(domain, "x y").frac(text))) == text


def test_degrees_and_maps():
    f = x**3 * y + 2 * x * y**5
    assert (f.degrees(), f.valuations(), f.degree("y"), f.total_degree()) == ((3, 5), (1, 1), 5, 6)
    assert f.exponents() == [(3, 1), (1, 5)] and not f.is_constant and ring(3).is_constant
    assert f.derivative(x) == f.derivative("x") == f.derivative(0) == 3 * x**2 * y + 2 * y**5
    assert f.substitute({x: y, "y": x}) == y**3 * x + 2 * y * x**5 and f(2, 1) == 12
    assert f.substitute(x=Fraction(1, 2)) == y / 8 + y**5 and f.substitute(y=1 / x) == x**2 + 2 / x**4
    other = spf.Ring("GF(2)", "y z x")
    assert f.change_ring(other) == other(f) == spf.Poly(other, f) == other("x^3*y")
    assert f.monomial_map([[1, 2]], spf.Ring("ZZ", "t")).terms() == [((11,), 2), ((5,), 1)]
    assert f.monomial_map([[0, 1], [1, 0]]) == f(y, x)


def test_weights():
    f = x**2 + x * y + y**2 + 1
    assert len(f.leading_part(f.regularizing_weight())) == 1
    assert (f.leading_part([1, 1]), f.trailing_part((1, 1))) == (f - 1, 1)


def test_values_and_interpolation():
    assert spf.evaluate_progression(x * y + 1, 101, [1, 2], [3, 1], 4) == [3, 7, 19, 55]
    assert spf.interpolate(lambda p, t: pow(t[0], 1000, p) * t[1] - 2**80, ring) == x**1000 * y - 2**80
    laurent = spf.Ring("QQ", "x y", laurent=True)
    found = spf.interpolate_batched(lambda p, points: (Fraction(a, 3 * b) for a, b in points), laurent, [2, 2])
    assert found == laurent("x/y/3")


def test_a_black_box_may_decline_fail_and_use_the_library():
    asked = []

    def box(prime, point):
        asked.append(point)
        return None if len(asked) == 1 else (x**2 - y)(*point).leading_coefficient

    assert spf.interpolate(box, ring) == x**2 - y
    with pytest.raises(KeyError):
        spf.interpolate(lambda prime, point: {}[0], ring)
    with pytest.raises(spf.WrongTypeError):
        spf.interpolate(lambda prime, point: 0.5, ring)
    with pytest.raises(spf.InvalidArgumentError, match="black box"):
        spf.interpolate_batched(lambda prime, points: [], ring)
    with spf.Context(interpolation_terms=4), pytest.raises(spf.TooLargeError):
        spf.interpolate(lambda prime, point: (sum(point) + 1) ** 9, ring)


def test_calls_leak_no_objects():
    big, third, weight = 2**100, Fraction(1, 3), [1, 2]
    f, q = x**2 - y**2, 1 / (x + y)
    failing = [
        lambda: x // y,
        lambda: ring("x +"),
        lambda: spf.gcd(x, q),
        lambda: x + None,
        lambda: x.leading_part([big]),
    ]

    def work():
        with spf.Context(report=id):
            _ = f * big + third, q**-2 == f, spf.factor(f), spf.factor(q), spf.cofactors(f, big), spf.gcd(f, f, f)
            _ = spf.from_bytes(spf.to_bytes(f * big)).terms(), f.leading_part(weight), f(q, third), f.degrees()
            _ = spf.Ring("QQ", "t")(third), spf.frac_sum([q, f]), f.derivative("x"), spf.divides(f, f), str(q)
            for action in failing:
                try:
                    action()
                except (spf.Error, TypeError):
                    pass

    def counts(rounds):
        for _ in range(rounds):
            work()
        gc.collect()
        return sys.getallocatedblocks(), [sys.getrefcount(kept) for kept in (ring, x, f, q, big, third, weight)]

    before, after = counts(200), counts(1000)
    assert after[0] - before[0] < 500 and after[1] == before[1]
