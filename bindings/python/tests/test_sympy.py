"""sparsefactor.sympy against SymPy itself. SPARSEFACTOR_TEST_SEEDS sets the number of random inputs."""

import os
import random
import threading
from fractions import Fraction

import pytest
import sparsefactor as spf
import sympy
from expressions import AWKWARD, EXPONENTIALS, OPAQUE, SYMBOLS, a, b, expression, f, outcome, polynomial, x, y, z
from sparsefactor import sympy as fast
from sparsefactor.sympy import _hooks
from sympy import Add, Mul, Poly, Pow, Rational, S, sqrt
from sympy.external.gmpy import GROUND_TYPES
from sympy.polys import factortools, rings

SEEDS = range(int(os.environ.get("SPARSEFACTOR_TEST_SEEDS", "60")))
UNARY = ["factor", "factor_list", "cancel", "together"]


def agree(name, *arguments, **options):
    ours, theirs = (outcome(getattr(module, name), *arguments, **options) for module in (fast, sympy))
    assert ours == theirs, (name, arguments, options)


@pytest.fixture
def handed_over(monkeypatch):
    """Has an entry for each call that went to SymPy."""
    calls, borrowed = [], _hooks.borrowed
    monkeypatch.setattr(_hooks, "borrowed", lambda: calls.append(1) or borrowed())
    return calls


def test_the_ground_types_are_those_asked_for():
    assert GROUND_TYPES == os.environ.get("SYMPY_GROUND_TYPES", GROUND_TYPES)
    ring = spf.Ring("QQ", "t")
    assert ring(sympy.QQ(2**70, 3)) == ring(Rational(2**70, 3)) == ring(sympy.ZZ(2**70)) / 3 == Fraction(2**70, 3)


def compare_on_random_inputs(seeds, choose):
    for seed in seeds:
        source = random.Random(seed)
        generators = choose(source)
        quotient, product = expression(source, generators), expression(source, generators, denominators=False)
        for name in "factor", "cancel", "together":
            agree(name, quotient)
        agree("factor", product)
        agree("factor_list", product)
        common = polynomial(source, generators)
        agree("gcd", common * polynomial(source, generators), sympy.expand(common * polynomial(source, generators)))


def test_rational_functions(handed_over):
    compare_on_random_inputs(SEEDS, lambda source: source.sample(SYMBOLS, source.randint(1, 3)))
    assert len(handed_over) < 6 * len(SEEDS) / 10


def test_functions_as_generators(handed_over):
    compare_on_random_inputs(SEEDS[::3], lambda source: [source.choice(SYMBOLS), *source.sample(OPAQUE, 2)])
    assert len(handed_over) < 2 * len(SEEDS) / 5


def test_exponentials_as_generators(handed_over):
    compare_on_random_inputs(
        SEEDS[::3], lambda source: [source.choice([x, OPAQUE[0]]), *source.sample(EXPONENTIALS, 2)]
    )
    assert len(handed_over) < 2 * len(SEEDS) / 2


@pytest.mark.parametrize("g", AWKWARD, ids=str)
def test_what_is_no_generator(g):
    for name in UNARY:
        agree(name, sympy.expand((g + x) * (g - 2 * y)))
        agree(name, (g**2 - 1) / (g + 1) + 1 / x)
    agree("gcd", g**2 - y**2, g + y)


def test_a_few_hundred_terms_are_all_our_work(handed_over):
    p, q = sympy.expand((x + y + z + a + 1) ** 3), sympy.expand((x * y - 3 * z + a**2 / 2 + b) ** 2 - 7)
    product = sympy.expand(p * q)
    assert len(product.args) > 250
    assert fast.factor(product) == sympy.factor(product) and fast.cancel(product / p) == q
    assert fast.gcd(product, p) == p and len(fast.factor_list(product)[1]) == 2
    assert fast.together(product / p) == sympy.together(product / p) and not handed_over


HIDDEN_TWO = (x + 1) ** 2 - x**2 - 2 * x + 1
HIDDEN_ZERO = (x + 1) ** 2 - x**2 - 2 * x - 1
EDGES = [0, 6, Rational(-3, 4), Fraction(1, 2), 1.5, "x**2 - 1", "x +", None, True, S.NaN, S.Infinity, x + S.Infinity]
EDGES += [x, -x, 1 - x, 2 * x + 2, x / 2 + 1, -1 / x - 1, (x + 1) * (y + 1), x * y * (x * y + 1) ** 2, 1 / (2 - 2 * x)]
EDGES += [HIDDEN_TWO, HIDDEN_TWO * (y + 1), HIDDEN_TWO * (y + 1) / 2, (y + 1) / HIDDEN_TWO, HIDDEN_ZERO * y]
EDGES += [1 / HIDDEN_ZERO, HIDDEN_ZERO / HIDDEN_ZERO.subs(x, y), (x + 1) * (x * y + x + y + 1), (x + y) ** 100 * x]
EDGES += [Add(x, x, evaluate=False), Add(x, -x, 2, evaluate=False), Mul(2, x + 1, evaluate=False)]
EDGES += [Add(x, 0, evaluate=False), Mul(x, x, 3, evaluate=False) + y, Pow(2, 3, evaluate=False) * x + 2]
EDGES += [Mul(0, x, evaluate=False), Pow(x, 0, evaluate=False) + x, Pow(x, 1, evaluate=False) + x * y]
EDGES += [
    sympy.Dummy("x") ** 2 - sympy.Dummy("x") ** 2,
    sympy.Symbol("x", real=True) - x,
    0.25 * x**2 - 1,
    f(0.5) * x + x,
]
EDGES += [
    sympy.Eq(x**2 - 1, y**2),
    x**2 - 1 < 0,
    sympy.And(x**2 > 1, y > 0),
    Poly(x**2 - 1),
    (x**2 - 1, x - 1),
    [x**2 - 1],
]
EDGES += [
    sympy.Matrix([[x**2 - 1, 1 / x + 1]]),
    sympy.ImmutableMatrix([x**2 - 1]),
    sympy.MatrixSymbol("M", 2, 2) * (x + x**2),
]
EDGES += [
    sympy.Integral(x**2 - 1, x),
    sympy.Sum(a * x + a, (x, 1, b)),
    sqrt(x**2 - 1),
    (x**2 - 1) ** y,
    sympy.pi**2 - 1,
]


@pytest.mark.parametrize("edge", EDGES, ids=range(len(EDGES)))
def test_edges(edge):
    for name in UNARY:
        agree(name, edge)
    agree("gcd", edge, 2 * x + 2)


def test_a_gcd_is_positive_where_sympy_leaves_the_sign_to_its_heuristic():
    h = 10**6 * x + (10**6 + 1) * y + 1
    p, q = sympy.expand(-h * (x + 1)), sympy.expand(h * (x + 2))
    assert fast.gcd(p, q) == fast.gcd(q, p) == sympy.gcd(q, p) == h


def test_gcds_of_numbers_and_lists():
    n = sympy.Symbol("n", algebraic=True, irrational=True)
    for arguments in (4, 6), (0, -x), (0, 0), (x / 2, 0), (x, 1 / x), (2 * n, 3 * n), ([x**2, x * y],), (x,):
        agree("gcd", *arguments)


@pytest.mark.parametrize(
    ("gens", "options"),
    [((y,), {}), ((y, x), {}), ((), {"modulus": 5}), ((), {"modulus": 4}), ((), {"gaussian": True})]
    + [((), {name: value}) for name, value in [("extension", sqrt(2)), ("domain", "QQ"), ("deep", True)]]
    + [((), {name: value}) for name, value in [("fraction", False), ("expand", False), ("polys", True)]]
    + [((), {"frac": True}), ((), {"unknown": 1})],
    ids=str,
)
def test_options(gens, options):
    for e in x**4 - 4, 2 * y**2 - 2 * x**2, f(x**2 - 1) / x + 1:
        for name in UNARY:
            agree(name, e, *gens, **options)
        agree("gcd", e, (x**2 + 2) * (x + y), *gens, **options)


def test_evaluation_turned_off():
    e = x**2 - 1
    with sympy.evaluate(False):
        agree("together", e)


def test_limits_reach_the_caller():
    with spf.Context(time_limit=0.01), pytest.raises(spf.TimeLimitError):
        fast.factor(x**30000 + x**77 + 3 * x + 5)
    stopped = spf.Context()
    stopped.cancel()
    with stopped, pytest.raises(spf.CancelledError):
        fast.factor(x**2 - y**2, y, x)


@pytest.fixture
def installed():
    def both(function):
        alone = outcome(function)
        reports = []
        fast.install()
        try:
            with spf.Context(report=reports.append):
                assert outcome(function) == alone
        finally:
            fast.uninstall()
        return bool(reports)

    return both


@pytest.mark.parametrize("domain", [sympy.ZZ, sympy.QQ, sympy.GF(7), sympy.GF(2**127 - 1)], ids=str)
def test_installed_polynomials_give_the_same_results(installed, domain):
    for seed in SEEDS[::4]:
        source = random.Random(seed)
        generators = [x, y, z][: seed // 4 % 3 + 1]
        p, q, r = (
            Poly(
                {tuple(source.randint(0, 2) for _ in generators): source.randint(-9, 9) for _ in range(3)},
                *generators,
                domain=domain,
            )
            for _ in range(3)
        )
        ring = sympy.ring(generators, domain)[0]
        u, v = (ring(h.rep.to_dict()) for h in (p * q, p * r))
        installed(lambda p=p, q=q, r=r: [(p * q).cofactors(p * r), (p * q).cancel(p * r), (p * p * q).sqf_list()])
        installed(lambda p=p, q=q: (p * p * q).factor_list())
        installed(lambda u=u, v=v: [(h, [type(c) for c in h.values()]) for h in u.cofactors(v)])


def test_installed_functions_reach_the_library(installed):
    _, u, v = sympy.field("u, v", sympy.QQ)
    assert installed(lambda: sympy.factor(x**4 - y**4))
    assert installed(lambda: sympy.factor(x**4 - 4 * y**4, extension=sqrt(2)))
    assert installed(lambda: sympy.factor(sqrt(z) * x**2 - sqrt(z) * y**2))
    assert installed(lambda: sympy.cancel((x**2 - y**2) / (x - y)))
    assert installed(lambda: sympy.gcd(x**2 - y**2, x - y, modulus=7))
    assert installed(lambda: Poly(a * x**2 - a**3, x).factor_list())
    assert installed(lambda: 1 / (u + v) + 1 / (u**2 - v**2))


def test_uninstall_restores_and_calls_leave_nothing_behind():
    def current():
        return rings.heugcd, factortools.dmp_zz_factor

    own = current()
    threads = [threading.Thread(target=fast.factor, args=[x**k - sqrt(y)]) for k in range(1, 9)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert current() == own
    fast.install()
    fast.install()
    fast.factor(sqrt(x) + 1)
    assert all(now is not before for now, before in zip(current(), own))
    fast.uninstall()
    assert current() == own
    fast.uninstall()
