"""Rings, polynomials, fractions and the numbers that mix with them."""

import copy
import operator
import random
import sys
from decimal import Decimal
from fractions import Fraction

import pytest
import sparsefactor as spf

ZZ, QQ, GF7 = (spf.Ring(domain, ["x", "y"]) for domain in ("ZZ", "QQ", "GF(7)"))
x, y = ZZ.gens
DOMAINS = ["ZZ", "QQ", "GF(7)", "GF(2^127 - 1)", "GF(3^2)", "QQ[i]/(i^2+1)"]
EDGES = [sign * (2**bits + step) for bits in (0, 31, 63, 64, 127, 128) for step in (-1, 0, 1) for sign in (1, -1)]


def test_a_ring_describes_itself():
    ring = spf.Ring("GF(2^2)", "α, x[1,2] z", laurent=True)
    assert ring.names == ("α", "x[1,2]", "z") and ring.nvars == 3 and ring.laurent
    assert (ring.domain, ring.domain_kind) == ("GF(2)[a]/(a^2+a+1)", spf.DomainKind.EXTENSION_FIELD)
    assert (ring.characteristic, ring.extension_degree, ring.generator_name) == (2, 2, "a")
    assert ring.generator**3 == ring.one != ring.zero
    assert eval(repr(ring), vars(spf)) == ring != ZZ
    assert spf.Ring("GF(2^127 - 1)", []).characteristic == 2**127 - 1
    assert [ZZ.index(v) for v in (y, "y", 1, ZZ("y"))] == [1] * 4 and ZZ.gen("y") == y
    with pytest.raises(AttributeError):
        ring.names = ()


def test_equal_rings_share_their_values():
    other = spf.Ring("ZZ", "x y")
    assert hash(other) == hash(ZZ) and other("x") + y == x + y and (x * y).derivative(other.gen(0)) == y
    assert QQ("x") != x and QQ.frac("1/x") != 1 / x


@pytest.mark.parametrize("domain", DOMAINS)
def test_integers_at_the_edges_of_words(domain):
    ring = spf.Ring(domain, "x")
    for n in EDGES:
        assert ring(n) == ring(str(n)) == ring.from_terms({(0,): n}) == n
        assert ring.from_terms((n * ring.gen(0) + 1).terms()) == ring(f"({n})*x + 1")
        assert ring(Fraction(n * 5, 5)) == n and (domain == "ZZ" or ring(Fraction(n, 5)) == ring(f"({n})/5"))


def test_numbers_of_any_size_pass_without_text():
    n = 3**200_000
    assert (-n * x).coefficients() == [-n]
    assert (QQ("x") * Fraction(n, n + 1)).leading_coefficient == Fraction(n, n + 1)
    assert (x * Fraction(1, n)).denominator == n


def test_coefficients_of_each_domain():
    assert ZZ("3*x^2*y - 1").terms() == [((2, 1), 3), ((0, 0), -1)]
    assert QQ("x/2 + 3").coefficients() == [Fraction(1, 2), 3]
    assert GF7({(1, 0): -1, (0, 0): Fraction(1, 2)}).coefficients() == [6, 4]
    field, numbers = spf.Ring("GF(3^2)", "t"), spf.Ring("QQ[i]/(i^2+1)", "t")
    assert field("(a + 2)*t + 1").coefficients() == [(2, 1), (1, 0)]
    assert numbers({(1,): (Fraction(1, 2), Fraction(-1, 3)), (0,): 2}) == numbers("(1/2 - i/3)*t + 2")
    assert numbers("t/2 - i*t/3").leading_coefficient == (Fraction(1, 2), Fraction(-1, 3))
    assert ZZ.from_terms([((0, 1), 1), ([1, 0], 0), ((0, 1), 2)]) == 3 * y
    assert ZZ.zero.terms() == [] and ZZ.zero.leading_coefficient == 0


def test_operators_agree_with_fractions_at_a_point():
    source = random.Random(1)
    for ring in ZZ, QQ:
        u, v = ring.gens
        point = Fraction(3, 7), Fraction(-11, 5)
        pool = [(u + 2, point[0] + 2), (u * v, point[0] * point[1]), (1 / (u - v), 1 / (point[0] - point[1]))]
        numbers = [(n, Fraction(n)) for n in (3, -(2**80), Fraction(2, 3), Fraction(4), True)]
        for _ in range(300):
            operation = source.choice([operator.add, operator.sub, operator.mul, operator.truediv])
            (a, p), (b, q) = source.sample([source.choice(pool), source.choice(pool + numbers)], 2)
            assert operation(a, b)(*point) == operation(p, q)
        for value, number in pool:
            assert [(value**k)(*point) for k in (-2, 0, 3)] == [number**k for k in (-2, 0, 3)]
            assert (-value)(*point) == -number and +value == value


def test_the_type_of_a_result():
    t, s = spf.Ring("ZZ", "t s", laurent=True).gens
    polys = [QQ("x") / 2, GF7("x") / 2, QQ("x") + Fraction(1, 2), (2 * x) // 2, 6 // ZZ(3), (-t * s) ** -1]
    fracs = [x / 2, x / x, 1 / QQ("x"), x + Fraction(1, 2), x**-1, (2 * t) ** -1, (2**70 * t) ** -1, (t + 1) ** -1]
    assert {type(f) for f in polys} == {spf.Poly} and {type(f) for f in fracs} == {spf.Frac}


def test_fractions():
    f = 1 / (x - y) + 1 / (x + y)
    assert (f.numerator, f.denominator, f.ring) == (2 * x, x**2 - y**2, ZZ)
    assert f == ZZ.frac(str(f)) == spf.Frac(2 * x, x**2 - y**2) == spf.frac_sum([1 / (x - y), 0, (x + y) ** -1])
    assert spf.Frac(1, x) == 1 / x and spf.frac_sum([], ZZ) == 0 and not f - f and f
    assert (y / x).derivative(x) == -y / x**2 and f.substitute({x: 1 / y}, y=0 * x + 2) == ZZ.frac("2*y/(1 - 4*y^2)")
    assert QQ.frac(x / 2) == QQ("x/2") == QQ(x / 2) and ZZ((x**2 - 1) / (x - 1)) == x + 1
    assert sys.getsizeof(spf.Frac((x + y + 1) ** 30)) > 4000


def test_equal_values_hash_alike():
    groups = [
        [2, ZZ(2), spf.Frac(ZZ(2)), 2 * x / x],
        [0, ZZ.zero, x / y - x / y],
        [Fraction(1, 2), QQ("1/2"), QQ.frac("1/2")],
        [Fraction(1, 2), x / (2 * x)],
        [x + 1, (x**2 - 1) / (x - 1)],
        [1 / (x**2 - 1), 1 / (x - 1) / (x + 1)],
        [3, spf.Ring("QQ[i]/(i^2+1)", "t")(3)],
    ]
    assert [len(set(group)) for group in groups] == [1] * len(groups)
    assert GF7(6) == -1 and GF7(1) != Fraction(1, 7) and x != "x" and ZZ(1) != 1.5
    assert len({(x + y + 1) ** -(10**6), (x + y + 1) ** -(10**6)}) == 1
    assert copy.deepcopy([x, 1 / x]) == [x, 1 / x]


@pytest.mark.parametrize("other", [0.5, "x", None, [1], Decimal(1), 1j])
def test_inexact_operands_are_refused(other):
    for action in lambda: x + other, lambda: other - 1 / x, lambda: x**other, lambda: x // other, lambda: x < y:
        with pytest.raises(TypeError):
            action()


@pytest.mark.parametrize(
    ("error", "words", "action"),
    [
        (spf.InvalidArgumentError, "9", lambda: spf.Ring("GF(9)", "x")),
        (spf.InvalidArgumentError, "NUL", lambda: spf.Ring("ZZ\0", "x")),
        (spf.InvalidArgumentError, "x", lambda: spf.Ring("ZZ", "x x")),
        (spf.InvalidArgumentError, "ring", lambda: x + QQ("x")),
        (spf.InvalidArgumentError, "ring", lambda: spf.gcd(x, QQ("x"))),
        (spf.InvalidArgumentError, "not a variable", lambda: x.derivative(2 * x)),
        (spf.InvalidArgumentError, "not a variable", lambda: x.derivative(QQ.gen(0))),
        (spf.InvalidArgumentError, "not a variable", lambda: x.degree(-(10**5000))),
        (spf.InvalidArgumentError, "2 integers", lambda: ZZ({(1,): 1})),
        (spf.InvalidArgumentError, "pair", lambda: ZZ.from_terms([1])),
        (spf.InvalidArgumentError, "2 values", lambda: x(1)),
        (spf.InvalidArgumentError, "at least one", lambda: spf.gcd([])),
        (spf.InvalidArgumentError, "row", lambda: x.monomial_map([[1, 0]])),
        (spf.InvalidArgumentError, "between", lambda: spf.root(x, -1)),
        (spf.InvalidArgumentError, "coordinates", lambda: spf.Ring("GF(2^2)", "t")({(1,): (1, 1, 1)})),
        (spf.WrongTypeError, "float", lambda: ZZ(0.5)),
        (spf.WrongTypeError, "float", lambda: ZZ({(1, 0): 0.5})),
        (spf.WrongTypeError, "int", lambda: spf.Ring("ZZ", [1])),
        (spf.WrongTypeError, "int", lambda: spf.gcd(4, 6)),
        (spf.WrongTypeError, "Frac", lambda: spf.gcd(x, 1 / x)),
        (spf.WrongTypeError, "str", lambda: spf.factor("x")),
        (spf.WrongTypeError, "str", lambda: x.substitute(x="y")),
        (spf.ParseError, "column 3", lambda: ZZ("x+\ud800")),
        (spf.NotExactError, "not exact", lambda: x // y),
        (spf.NotExactError, "", lambda: ZZ(Fraction(1, 2))),
        (spf.NotExactError, "", lambda: ZZ({(0, 0): Fraction(1, 2)})),
        (spf.NotExactError, "", lambda: GF7(Fraction(1, 7))),
        (spf.DivisionByZeroError, "zero", lambda: x / 0),
        (spf.DivisionByZeroError, "zero", lambda: GF7("x") / 7),
        (spf.DivisionByZeroError, "zero", lambda: x // 0),
        (spf.DivisionByZeroError, "zero", lambda: ZZ.zero**-1),
        (spf.DivisionByZeroError, "zero", lambda: (1 / x)(0, 0)),
        (spf.TooLargeError, "exponent", lambda: x ** (2**64)),
        (spf.TooLargeError, "", lambda: (x + y + 1) ** 10**7),
        (spf.UnsupportedError, "", lambda: ZZ.generator),
    ],
)
def test_bad_input_names_its_cause(error, words, action):
    with pytest.raises(error, match=words or ".") as caught:
        action()
    assert isinstance(caught.value, spf.Error) and x + x == 2 * x


def test_a_parse_error_has_the_index_of_a_character():
    with pytest.raises(ValueError) as caught:
        spf.Ring("ZZ", "α")("α + α + ?")
    assert caught.value.offset == 8


def test_no_value_exists_without_a_handle():
    for kind in spf.Ring, spf.Poly, spf.Frac:
        with pytest.raises(TypeError):
            object.__new__(kind)
        with pytest.raises(TypeError):
            kind.__base__()
