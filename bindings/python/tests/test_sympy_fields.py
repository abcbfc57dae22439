"""`extension=`, `gaussian=` and SymPy's number fields, against SymPy itself."""

import os
import random

import pytest
import sparsefactor as spf
import sympy
from expressions import expression, outcome, x, y, z
from sparsefactor import sympy as fast
from sparsefactor.sympy import _algebraic
from sparsefactor.sympy._ground import Declined
from sympy import QQ, QQ_I, ZZ_I, Add, I, Poly, Rational, cbrt, expand, sqrt
from sympy.polys import euclidtools, factortools, polytools

SEEDS = range(int(os.environ.get("SPARSEFACTOR_TEST_SEEDS", "60")) // 10)
ROOT = sympy.CRootOf(x**3 - x - 1, 0)
FIELDS = [
    ({"gaussian": True}, [I]),
    ({"extension": sqrt(2)}, [sqrt(2)]),
    ({"extension": True}, [I]),
    ({"extension": True}, [sqrt(2), sqrt(3)]),
    ({"extension": [I, sqrt(2)]}, [I, sqrt(2)]),
    ({"extension": cbrt(2) / 3}, [cbrt(2), cbrt(2) ** 2]),
]


def agree(name, *arguments, **options):
    ours, theirs = (outcome(getattr(module, name), *arguments, **options) for module in (fast, sympy))
    assert ours == theirs, (name, arguments, options)


def polynomial(source, generators, numbers):
    def term(monomial):
        rational = source.choice([1, 1, -1, 2, -2, 3, 6, Rational(1, 2), Rational(-2, 3)])
        return rational * source.choice([1, 1, *numbers, 1 + numbers[0]]) * monomial

    return Add(*map(term, source.sample([1, *generators, generators[0] * generators[-1]], source.randint(2, 3))))


@pytest.mark.parametrize("seed", SEEDS)
def test_random_inputs(seed):
    source = random.Random(seed)
    options, numbers = FIELDS[seed % len(FIELDS)]
    generators = [x, y] if len(numbers) == 1 and source.random() < 0.7 else [x]
    p, q, r = (polynomial(source, generators, numbers) for _ in range(3))
    outer = source.choice([1, -1, 2, Rational(3, 4), x, numbers[0], 1 + numbers[0]])
    left, right = expand(outer * p * q), expand(p * r)
    quotients = [outer * expand(p) * expand(q) / expand(-2 * p), expand(q) ** 2 / left, 1 / p + r / q]
    products = [left, outer * expand(p) ** 2 * q]
    agree("factor", source.choice([left, *products, p / q + source.choice([0, 1, 1 / x])]), **options)
    agree("factor_list", source.choice(products), **options)
    agree("gcd", *source.choice([(left, right), (p * q, outer * p)]), *generators[::-1][: seed % 3], **options)
    agree("cancel", left / right, **options)
    agree("cancel", source.choice(quotients), **options)


def test_numbers_go_over_one_denominator_as_in_sympy():
    declined = 0
    for seed in range(8 * len(SEEDS)):
        source = random.Random(seed)
        e = expression(source, [x, *source.sample([y, I, sqrt(2), sqrt(6), cbrt(2), sqrt(1 + sqrt(2)), ROOT], 2)])
        ours = outcome(_algebraic.together, e)
        declined += ours is Declined
        assert ours in (outcome(sympy.together, e), Declined), e
    assert declined < 2 * len(SEEDS)


def test_a_quotient_is_scaled_as_sympy_scales_it():
    taken = 0
    for seed in range(8 * len(SEEDS)):
        source = random.Random(seed)
        e = source.choice([1, -1, 2, Rational(3, 4), Rational(1, 6), x, 2 / y])
        for _ in range(source.randint(1, 3)):
            scalar = source.choice([1, 1, 2, 5, Rational(1, 2), Rational(2, 3), y])
            e *= expand(scalar * polynomial(source, [x, y], [sqrt(2), I])) ** source.choice([1, 1, -1, -1, 2, -2])
        if (quotient := _algebraic._plain_quotient(e)) is not None:
            taken += 1
            ours = [side * scale for side, scale in zip(*quotient)]
            theirs = sympy.factor_terms(sympy.signsimp(e), radical=True).as_numer_denom()
            a, b = ([expand(side.subs({x: 1, y: 1})) for side in sides] for sides in (ours, theirs))
            assert a in (b, [-side for side in b]), e
    assert taken > 3 * len(SEEDS)


@pytest.mark.parametrize(
    ("e", "extension"),
    [
        (x**4 - 2 * x**2 - 1, sqrt(1 + sqrt(2))),
        (x**3 - x - 1, ROOT),
        (x**2 - x * y - y**2, sympy.GoldenRatio),
        (x**3 - 1, sympy.exp(2 * I * sympy.pi / 3)),
        (8 * x**3 - 6 * x - 1, sympy.cos(sympy.pi / 9)),
        (x**2 - 2, sympy.AlgebraicNumber(sqrt(2), alias="alpha")),
        (x**2 - 4, Rational(1, 2)),
        (x**2 - 2 * sympy.sin(y) ** 2, sqrt(2)),
        (sqrt(3) * x**2 - 2 * sqrt(3) + sympy.pi * (x**2 - 2), sqrt(2)),
        ((x + sqrt(2)) * (x - sqrt(2)) - x**2 + y, sqrt(2)),
        (x**2 - sympy.Symbol("n", integer=True) ** 2, True),
        (x**2 / 4 - 1, True),
        (0.5 * x**2 - 1, sqrt(2)),
        (1 + sqrt(2), sqrt(2)),
        (x**2 - 2, sympy.pi),
        (x**2 - 2, False),
    ],
    ids=str,
)
def test_other_numbers(e, extension):
    for name in "factor", "factor_list":
        agree(name, e, extension=extension)
    agree("cancel", expand(e * x) / expand(2 * e * (x + 1)), extension=extension)
    agree("gcd", e, e * (x + 1), extension=extension)


@pytest.mark.parametrize(("options", "numbers"), FIELDS, ids=str)
def test_long_inputs_take_none_of_sympys_slow_steps(monkeypatch, options, numbers):
    p, q, r = x * y + numbers[0] * z + 1, expand((x + y + numbers[-1] * z + 1) ** 3 + z), x**2 + 3 * y - numbers[0]
    left, right = expand(p * q), expand(p * r)
    # SymPy still reads the small polynomials that define the field.
    read, together = polytools._dict_from_expr, sympy.polys.rationaltools.gcd_terms
    monkeypatch.setattr(polytools, "_dict_from_expr", lambda e, opt: None if e.has(z) else read(e, opt))
    monkeypatch.setattr(
        sympy.polys.rationaltools, "gcd_terms", lambda e, **k: None if Add(*e).has(z) else together(e, **k)
    )
    for module, name in (factortools, "dmp_sqf_norm"), (euclidtools, "dmp_subresultants"), (sympy, "factor_terms"):
        monkeypatch.setattr(module, name, None)
    assert {expand(f) for f in fast.factor(left, **options).args} == {p, q}
    assert {expand(f) for f, _ in fast.factor_list(left, **options)[1]} == {p, q}
    assert fast.gcd(left, right, **options) == p
    assert list(map(expand, sympy.fraction(fast.cancel(left / right, **options)))) == [q, r]


@pytest.mark.parametrize("domain", [ZZ_I, QQ_I, QQ.algebraic_field(sqrt(-3) / 2)], ids=str)
def test_installed_polynomials_give_the_same_results(domain):
    unit = domain.unit if domain.is_AlgebraicField else domain(0, 1)
    reports = []
    for seed in SEEDS:
        source = random.Random(seed)
        generators = [x, y][: seed % 2 + 1]

        def element(source=source):
            return unit * source.randint(-2, 2) + source.choice([-2, -1, 1, 2])

        p, q, r = (
            Poly(
                {tuple(source.randint(0, 1) for _ in generators): element() for _ in range(3)},
                *generators,
                domain=domain,
            )
            for _ in range(3)
        )
        f, g = (p * q).mul_ground(element()), (p * r).mul_ground(element())
        u, v = map(sympy.ring(generators, domain)[0], (f.rep.to_dict(), g.rep.to_dict()))

        def results(f=f, g=g, u=u, v=v):
            return [f.cofactors(g), f.cancel(g), f.factor_list(), u.cofactors(v), u.cancel(v)]

        alone = results()
        fast.install()
        try:
            with spf.Context(report=reports.append):
                assert results() == alone
        finally:
            fast.uninstall()
    assert reports
