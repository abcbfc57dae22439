// Towers, parameters and absolute factors.

#include <random>

#include "check.hpp"

using spf::Poly;
using spf::Ring;
using Names = std::vector<std::string>;
using Words = std::vector<int64_t>;

/// Some terms in x and y, whose coefficients involve every generator and parameter.
static Poly random_poly(const Ring &ring, std::mt19937 &random) {
  Poly f = ring.parse("x^3*y^3");
  for (int term = 0; term < 4; term++) {
    Poly c = ring.constant(random() % 4 + 1);
    for (const Poly &a : ring.generators()) c = c * a + random() % 5;
    for (const Poly &t : ring.parameters()) c = c / (t + random() % 5) + t;
    c *= pow(ring.variable(0), int64_t(random() % 3));
    f += c * pow(ring.variable(1), int64_t(random() % 3));
  }
  return f;
}

TEST(a_tower_tells_its_generators) {
  Ring ring("QQ[a,b]/(a^2-2, b^3-a)", {"x"});
  Poly a = ring.generator(0), b = ring.generator(1);
  CHECK(ring.domain_kind() == SPF_DOMAIN_NUMBER_FIELD && ring.ngenerators() == 2 && ring.extension_degree() == 6);
  CHECK(ring.generator_names() == Names{"a", "b"} && ring.generator_degrees() == std::vector<size_t>{2, 3});
  CHECK(ring.generators() == std::vector<Poly>{a, b} && ring.generator() == a && pow(b, 3) == a);
  CHECK(ring.parameters().empty() && ring.constant_domain() == ring.domain() && b.parameter_denominator() == 1);
  CHECK((a * b / 3 + 1).coefficients_i64() == Words{3, 0, 0, 1, 0, 0, 3});
  CHECK(Ring("QQ", {"x"}).generators().empty() && Ring().generator_names().empty() && Ring().constant_domain().empty());
  CHECK_FAILS(SPF_INVALID_ARGUMENT, ring.generator(2));
  CHECK_FAILS(SPF_INVALID_ARGUMENT, Ring("QQ[a,b]/(a^2-2, b^2-8)", {"x"}));
}

TEST(parameters_are_constants) {
  Ring ring("QQ[I](t,u)", {"x"});
  Poly x = ring.variable(0), t = ring.parameter(0), u = ring.parameter(1), f = (t + u) * x * x / t + 1 / (t * u);
  CHECK(ring.domain_kind() == SPF_DOMAIN_FUNCTION_FIELD && ring.nvars() == 1 && ring.nparameters() == 2);
  CHECK(ring.parameter_names() == Names{"t", "u"} && ring.parameters() == std::vector<Poly>{t, u});
  CHECK(ring.constant_domain() == "QQ[I]/(I^2+1)" && printed(ring) == "QQ[I]/(I^2+1)(t,u)[x]");
  CHECK(f.size() == 2 && f.exponents() == Words{2, 0} && f.total_degree() == 2 && f.coefficient(0) == 1 + u / t);
  CHECK(f.parameter_denominator() == t * u && ring.from_terms_i64({1}, {0, 1, 2}) == ring.generator() * x / 2);
  Ring flat(ring.constant_domain(), {"x", "t", "u"});
  CHECK(change_ring(f * t * u, flat) == flat.parse("(t + u)*u*x^2 + 1"));
  CHECK_FAILS(SPF_INVALID_ARGUMENT, ring.parameter(2));
  CHECK_FAILS(SPF_INVALID_ARGUMENT, f.coefficient(2));
  CHECK_FAILS(SPF_UNSUPPORTED, f.terms());
  CHECK_FAILS(SPF_UNSUPPORTED, f.coefficients_i64());
  CHECK_FAILS(SPF_UNSUPPORTED, f.coefficients_limbs());
  CHECK_FAILS(SPF_UNSUPPORTED, factor_absolute(f));
}

TEST(random_polynomials_pass_through_terms_text_and_factors) {
  std::mt19937 random(16);
  for (const char *domain : {"QQ[I, sqrt(2)]", "GF(2^2)[b]/(b^3-a)", "QQ(t,u)", "GF(5)(t)", "QQ[I](t)"}) {
    Ring ring(domain, {"x", "y"});
    Poly f = random_poly(ring, random), g = random_poly(ring, random), sum = ring.constant(0);
    for (size_t i = 0; i < f.size(); i++) {
      Words e = f.exponents({i, 1});
      sum += f.coefficient(i) * pow(ring.variable(0), e[0]) * pow(ring.variable(1), e[1]);
    }
    CHECK(sum == f && ring.parse(printed(f)) == f && gcd(f * g, f * (g + 1)) == f);
    CHECK(factor(f * g).expand() == f * g && ring.parse(printed(factor(f * g))) == f * g);
    CHECK(factor(spf::Frac(f, g)).expand() * g == f);
    if (ring.nparameters() != 0) continue;
    spf::Terms terms = f.terms();
    CHECK(ring.from_terms(std::vector<spf::Term>(terms.begin(), terms.end())) == f);
  }
}

TEST(absolute_factors_lie_in_rings_of_their_own) {
  Ring zz("ZZ", {"x", "y"});
  Poly f = zz.parse("-3*(x + y + 1)*(x^2 + y^2)^2");
  spf::AbsoluteFactors factors = factor_absolute(f);
  CHECK(factors.size() == 2 && factors.unit() == -3);
  CHECK(factors[1] == spf::AbsoluteFactor{zz.parse("x + y + 1"), 1, 1});
  const auto &[base, exponent, conjugates] = factors[0];
  CHECK(exponent == 2 && conjugates == 2 && base.ring() == Ring("QQ[a]/(a^2+1)", {"x", "y"}));
  CHECK(divides(base * base, change_ring(f, base.ring())) && is_absolutely_irreducible(base));
  CHECK(printed(factors) == "-3 * norm(" + printed(base) + ", QQ[a]/(a^2+1))^2 * (x + y + 1)");
  CHECK(factors == factor_absolute(f) && factors != factor_absolute(-f) && factor_absolute(f - f).empty());
  CHECK(!is_absolutely_irreducible(zz.parse("x^2 + y^2")) && is_absolutely_irreducible(zz.parse("x^2 + y^2 + 1")));
  CHECK(factor_absolute(Ring("GF(2^2)", {"x"}).parse("x^3 - a"))[0].base.ring().generator_degrees().back() == 3);
  CHECK_FAILS(SPF_INVALID_ARGUMENT, factors[2]);
  CHECK_FAILS(SPF_INVALID_ARGUMENT, factor_absolute(Poly()));
}

int main() { return run_tests(); }
