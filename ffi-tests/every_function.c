// Calls every function and checks its answer. It is built against today's header and against the frozen one of
// version 0.1, so the functions of later versions are guarded.
#include "harness.h"

#define SAME(a, b) CHECK(strcmp(a, b) == 0)

static spf_ctx *ctx;
static spf_ring *ring;
static spf_poly *f, *g; // x^2 - y^2 and 2x + 2y

static void library(void) {
  unsigned major, minor, patch;
  CHECK(sscanf(spf_version(), "%u.%u.%u", &major, &minor, &patch) == 3);
  CHECK(major * 1000000 + minor * 1000 + patch + 1 >
        SPF_VERSION_MAJOR * 1000000 + SPF_VERSION_MINOR * 1000 + SPF_VERSION_PATCH);
  CHECK(strstr("portable avx2 avx512", spf_kernel()));
  SAME(spf_status_name(SPF_NOT_EXACT), "SPF_NOT_EXACT");
  SAME(spf_status_name(SPF_INTERNAL), "SPF_INTERNAL");
  SAME(spf_stage_name(SPF_STAGE_VERIFY), "verify");
  CHECK(sizeof(spf_status) == 4 && sizeof(spf_stage) == 4 && sizeof(spf_domain_kind) == 4);
}

static void context(void) {
  spf_poly *out;
  OK(spf_ctx_set_threads(ctx, 1));
  OK(spf_ctx_set_seed(ctx, 7));
  OK(spf_ctx_set_time_limit_ms(ctx, 0));
  OK(spf_ctx_set_memory_limit(ctx, 0));
  OK(spf_ctx_set_interpolation_limits(ctx, 0, 0));
  OK(spf_ctx_set_poll(ctx, NULL, NULL));
  OK(spf_ctx_set_progress(ctx, NULL, NULL));
  FAILS(SPF_PARSE_ERROR, spf_poly_parse(ctx, ring, "x + q", 5, &out));
  CHECK(strstr(spf_ctx_error(ctx), "column 5") && spf_ctx_error_offset(ctx) == 4);
  spf_ctx_cancel(ctx);
  FAILS(SPF_CANCELLED, spf_gcd(ctx, f, g, &out));
  spf_ctx_reset_cancel(ctx);
  OK(spf_poly_parse(ctx, ring, "x + q", 1, &out));
  CHECK(*spf_ctx_error(ctx) == 0 && spf_ctx_error_offset(ctx) == -1);
  TAKE(out, "x");
}

static void report(void) {
  spf_ring *three = new_ring(ctx, "ZZ", 3);
  spf_poly *a = parse(ctx, three, "(x*y + 3*y*z^2 + z + 1)*(x^2 + y*z + 2)"), *out;
  spf_poly *b = parse(ctx, three, "(x*y + 3*y*z^2 + z + 1)*(x*z - y^2 + 5)");
  spf_report *report;
  OK(spf_ctx_set_method(ctx, "weights"));
  OK(spf_gcd(ctx, a, b, &out));
  OK(spf_ctx_set_method(ctx, "auto"));
  OK(spf_ctx_report(ctx, &report));
  TAKE(out, "x*y + 3*y*z^2 + z + 1");
  SAME(spf_report_method(report), "weights");
  CHECK(spf_report_weight_len(report) == 3);
  CHECK(spf_report_weight(report, 0) || spf_report_weight(report, 1) || spf_report_weight(report, 2));
  CHECK(spf_report_primes(report) >= 1 && spf_report_points(report) >= 1);
  CHECK(spf_report_lifts(report) == 0 && spf_report_retries(report) < 10);
  int64_t total = 0;
  for (int32_t stage = 0; spf_stage_name(stage); stage++) total += spf_report_time_ns(report, stage);
  CHECK(total > 0);
  spf_report_free(report);
  spf_poly_free(a);
  spf_poly_free(b);
  spf_ring_free(three);
}

static void rings(void) {
  const char *names[] = {"s", "t"};
  spf_ring *laurent, *copy;
  spf_poly *a;
  OK(spf_ring_new_laurent(ctx, "GF(3)[i]/(i^2 + 1)", names, 2, &laurent));
  SAME(spf_ring_domain(laurent), "GF(3)[i]/(i^2+1)");
  SAME(spf_ring_generator_name(laurent), "i");
  SAME(spf_ring_name(laurent, 1), "t");
  CHECK(spf_ring_domain_kind(laurent) == SPF_DOMAIN_EXTENSION_FIELD && spf_ring_is_laurent(laurent));
  CHECK(spf_ring_characteristic_len(laurent) == 1 && spf_ring_characteristic(laurent, 0) == 3);
  CHECK(spf_ring_extension_degree(laurent) == 2 && spf_ring_coefficient_width(laurent) == 2);
  CHECK(spf_ring_nvars(laurent) == 2 && !spf_ring_equal(laurent, ring));
  CHECK(spf_ring_domain_kind(ring) == SPF_DOMAIN_INTEGERS && spf_ring_characteristic_len(ring) == 0);
  CHECK(!spf_ring_generator_name(ring) && !spf_ring_is_laurent(ring));
  OK(spf_poly_generator(ctx, laurent, &a));
  spf_poly *square = product(ctx, a, a), *minus_one = parse(ctx, laurent, "-1");
  CHECK(spf_poly_equal(square, minus_one));
  OK(spf_poly_ring(ctx, a, &copy));
  CHECK(spf_ring_equal(copy, laurent));
  spf_ring_free(copy);
  OK(spf_ring_clone(ctx, ring, &copy));
  CHECK(spf_ring_equal(copy, ring));
  spf_ring_free(copy);
  spf_ring_free(laurent);
  spf_poly_free(a);
  spf_poly_free(square);
  spf_poly_free(minus_one);
}

static void arithmetic(void) {
  spf_poly *out, *same = parse(ctx, ring, "(x - y)(x + y)");
  int64_t least[2], greatest[2], degree;
  CHECK(spf_poly_equal(f, same) && !spf_poly_equal(f, g) && spf_poly_len(f) == 2);
  CHECK(spf_poly_hash(f) == spf_poly_hash(same) && spf_poly_hash(f) != spf_poly_hash(g));
  spf_poly_free(same);
  OK(spf_poly_constant(ctx, ring, -5, &out)), TAKE(out, "-5");
  OK(spf_poly_variable(ctx, ring, 1, &out)), TAKE(out, "y");
  OK(spf_poly_clone(ctx, g, &out)), TAKE(out, "2*x + 2*y");
  OK(spf_poly_add(ctx, f, g, &out)), TAKE(out, "x^2 + 2*x - y^2 + 2*y");
  OK(spf_poly_sub(ctx, f, g, &out)), TAKE(out, "x^2 - 2*x - y^2 - 2*y");
  OK(spf_poly_neg(ctx, f, &out)), TAKE(out, "-x^2 + y^2");
  OK(spf_poly_mul(ctx, g, g, &out)), TAKE(out, "4*x^2 + 8*x*y + 4*y^2");
  OK(spf_poly_pow(ctx, f, 2, &out)), TAKE(out, "x^4 - 2*x^2*y^2 + y^4");
  OK(spf_poly_divide_exact(ctx, f, f, &out)), TAKE(out, "1");
  FAILS(SPF_NOT_EXACT, spf_poly_divide_exact(ctx, f, g, &out));
  spf_poly *h = parse(ctx, ring, "x^3*y^2 + x*y^6");
  OK(spf_poly_degrees(ctx, h, least, greatest));
  OK(spf_poly_total_degree(ctx, h, &degree));
  CHECK(least[0] == 1 && least[1] == 2 && greatest[0] == 3 && greatest[1] == 6 && degree == 7);
  spf_poly_free(h);
}

static void terms(void) {
  const int64_t exponents[] = {0, 2, 2, 0}, signed_words[] = {-1, 1}, sizes[] = {-2, 1};
  const uint64_t words[] = {3, UINT64_MAX}, limbs[] = {0, 1, 7};
  int64_t got[4];
  uint64_t got_words[3];
  size_t count;
  spf_poly *out;
  OK(spf_poly_from_terms_i64(ctx, ring, 2, exponents, signed_words, &out)), TAKE(out, "x^2 - y^2");
  OK(spf_poly_from_terms_u64(ctx, ring, 2, exponents, words, &out));
  OK(spf_poly_coefficients_u64(ctx, out, 0, 2, got_words));
  CHECK(got_words[0] == UINT64_MAX && got_words[1] == 3);
  TAKE(out, "18446744073709551615*x^2 + 3*y^2");
  OK(spf_poly_from_terms_limbs(ctx, ring, 2, exponents, sizes, limbs, 3, &out));
  OK(spf_poly_limb_count(ctx, out, 0, 2, &count));
  OK(spf_poly_coefficients_limbs(ctx, out, 0, 2, got, got_words, count));
  CHECK(count == 3 && got[0] == 1 && got[1] == -2 && got_words[0] == 7 && got_words[1] == 0 && got_words[2] == 1);
  TAKE(out, "7*x^2 - 18446744073709551616*y^2");
  OK(spf_poly_exponents(ctx, f, 0, 2, got));
  CHECK(got[0] == 2 && got[1] == 0 && got[2] == 0 && got[3] == 2);
  OK(spf_poly_coefficients_i64(ctx, f, 1, 1, got));
  CHECK(got[0] == -1);
}

static void algebra(void) {
  spf_poly *a, *b, *c, *h = parse(ctx, ring, "-3*y^2*(x + y)^2");
  const spf_poly *list[] = {f, g, h};
  spf_factors *factors;
  bool answer;
  OK(spf_gcd(ctx, f, g, &a)), TAKE(a, "x + y");
  OK(spf_gcd_cofactors(ctx, f, g, &a, &b, &c)), TAKE(a, "x + y"), TAKE(b, "x - y"), TAKE(c, "2");
  OK(spf_gcd_list(ctx, list, 3, &a)), TAKE(a, "x + y");
  OK(spf_lcm(ctx, f, g, &a)), TAKE(a, "2*x^2 - 2*y^2");
  OK(spf_content(ctx, h, 0, &a, &b)), TAKE(a, "3*y^2"), TAKE(b, "-x^2 - 2*x*y - y^2");
  OK(spf_root(ctx, h, 2, &a, &b)), TAKE(a, "-3"), TAKE(b, "x*y + y^2");
  OK(spf_divides(ctx, g, f, &answer)), CHECK(!answer);
  OK(spf_divides(ctx, f, f, &answer)), CHECK(answer);
  OK(spf_is_irreducible(ctx, f, &answer)), CHECK(!answer);
  OK(spf_is_irreducible(ctx, g, &answer)), CHECK(answer);
  OK(spf_factor(ctx, h, &factors));
  CHECK(spf_factors_len(factors) == 2 && spf_factors_exponent(factors, 1) == 2);
  SHOWS(spf_factors_unit(factors), "-3");
  SHOWS(spf_factors_base(factors, 0), "y");
  SHOWS(spf_factors_base(factors, 1), "x + y");
  spf_factors_free(factors);
  OK(spf_factor_squarefree(ctx, g, &factors));
  CHECK(spf_factors_len(factors) == 1 && spf_factors_exponent(factors, 0) == 1);
  SHOWS(spf_factors_unit(factors), "2");
  spf_factors_free(factors);
  spf_poly_free(h);
}

// x*y + 5
static int box(void *calls, uint64_t prime, const uint64_t *points, size_t count, uint64_t *values) {
  __extension__ typedef unsigned __int128 wide;
  ++*(int *)calls;
  for (size_t i = 0; i < count; i++) values[i] = (uint64_t)(((wide)points[2 * i] * points[2 * i + 1] + 5) % prime);
  return 0;
}

static void tools(void) {
  const size_t variable = 1;
  const spf_poly *value = g;
  const int64_t matrix[] = {1, 1, 0, 2};
  const uint64_t start[] = {3, 1}, ratio[] = {2, 3};
  uint64_t values[3];
  int64_t weight[2] = {1, 0};
  int calls = 0;
  spf_poly *out;
  spf_ring *field = new_ring(ctx, "GF(2)", 3);
  OK(spf_poly_derivative(ctx, f, 1, &out)), TAKE(out, "-2*y");
  OK(spf_poly_substitute(ctx, f, &variable, &value, 1, &out)), TAKE(out, "-3*x^2 - 8*x*y - 4*y^2");
  OK(spf_poly_change_ring(ctx, f, field, &out)), TAKE(out, "x^2 + y^2");
  OK(spf_poly_monomial_map(ctx, f, ring, matrix, &out)), TAKE(out, "-x^2*y^4 + x^2");
  OK(spf_poly_leading_part(ctx, f, weight, &out)), TAKE(out, "x^2");
  OK(spf_poly_trailing_part(ctx, f, weight, &out)), TAKE(out, "-y^2");
  OK(spf_regularizing_weight(ctx, f, weight)), CHECK(weight[0] != weight[1]);
  OK(spf_evaluate_progression(ctx, f, 61, start, ratio, 3, values));
  CHECK(values[0] == 8 && values[1] == 27 && values[2] == 2);
  OK(spf_interpolate(ctx, ring, box, &calls, NULL, &out)), TAKE(out, "x*y + 5"), CHECK(calls > 0);
  spf_ring_free(field);
}

#if SPF_VERSION_MAJOR > 0 || SPF_VERSION_MINOR >= 2
static void take_frac(spf_frac *q, const char *wanted) {
  char *text;
  OK(spf_frac_to_string(ctx, q, &text));
  SAME(text, wanted);
  spf_string_free(text);
  spf_frac_free(q);
}

static void parameters_and_towers(void) {
  spf_ring *field = new_ring(ctx, "QQ[I, cbrt(2)](t)", 2);
  spf_poly *out, *p = parse(ctx, field, "x/(t + 1) + I");
  CHECK(spf_ring_domain_kind(field) == SPF_DOMAIN_FUNCTION_FIELD && spf_ring_nvars(field) == 2);
  CHECK(spf_ring_ngenerators(field) == 2 && spf_ring_generator_degree(field, 1) == 3);
  CHECK(spf_ring_nparameters(field) == 1 && !spf_ring_parameter_name(field, 1));
  SAME(spf_ring_parameter_name(field, 0), "t");
  SAME(spf_ring_generator_name_at(field, 1), "cbrt(2)");
  SAME(spf_ring_constant_domain(field), "QQ[I,cbrt(2)]/(I^2+1,cbrt(2)^3-2)");
  OK(spf_poly_generator_at(ctx, field, 1, &out));
  TAKE(out, "cbrt(2)");
  OK(spf_poly_parameter(ctx, field, 0, &out));
  TAKE(out, "t");
  OK(spf_poly_coefficient(ctx, p, 0, &out));
  TAKE(out, "1/(t + 1)");
  OK(spf_poly_parameter_denominator(ctx, p, &out));
  TAKE(out, "t + 1");
  FAILS(SPF_INVALID_ARGUMENT, spf_poly_generator_at(ctx, field, 2, &out));
  FAILS(SPF_INVALID_ARGUMENT, spf_poly_parameter(ctx, field, SIZE_MAX, &out));
  FAILS(SPF_INVALID_ARGUMENT, spf_poly_coefficient(ctx, p, SIZE_MAX, &out));
  spf_poly_free(p);
  spf_ring_free(field);
}

static void absolute_factors(void) {
  spf_ring *plane = new_ring(ctx, "ZZ", 2);
  spf_poly *p = parse(ctx, plane, "x^2 - 2*y^2");
  spf_factors *factors;
  bool answer = true;
  OK(spf_is_absolutely_irreducible(ctx, p, &answer));
  OK(spf_factor_absolute(ctx, p, &factors));
  CHECK(!answer && spf_factors_conjugates(factors, 0) == 2 && spf_factors_conjugates(factors, 1) == 0);
  SHOWS(spf_factors_base(factors, 0), "x + (-a)*y");
  spf_factors_free(factors);
  spf_poly_free(p);
  spf_ring_free(plane);
}

static void fractions(void) {
  spf_frac *p, *q, *out;
  spf_poly *side;
  spf_ring *its_ring;
  bool equal;
  OK(spf_frac_new(ctx, g, f, &p));
  OK(spf_frac_parse(ctx, ring, "x/y and more", 3, &q));
  OK(spf_frac_clone(ctx, p, &out)), take_frac(out, "2/(x - y)");
  OK(spf_frac_from_poly(ctx, g, &out)), take_frac(out, "2*x + 2*y");
  OK(spf_frac_ring(ctx, p, &its_ring)), CHECK(spf_ring_equal(ring, its_ring)), spf_ring_free(its_ring);
  OK(spf_frac_numerator(ctx, p, &side)), TAKE(side, "2");
  OK(spf_frac_denominator(ctx, p, &side)), TAKE(side, "x - y");
  OK(spf_frac_add(ctx, p, q, &out)), take_frac(out, "(x^2 - x*y + 2*y)/(x*y - y^2)");
  OK(spf_frac_sub(ctx, p, p, &out)), CHECK(spf_frac_is_zero(out) && !spf_frac_is_zero(p)), take_frac(out, "0");
  OK(spf_frac_mul(ctx, p, q, &out)), take_frac(out, "2*x/(x*y - y^2)");
  OK(spf_frac_div(ctx, q, p, &out)), take_frac(out, "(x^2 - x*y)/(2*y)");
  OK(spf_frac_neg(ctx, q, &out)), take_frac(out, "-x/y");
  OK(spf_frac_pow(ctx, q, -2, &out)), take_frac(out, "y^2/x^2");
  OK(spf_frac_derivative(ctx, p, 1, &out)), take_frac(out, "2/(x^2 - 2*x*y + y^2)");
  const spf_frac *list[] = {q, p, q};
  const size_t variable = 0;
  OK(spf_frac_sum(ctx, ring, list, 3, &out)), take_frac(out, "(2*x^2 - 2*x*y + 2*y)/(x*y - y^2)");
  OK(spf_frac_sum(ctx, ring, NULL, 0, &out)), take_frac(out, "0");
  OK(spf_frac_substitute(ctx, p, &variable, list, 1, &out)), take_frac(out, "2*y/(x - y^2)");
  OK(spf_frac_parse(ctx, ring, "-4/(2y - 2x)", 12, &out));
  OK(spf_frac_equal(ctx, p, out, &equal)), CHECK(equal && spf_frac_hash(p) == spf_frac_hash(out));
  OK(spf_frac_equal(ctx, p, q, &equal)), CHECK(!equal && spf_frac_hash(p) != spf_frac_hash(q));
  CHECK(spf_frac_bytes(p) > 0);
  spf_frac_free(out), spf_frac_free(p), spf_frac_free(q);
}

static void factors_of_fractions(void) {
  spf_frac *q, *unit;
  spf_frac_factors *factors;
  char *text;
  OK(spf_frac_parse(ctx, ring, "3x^2/(2y^2 - 2)", 15, &q));
  OK(spf_frac_factor(ctx, q, &factors));
  CHECK(spf_frac_factors_len(factors) == 3);
  SHOWS(spf_frac_factors_base(factors, 2), "y + 1");
  CHECK(spf_frac_factors_exponent(factors, 0) == 2 && spf_frac_factors_exponent(factors, 2) == -1);
  CHECK(!spf_frac_factors_base(factors, 3) && !spf_frac_factors_exponent(factors, 3));
  OK(spf_frac_clone(ctx, spf_frac_factors_unit(factors), &unit));
  spf_frac_factors_free(factors), take_frac(unit, "3/2");
  OK(spf_frac_factor_squarefree(ctx, q, &factors));
  spf_frac_free(q);
  OK(spf_frac_factors_to_string(ctx, factors, &text)), SAME(text, "3*x^2/(2*(y^2 - 1))");
  spf_string_free(text), spf_frac_factors_free(factors);
}
#endif

int main(void) {
  ctx = new_context();
  ring = new_ring(ctx, "ZZ", 2);
  f = parse(ctx, ring, "x^2 - y^2");
  g = parse(ctx, ring, "2x + 2y");
  library();
  context();
  rings();
  arithmetic();
  terms();
  algebra();
  tools();
  report();
#if SPF_VERSION_MAJOR > 0 || SPF_VERSION_MINOR >= 2
  fractions();
  factors_of_fractions();
  parameters_and_towers();
  absolute_factors();
#endif
  spf_ctx_free(ctx);
  spf_ring_free(ring);
  spf_poly_free(f);
  spf_poly_free(g);
  return 0;
}
