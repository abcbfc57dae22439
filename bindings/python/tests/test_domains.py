"""Towers, radicals, parameters and absolute factors."""

from fractions import Fraction

import pytest
import sparsefactor as spf


def test_a_tower():
    ring = spf.Ring("QQ[a,b]/(a^2-2, b^3-a)", "x")
    (x,), (a, b) = ring.gens, ring.generators
    assert (ring.generator_names, ring.generator_degrees, ring.extension_degree) == (("a", "b"), (2, 3), 6)
    assert ring.generator == a == b**3 and ring.parameters == () and ring.constant_domain == ring.domain
    f = (a * b / 2 + 3) * x + b**2
    assert f.terms() == [((1,), (3, 0, 0, Fraction(1, 2), 0, 0)), ((0,), (0, 0, 0, 0, 1, 0))]
    assert ring.from_terms(f.terms()) == f == ring({(1,): f.coefficient(0), (0,): b**2})
    assert (x - b, 1) in spf.factor(x**6 - 2) and hash(a * a) == hash(2) and f.parameter_denominator == 1


def test_radicals():
    ring = spf.Ring("QQ[I, sqrt(2), sqrt(-2)]", "x")
    i, two, minus_two = ring.generators
    assert ring.generator_names == ("I", "sqrt(2)", "sqrt(-2)") and ring.generator_degrees == (2, 2, 1)
    assert minus_two == i * two and len(spf.factor(ring("x^4 + 1"))) == 4


def test_parameters():
    ring = spf.Ring("QQ(t,u)", "x, y")
    (x, y), (t, u) = ring.gens, ring.parameters
    assert (ring.domain_kind, ring.constant_domain) == (spf.DomainKind.FUNCTION_FIELD, "QQ")
    assert (ring.parameter_names, ring.generators, ring.nvars) == (("t", "u"), (), 2)
    f = x**2 // (t + 1) + u * y / 2 - 3
    assert f.terms() == [((2, 0), 1 // (t + 1)), ((0, 1), u / 2), ((0, 0), -3)] and ring.from_terms(f.terms()) == f
    assert ring({(2, 0): f.leading_coefficient, (0, 1): u / 2, (0, 0): -3}) == f and t.is_constant
    flat = spf.Ring("QQ", "x y t u")
    assert f.parameter_denominator == t + 1 and flat(f * (t + 1)) == flat("x^2 + (u*y/2 - 3)*(t + 1)")
    factors = spf.factor((t + 1) * (x**2 - t**2))
    assert (factors.unit, list(factors)) == (t + 1, [(x - t, 1), (x + t, 1)])
    assert spf.gcd(2 * t * x - 1, 4 * t**2 * x**2 - 1) == ring("x - 1/(2*t)")
    assert spf.is_irreducible(spf.Ring("GF(5)(t)", "x")("x^5 - t"))


@pytest.mark.parametrize("domain", ["QQ(t)", "GF(7)(t)", "QQ[I](t)", "GF(2^2)(t)"])
def test_equal_values_with_parameters_hash_alike(domain):
    ring = spf.Ring(domain, "x")
    (x,), (t,) = ring.gens, ring.parameters
    assert len({0, 1, ring.zero, t // t, t / t, t, spf.Frac(t), 1 // t, 1 / t, x // t, x / t, 1 / x}) == 6
    for f in x + 1, (t + 1) * (x**2 - t), 1 / (t * x), (x + 1) / (t**2 * x + t), x // (t + 1):
        assert ring.frac(str(spf.factor(f))) == f


def test_what_is_refused():
    ring = spf.Ring("QQ(t)", "x")
    (x,) = ring.gens
    for call in spf.factor_absolute, spf.is_absolutely_irreducible:
        with pytest.raises(spf.UnsupportedError):
            call(x)
        with pytest.raises(spf.WrongTypeError):
            call(1 / x)
    for bad in lambda: x.coefficient(1), lambda: x.coefficient(-1), lambda: ring({(1,): x}):
        with pytest.raises((spf.InvalidArgumentError, spf.TooLargeError)):
            bad()
    with pytest.raises(spf.InvalidArgumentError, match="QQ"):
        spf.Ring("QQ(i)", "x")


def test_absolute_factors():
    ring = spf.Ring("ZZ", "x, y")
    x, y = ring.gens
    factors = spf.factor_absolute(-3 * x * (x**2 + y**2) ** 2)
    assert str(factors) == "-3*x*norm(x + (-a)*y, QQ[a]/(a^2+1))^2"
    assert (factors.unit, factors.conjugates, factors[0]) == (-3, (1, 2), (x, 1))
    base, exponent = factors[1]
    assert (base.ring, base.ring.generator_degrees, exponent) == (spf.Ring("QQ[a]/(a^2+1)", "x, y"), (2,), 2)
    assert spf.divides(base, base.ring(x**2 + y**2))
    assert spf.factor_absolute(x) != spf.factor(x) and len({factors, spf.factor_absolute(ring.zero)}) == 2
    assert spf.is_absolutely_irreducible(x**2 + y**2 + 1) and not spf.is_absolutely_irreducible(x**2 + y**2)


@pytest.mark.parametrize("domain", ["QQ", "QQ[I]", "GF(7)", "GF(2^2)"])
def test_conjugates_over_each_kind_of_field(domain):
    ring = spf.Ring(domain, "x, y")
    f = ring("x^3 + x*y^2 + y^3")
    factors = spf.factor_absolute(f)
    ((base, exponent),) = factors
    assert (factors.conjugates, exponent, base.total_degree()) == ((3,), 1, 1) and spf.divides(base, base.ring(f))
    assert spf.from_bytes(spf.to_bytes(factors)).conjugates == (3,)
