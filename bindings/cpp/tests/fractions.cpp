#include <future>
#include <unordered_set>

#include "check.hpp"

using spf::Frac;
using spf::Poly;

static const spf::Ring zz("ZZ", {"x", "y"});
static const Poly x = zz.variable(0), y = zz.variable(1);

TEST(fractions_are_in_lowest_terms) {
  Frac f(2 * x * x - 2, -4 * x - 4);
  CHECK(printed(f) == "(-x + 1)/2" && f.numerator() == 1 - x && f.denominator() == 2 && f.ring() == zz);
  CHECK(Frac::parse(zz, "1/(x-1) - 1/(x+1)").to_string() == "2/(x^2 - 1)");
  CHECK(Frac::from_handle(f.get()) == f && (f - f).is_zero() && !f.is_zero() && f.bytes() > 0);
}

TEST(operators_mix_fractions_polynomials_and_integers) {
  Frac f = 1 / Frac(x + y), g(x, y);
  CHECK((f + g) * y * (x + y) == y + x * (x + y) && x / g == y && g * y != 1 && -g == 0 - g);
  CHECK(pow(g, -2) == Frac(y * y, x * x) && derivative(f, 0) == -f * f);
  CHECK(sum(zz, {f, g, -f}) == g && sum(zz, {}) == 0);
  CHECK(substitute(f, {{0, g}, {1, Frac(x)}}) == Frac(y, x * y + x));
  Frac h = f;
  h += g, h *= x, h -= 1, h /= 2;
  CHECK(h == ((f + g) * x - 1) / 2);
  CHECK(std::unordered_set<Frac>{f, f + g - g, g}.size() == 2);
}

TEST(factors_of_the_denominator_have_negative_exponents) {
  Frac f(3 * y * y, 2 * x * x - 2);
  spf::FracFactors factors = factor(f);
  CHECK(printed(factors) == "3*y^2/(2*(x - 1)*(x + 1))" && factors.unit() * 2 == 3 && factors.size() == 3);
  CHECK(factors[1].base == x - 1 && factors[1].exponent == -1 && factors.expand() == f);
  CHECK(factor_squarefree(f).to_string() == "3*y^2/(2*(x^2 - 1))");
  CHECK_FAILS(SPF_INVALID_ARGUMENT, factors[3]);
}

TEST(failures_throw) {
  CHECK_FAILS(SPF_NOT_EXACT, Frac(x) / 0);
  CHECK_FAILS(SPF_NOT_EXACT, Frac(x, y - y));
  CHECK_FAILS(SPF_PARSE_ERROR, Frac::parse(zz, "1/(x"));
  CHECK_FAILS(SPF_INVALID_ARGUMENT, Frac() + Frac(x));
  CHECK_FAILS(SPF_INVALID_ARGUMENT, Frac(x) * spf::Ring("QQ", {"x"}).variable(0));
  CHECK(Frac() == Frac() && Frac() != Frac(x));
}

TEST(threads_share_fractions) {
  Frac f(x * x + y, x * x - y * y), g(y, x + y);
  std::vector<std::future<Frac>> answers;
  for (int i = 0; i < 4; i++) answers.push_back(std::async(std::launch::async, [&] { return (f + g) / f; }));
  for (auto &answer : answers) CHECK(answer.get() == 1 + g / f);
}

int main() { return run_tests(); }
