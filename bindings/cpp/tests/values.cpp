// Rings, polynomials, text and terms.

#include <unordered_set>

#include "check.hpp"

using spf::Integer;
using spf::Poly;
using spf::Ring;
using Words = std::vector<int64_t>;

// Made before `main`, and used after the main thread's context is gone.
static const Ring zz("ZZ", {"x", "y"});
static const Poly x = zz.variable(0), y = zz.variable(1);
static const struct UsedAtExit {
  ~UsedAtExit() {
    if (printed(x * y) != "x*y") std::_Exit(1);
  }
} used_at_exit;

TEST(the_library_describes_itself) {
  CHECK(spf::version() == printed(SPF_VERSION_MAJOR) + "." + printed(SPF_VERSION_MINOR) + "." +
                              printed(SPF_VERSION_PATCH));
  CHECK(spf::kernel() == "portable" || spf::kernel() == "avx2" || spf::kernel() == "avx512");
  CHECK(spf::name(SPF_NOT_EXACT) == "SPF_NOT_EXACT" && spf::name(SPF_STAGE_EVALUATE) == "evaluate");
}

TEST(rings_describe_themselves) {
  CHECK(zz.domain_kind() == SPF_DOMAIN_INTEGERS && zz.characteristic() == 0 && zz.generator_name().empty());
  CHECK(zz.names() == std::vector<std::string>{"x", "y"} && zz.index("y") == 1 && zz.variables()[1] == y);
  CHECK(zz == Ring("ZZ", {"x", "y"}) && zz != Ring("ZZ", {"y", "x"}) && zz != Ring::laurent("ZZ", {"x", "y"}));
  CHECK(printed(zz) == "ZZ[x, y]" && printed(Ring::laurent("QQ", {"t"})) == "QQ[t, 1/t]");
  CHECK(printed(Ring("GF(2^127 - 1)", {}).characteristic()) == "170141183460469231731687303715884105727");
  Ring gauss("QQ[i]/(i^2+1)", {"x"});
  CHECK(gauss.extension_degree() == 2 && gauss.coefficient_width() == 3 && gauss.generator_name() == "i");
  CHECK(pow(gauss.generator(), 2) == -1);
}

TEST(bad_rings_are_refused) {
  CHECK_FAILS(SPF_INVALID_ARGUMENT, Ring("GF(6)", {"x"}));
  CHECK_FAILS(SPF_INVALID_ARGUMENT, Ring("ZZ", {"x", "x"}));
  CHECK_FAILS(SPF_INVALID_ARGUMENT, Ring("ZZ", {std::string("x\0y", 3)}));
  CHECK_FAILS(SPF_INVALID_ARGUMENT, zz.index("z"));
  CHECK_FAILS(SPF_INVALID_ARGUMENT, zz.variable(2));
  CHECK_FAILS(SPF_UNSUPPORTED, zz.generator());
}

TEST(operators_mix_polynomials_and_integers) {
  CHECK((x + y) * (x - y) == zz.parse("x^2 - y^2") && (x * x - 1) / (1 + x) == x - 1);
  CHECK(2 - +x == -(x - 2) && 6 * x / 3 == x * 2u && 0 == x - x && (x - x).is_zero() && x != 0 && 1 != x);
  CHECK(x + UINT64_MAX == zz.parse("x + 2^64 - 1") && x + INT64_MIN == zz.parse("x - 2^63"));
  Poly f = x;
  (((f += y) *= f) -= 1) /= x + y + 1;
  CHECK(f == x + y - 1);
  CHECK(printed(Ring("QQ", {"t"}).variable(0) / 2) == "1/2*t");
  CHECK(pow(Ring::laurent("ZZ", {"t"}).variable(0), -2).degrees().least == Words{-2});
  CHECK_FAILS(SPF_NOT_EXACT, x / y);
  CHECK_FAILS(SPF_NOT_EXACT, x / 0);
  CHECK_FAILS(SPF_INVALID_ARGUMENT, x + Ring("QQ", {"x", "y"}).variable(0));
  static_assert(!std::is_convertible_v<double, Integer>, "x * 0.5 must not round");
}

TEST(copies_are_independent_and_outlive_their_source) {
  Poly f = Ring("ZZ", {"t"}).parse("t + 1"), copy = f;
  f *= f;
  CHECK(printed(copy) == "t + 1" && printed(f) == "t^2 + 2*t + 1" && printed(f.ring()) == "ZZ[t]");
  CHECK(std::unordered_set<Poly>{x + y, y + x, x}.size() == 2);
  CHECK(Poly::from_handle(f.get()) == f && Poly::from_handle(f.get()).ring() == Ring::from_handle(f.ring().get()));
}

TEST(empty_values_throw) {
  Poly moved = x, taken = std::move(moved);
  CHECK(taken == x && moved == Poly() && moved != x && !moved.is_zero());
  CHECK_FAILS(SPF_INVALID_ARGUMENT, moved + x);
  CHECK_FAILS(SPF_INVALID_ARGUMENT, printed(moved));
  CHECK_FAILS(SPF_INVALID_ARGUMENT, moved.terms());
  CHECK_FAILS(SPF_INVALID_ARGUMENT, Ring().parse("1"));
  CHECK_FAILS(SPF_INVALID_ARGUMENT, Ring().from_terms_i64({}, {}));
}

TEST(a_parse_error_has_its_message_and_place) {
  auto error = thrown<spf::Error>([] { zz.parse("x + zeta"); });
  CHECK(error.status() == SPF_PARSE_ERROR && error.offset() == 4u);
  CHECK(std::string(error.what()).find("zeta") != std::string::npos);
  CHECK(!thrown<spf::Error>([] { x / y; }).offset());
}

TEST(streams_are_read_by_line_or_whole) {
  std::istringstream lines("x + 1\n\n y^2\nx +\n"), whole("x +\n y"), broken;
  Poly f = x, g = x;
  CHECK(lines >> f >> g && f == x + 1 && g == y * y);
  CHECK(!(lines >> f) && f == x + 1);
  CHECK(zz.parse(whole) == x + y);
  broken.setstate(std::ios_base::failbit);
  CHECK_FAILS(SPF_INVALID_ARGUMENT, zz.parse(broken));
}

TEST(degrees_are_those_of_the_terms) {
  Poly f = zz.parse("x^3*y + x*y^4");
  auto [least, greatest] = f.degrees();
  CHECK(least == Words{1, 1} && greatest == Words{3, 4} && f.total_degree() == 5 && f.size() == 2);
}

TEST(integers_convert_exactly_at_the_edges) {
  CHECK(Integer(INT64_MIN).to<int64_t>() == INT64_MIN && Integer(UINT64_MAX).to<uint64_t>() == UINT64_MAX);
  CHECK(Integer(-128).fits<int8_t>() && !Integer(128).fits<int8_t>() && !Integer(-129).fits<int8_t>());
  CHECK(Integer::from_limbs(true, {0, 0}) == 0 && printed(Integer(-7)) == "-7" && printed(Integer()) == "0");
  CHECK(printed(Integer::from_limbs(true, {0, 1, 0})) == "-18446744073709551616");
  CHECK_FAILS(SPF_TOO_LARGE, Integer(-1).to<uint64_t>());
  CHECK_FAILS(SPF_TOO_LARGE, Integer::from_limbs(false, {0, 1}).to<uint64_t>());
}

TEST(term_arrays_go_in_unsorted_and_come_out_sorted) {
  Poly f = zz.from_terms_i64({0, 1, 2, 0, 0, 1}, {5, -3, 2});
  CHECK(f == 7 * y - 3 * x * x && f.exponents() == Words{2, 0, 0, 1} && f.coefficients_i64() == Words{-3, 7});
  CHECK(f.exponents({1}) == Words{0, 1} && f.coefficients_u64({1, 5})[0] == 7 && f.exponents({2}).empty());
  CHECK(zz.from_terms_u64({1, 0}, {UINT64_MAX}) == UINT64_MAX * x && zz.from_terms({}).is_zero());
  Poly big = zz.from_terms_limbs({1, 0, 0, 0}, {-2, 1}, {3, 1, 9});
  CHECK(big == zz.parse("9 - (2^64 + 3)*x") && big.coefficients_limbs().sizes == Words{-2, 1});
  CHECK_FAILS(SPF_TOO_LARGE, big.coefficients_i64());
}

TEST(arrays_of_the_wrong_length_are_refused) {
  CHECK_FAILS(SPF_INVALID_ARGUMENT, zz.from_terms_i64({1, 0, 1}, {1, 1}));
  CHECK_FAILS(SPF_INVALID_ARGUMENT, Ring("QQ", {"t"}).from_terms_i64({1}, {1, 2, 3}));
  CHECK_FAILS(SPF_INVALID_ARGUMENT, zz.from_terms_limbs({1, 0}, {3}, {1}));
  CHECK_FAILS(SPF_INVALID_ARGUMENT, zz.from_terms({{{1}, {1}}, {{1, 0, 0}, {1}}}));
  CHECK_FAILS(SPF_INVALID_ARGUMENT, x.exponents({2}));
}

TEST(terms_round_trip_in_every_domain) {
  for (const char *domain : {"ZZ", "QQ", "GF(1009)", "GF(2^127-1)", "GF(1009^2)", "QQ[a]/(a^3-2)"}) {
    Ring ring = Ring::laurent(domain, {"x", "y"});
    Poly c = ring.generator_name().empty() ? ring.constant(-7) : ring.generator() / 3;
    Poly f = pow(ring.parse("5*x - 1/y") + c, 32);
    spf::Terms range = f.terms();
    std::vector<spf::Term> terms(range.begin(), range.end());
    CHECK(terms.size() == 561 && terms[0].exponents == Words{32, 0} && ring.from_terms(terms) == f);
  }
}

TEST(terms_outlive_a_temporary_polynomial) {
  std::string seen;
  for (const auto &[exponents, coefficient] : Ring("QQ", {"t"}).parse("t^2/3 - 4").terms()) {
    seen += printed(coefficient[0]) + "/" + printed(coefficient[1]) + "@" + printed(exponents[0]) + " ";
  }
  CHECK(seen == "1/3@2 -4/1@0 ");
  CHECK((x - x).terms().begin() == (x - x).terms().end());
  auto second = (x + 2).terms().begin(), first = second++;
  CHECK(first->coefficient[0] == 1 && *second == spf::Term{{0, 0}, {2}});
}

int main() { return run_tests(); }
