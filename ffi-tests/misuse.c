// Every function survives what a careless host hands it.
#include "harness.h"

#define INVALID(call) FAILS(SPF_INVALID_ARGUMENT, call)

static spf_ctx *ctx;
static spf_ring *ring, *ring_out;
static spf_poly *f, *out[3];
static spf_factors *factors;
static spf_report *report;
static int64_t signed_words[4], other_words[4];
static uint64_t words[4];
static const char *names[] = {"x", "y"};

static int box(void *code, uint64_t prime, const uint64_t *points, size_t count, uint64_t *values) {
  (void)prime, (void)points;
  memset(values, 0, count * sizeof *values);
  return code ? *(int *)code : 0;
}

// EACH_NULL makes a call once for each P(...) in it, with NULL in that place.
static int places, chosen;
static bool is_chosen(void) { return places++ == chosen; }
#define P(pointer) (is_chosen() ? NULL : (pointer))
#define EACH_NULL(call)                                                                                           \
  for (chosen = 0, places = 1; chosen < places; chosen++) places = 0, INVALID(call)

static void null_pointers(void) {
  spf_status (*const binary[])(spf_ctx *, const spf_poly *, const spf_poly *, spf_poly **) = {
      spf_poly_add, spf_poly_sub, spf_poly_mul, spf_poly_divide_exact, spf_gcd, spf_lcm};
  const spf_poly *list[] = {f};
  size_t size = 0;
  char *text;
  bool answer;
  CHECK(spf_ctx_new(NULL) == SPF_INVALID_ARGUMENT);
  EACH_NULL(spf_poly_generator_at(P(ctx), P(ring), 0, P(out)));
  EACH_NULL(spf_poly_parameter(P(ctx), P(ring), 0, P(out)));
  EACH_NULL(spf_poly_coefficient(P(ctx), P(f), 0, P(out)));
  EACH_NULL(spf_poly_parameter_denominator(P(ctx), P(f), P(out)));
  EACH_NULL(spf_factor_absolute(P(ctx), P(f), P(&factors)));
  EACH_NULL(spf_is_absolutely_irreducible(P(ctx), P(f), P(&answer)));
  CHECK(!spf_ring_ngenerators(NULL) && !spf_ring_generator_name_at(NULL, 0) && !spf_ring_generator_degree(NULL, 0));
  CHECK(!spf_ring_nparameters(NULL) && !spf_ring_parameter_name(NULL, 0) && !spf_ring_constant_domain(NULL));
  CHECK(!spf_factors_conjugates(NULL, 0));
  EACH_NULL(spf_ctx_set_threads(P(ctx), 1));
  EACH_NULL(spf_ctx_set_seed(P(ctx), 1));
  EACH_NULL(spf_ctx_set_method(P(ctx), P("auto")));
  EACH_NULL(spf_ctx_set_time_limit_ms(P(ctx), 0));
  EACH_NULL(spf_ctx_set_memory_limit(P(ctx), 0));
  EACH_NULL(spf_ctx_set_interpolation_limits(P(ctx), 0, 0));
  EACH_NULL(spf_ctx_set_poll(P(ctx), NULL, NULL));
  EACH_NULL(spf_ctx_set_progress(P(ctx), NULL, NULL));
  EACH_NULL(spf_ctx_report(P(ctx), P(&report)));
  EACH_NULL(spf_ring_new(P(ctx), P("ZZ"), P(names), 2, P(&ring_out)));
  EACH_NULL(spf_ring_new_laurent(P(ctx), P("ZZ"), P(names), 2, P(&ring_out)));
  EACH_NULL(spf_ring_clone(P(ctx), P(ring), P(&ring_out)));
  EACH_NULL(spf_poly_parse(P(ctx), P(ring), P("x"), 1, P(out)));
  EACH_NULL(spf_poly_to_string(P(ctx), P(f), P(&text)));
  EACH_NULL(spf_poly_constant(P(ctx), P(ring), 1, P(out)));
  EACH_NULL(spf_poly_variable(P(ctx), P(ring), 0, P(out)));
  EACH_NULL(spf_poly_generator(P(ctx), P(ring), P(out)));
  EACH_NULL(spf_poly_clone(P(ctx), P(f), P(out)));
  EACH_NULL(spf_poly_ring(P(ctx), P(f), P(&ring_out)));
  EACH_NULL(spf_poly_degrees(P(ctx), P(f), P(signed_words), P(other_words)));
  EACH_NULL(spf_poly_total_degree(P(ctx), P(f), P(signed_words)));
  for (size_t i = 0; i < COUNT(binary); i++) EACH_NULL(binary[i](P(ctx), P(f), P(f), P(out)));
  EACH_NULL(spf_poly_neg(P(ctx), P(f), P(out)));
  EACH_NULL(spf_poly_pow(P(ctx), P(f), 2, P(out)));
  EACH_NULL(spf_poly_from_terms_i64(P(ctx), P(ring), 1, P(signed_words), P(signed_words), P(out)));
  EACH_NULL(spf_poly_from_terms_u64(P(ctx), P(ring), 1, P(signed_words), P(words), P(out)));
  EACH_NULL(spf_poly_from_terms_limbs(P(ctx), P(ring), 1, P(signed_words), P(other_words), P(words), 1, P(out)));
  EACH_NULL(spf_poly_exponents(P(ctx), P(f), 0, 1, P(signed_words)));
  EACH_NULL(spf_poly_coefficients_i64(P(ctx), P(f), 0, 1, P(signed_words)));
  EACH_NULL(spf_poly_coefficients_u64(P(ctx), P(f), 0, 1, P(words)));
  EACH_NULL(spf_poly_limb_count(P(ctx), P(f), 0, 1, P(&size)));
  EACH_NULL(spf_poly_coefficients_limbs(P(ctx), P(f), 0, 1, P(signed_words), P(words), 4));
  EACH_NULL(spf_gcd_cofactors(P(ctx), P(f), P(f), P(out), P(out + 1), P(out + 2)));
  EACH_NULL(spf_gcd_list(P(ctx), P(list), 1, P(out)));
  EACH_NULL(spf_divides(P(ctx), P(f), P(f), P(&answer)));
  EACH_NULL(spf_content(P(ctx), P(f), 0, P(out), P(out + 1)));
  EACH_NULL(spf_root(P(ctx), P(f), 1, P(out), P(out + 1)));
  EACH_NULL(spf_factor(P(ctx), P(f), P(&factors)));
  EACH_NULL(spf_factor_squarefree(P(ctx), P(f), P(&factors)));
  EACH_NULL(spf_is_irreducible(P(ctx), P(f), P(&answer)));
  EACH_NULL(spf_poly_derivative(P(ctx), P(f), 0, P(out)));
  EACH_NULL(spf_poly_substitute(P(ctx), P(f), P(&size), P(list), 1, P(out)));
  EACH_NULL(spf_poly_change_ring(P(ctx), P(f), P(ring), P(out)));
  EACH_NULL(spf_poly_monomial_map(P(ctx), P(f), P(ring), P(signed_words), P(out)));
  EACH_NULL(spf_regularizing_weight(P(ctx), P(f), P(signed_words)));
  EACH_NULL(spf_poly_leading_part(P(ctx), P(f), P(signed_words), P(out)));
  EACH_NULL(spf_poly_trailing_part(P(ctx), P(f), P(signed_words), P(out)));
  EACH_NULL(spf_evaluate_progression(P(ctx), P(f), 7, P(words), P(words), 1, P(words)));
  EACH_NULL(spf_interpolate(P(ctx), P(ring), P(box), NULL, NULL, P(out)));
  list[0] = NULL;
  INVALID(spf_gcd_list(ctx, list, 1, out));
  INVALID(spf_poly_substitute(ctx, f, &size, list, 1, out));
  INVALID(spf_ring_new(ctx, "ZZ", (const char *[]){"x", NULL}, 2, &ring_out));
}

static void null_handles(void) {
  CHECK(strstr(spf_ctx_error(NULL), "NULL") && spf_ctx_error_offset(NULL) == -1);
  CHECK(!spf_report_method(NULL) && !spf_report_weight_len(NULL) && !spf_report_weight(NULL, 0));
  CHECK(!spf_report_primes(NULL) && !spf_report_points(NULL) && !spf_report_lifts(NULL));
  CHECK(!spf_report_retries(NULL) && spf_report_time_ns(NULL, 0) == -1);
  CHECK(!spf_ring_equal(NULL, ring) && !spf_ring_equal(ring, NULL) && !spf_ring_equal(NULL, NULL));
  CHECK(!spf_ring_domain(NULL) && spf_ring_domain_kind(NULL) == SPF_DOMAIN_NONE && !spf_ring_name(NULL, 0));
  CHECK(!spf_ring_characteristic_len(NULL) && !spf_ring_characteristic(NULL, 0) && !spf_ring_nvars(NULL));
  CHECK(!spf_ring_extension_degree(NULL) && !spf_ring_generator_name(NULL) && !spf_ring_is_laurent(NULL));
  CHECK(!spf_ring_coefficient_width(NULL));
  CHECK(!spf_poly_equal(NULL, f) && !spf_poly_equal(f, NULL) && !spf_poly_hash(NULL) && !spf_poly_len(NULL));
  CHECK(!spf_factors_len(NULL) && !spf_factors_unit(NULL) && !spf_factors_base(NULL, 0));
  CHECK(!spf_factors_exponent(NULL, 0));
  spf_ctx_cancel(NULL);
  spf_ctx_reset_cancel(NULL);
  spf_ctx_free(NULL);
  spf_report_free(NULL);
  spf_ring_free(NULL);
  spf_poly_free(NULL);
  spf_string_free(NULL);
  spf_factors_free(NULL);
}

static void indices_and_lengths(size_t past) {
  const spf_poly *list[] = {f};
  size_t count;
  OK(spf_factor(ctx, f, &factors));
  OK(spf_ctx_report(ctx, &report));
  CHECK(!spf_factors_base(factors, past) && !spf_factors_exponent(factors, past));
  CHECK(!spf_ring_name(ring, past) && !spf_ring_characteristic(ring, past) && !spf_report_weight(report, past));
  spf_factors_free(factors);
  spf_report_free(report);
  INVALID(spf_poly_variable(ctx, ring, past, out));
  INVALID(spf_poly_derivative(ctx, f, past, out));
  INVALID(spf_content(ctx, f, past, out, out + 1));
  INVALID(spf_poly_substitute(ctx, f, &past, list, 1, out));
  INVALID(spf_poly_exponents(ctx, f, past, 1, signed_words));
  INVALID(spf_poly_exponents(ctx, f, 1, past, signed_words));
  INVALID(spf_poly_coefficients_i64(ctx, f, past, past, signed_words));
  INVALID(spf_poly_coefficients_u64(ctx, f, 1, past, words));
  INVALID(spf_poly_coefficients_limbs(ctx, f, 1, past, signed_words, words, 4));
  INVALID(spf_poly_limb_count(ctx, f, past, 1, &count));
  if (past == 2) return;
  FAILS(SPF_TOO_LARGE, spf_ring_new(ctx, "ZZ", names, past, &ring_out));
  FAILS(SPF_TOO_LARGE, spf_poly_from_terms_i64(ctx, ring, past, signed_words, signed_words, out));
  INVALID(spf_poly_from_terms_limbs(ctx, ring, 1, signed_words, other_words, words, past, out));
  INVALID(spf_poly_parse(ctx, ring, "x", past, out));
  INVALID(spf_gcd_list(ctx, list, past, out));
  INVALID(spf_poly_substitute(ctx, f, &past, list, past, out));
  INVALID(spf_evaluate_progression(ctx, f, 7, words, words, past, words));
}

static void mixed_rings(spf_ring *other) {
  spf_poly *g = parse(ctx, other, "0");
  const spf_poly *list[] = {f, g};
  const size_t variable = 0;
  bool answer = true;
  INVALID(spf_poly_add(ctx, f, g, out));
  INVALID(spf_poly_sub(ctx, f, g, out));
  INVALID(spf_poly_mul(ctx, f, g, out));
  INVALID(spf_poly_divide_exact(ctx, f, g, out));
  INVALID(spf_gcd(ctx, f, g, out));
  INVALID(spf_gcd_cofactors(ctx, f, g, out, out + 1, out + 2));
  INVALID(spf_gcd_list(ctx, list, 2, out));
  INVALID(spf_lcm(ctx, f, g, out));
  INVALID(spf_poly_substitute(ctx, f, &variable, list + 1, 1, out));
  INVALID(spf_divides(ctx, f, g, &answer));
  CHECK(!answer && strstr(spf_ctx_error(ctx), "different rings"));
  spf_poly_free(g);
  spf_ring_free(other);
}

static void bad_values(void) {
  const int32_t numbers[] = {-1, 12, INT32_MAX, INT32_MIN};
  int code = 2;
  OK(spf_ctx_report(ctx, &report));
  for (size_t i = 0; i < COUNT(numbers); i++)
    CHECK(!spf_status_name(numbers[i]) && !spf_stage_name(numbers[i]) && spf_report_time_ns(report, numbers[i]) == -1);
  spf_report_free(report);
  INVALID(spf_ctx_set_method(ctx, "\xff"));
  INVALID(spf_ctx_set_method(ctx, "fastest")), CHECK(strstr(spf_ctx_error(ctx), "fastest"));
  INVALID(spf_ring_new(ctx, "Z\xc3", names, 2, &ring_out));
  INVALID(spf_ring_new(ctx, "GF(91)", names, 2, &ring_out));
  INVALID(spf_ring_new(ctx, "ZZ", (const char *[]){"\xed\xa0\x80"}, 1, &ring_out));
  INVALID(spf_ring_new(ctx, "ZZ", (const char *[]){"x", "x"}, 2, &ring_out));
  FAILS(SPF_PARSE_ERROR, spf_poly_parse(ctx, ring, "x + \xff", 5, out));
  FAILS(SPF_PARSE_ERROR, spf_poly_parse(ctx, ring, "x\0y", 3, out));
  FAILS(SPF_PARSE_ERROR, spf_poly_parse(ctx, ring, NULL, 0, out));
  FAILS(SPF_UNSUPPORTED, spf_poly_generator(ctx, ring, out));
  FAILS(SPF_NOT_EXACT, spf_poly_pow(ctx, f, INT64_MIN, out));
  FAILS(SPF_TOO_LARGE, spf_poly_pow(ctx, f, INT64_MAX, out));
  FAILS(SPF_NOT_EXACT, spf_root(ctx, f, UINT64_MAX, out, out + 1));
  FAILS(SPF_TOO_LARGE, spf_poly_monomial_map(ctx, f, ring, (int64_t[]){INT64_MAX, INT64_MIN, 0, 0}, out));
  FAILS(SPF_CALLBACK_FAILED, spf_interpolate(ctx, ring, box, &code, NULL, out));
  code = 1; // A box that refuses for ever is given up.
  CHECK(spf_interpolate(ctx, ring, box, &code, NULL, out) != SPF_OK);
  INVALID(spf_root(ctx, f, 0, out, out + 1));
  INVALID(spf_gcd_list(ctx, NULL, 0, out));
  INVALID(spf_evaluate_progression(ctx, f, 0, words, words, 1, words));
  INVALID(spf_evaluate_progression(ctx, f, 91, words, words, 1, words));
  OK(spf_ctx_set_time_limit_ms(ctx, UINT64_MAX));
  OK(spf_ctx_set_memory_limit(ctx, UINT64_MAX));
  OK(spf_ctx_set_threads(ctx, UINT32_MAX));
  check_factors(ctx, f, 2);
}

static void outputs(void) {
  out[0] = out[1] = out[2] = f;
  INVALID(spf_gcd_cofactors(NULL, f, f, out, out + 1, out + 2)), CHECK(!out[0] && !out[1] && !out[2]);
  out[0] = out[1] = f;
  INVALID(spf_gcd_cofactors(ctx, f, f, out, out + 1, out)), CHECK(!out[0] && !out[1]);
  out[0] = out[1] = f;
  FAILS(SPF_NOT_EXACT, spf_root(ctx, f, 2, out, out + 1)), CHECK(!out[0] && !out[1]);
  INVALID(spf_content(ctx, f, 0, out, out));
  INVALID(spf_poly_degrees(ctx, f, signed_words, signed_words + 1));
  INVALID(spf_poly_coefficients_limbs(ctx, f, 0, 2, signed_words, (uint64_t *)signed_words + 1, 2));
  out[0] = out[1] = f; // An output may be where an input came from.
  OK(spf_gcd_list(ctx, (const spf_poly *const *)out, 2, out)), TAKE(out[0], "x^2 - y^2");
}

// Frees five related handles in each of the 120 orders, and uses what is left after each step.
static void every_order_of_freeing(void) {
  for (int order = 0; order < 120; order++) {
    spf_ctx *own = new_context();
    spf_ring *its_ring = new_ring(own, "QQ", 2);
    spf_poly *g = parse(own, its_ring, "x^2 - y^2");
    OK(spf_factor(own, g, &factors));
    OK(spf_ctx_report(own, &report));
    int left[] = {0, 1, 2, 3, 4};
    for (int count = 5, rest = order; count > 0; rest /= count--) {
      int next = left[rest % count];
      left[rest % count] = left[count - 1];
      if (next == 0) spf_ctx_free(own);
      if (next == 1) spf_ring_free(its_ring), its_ring = NULL;
      if (next == 2) spf_poly_free(g), g = NULL;
      if (next == 3) spf_factors_free(factors), factors = NULL;
      if (next == 4) spf_report_free(report), report = NULL;
      if (its_ring) CHECK(strcmp(spf_ring_name(its_ring, 1), "y") == 0);
      if (g) SHOWS(g, "x^2 - y^2");
      if (factors) SHOWS(spf_factors_base(factors, 0), "x - y");
      if (report) CHECK(strlen(spf_report_method(report)) < 100);
    }
  }
}

static void fractions(void) {
  spf_status (*const binary[])(spf_ctx *, const spf_frac *, const spf_frac *, spf_frac **) = {
      spf_frac_add, spf_frac_sub, spf_frac_mul, spf_frac_div};
  spf_ring *other_ring = new_ring(ctx, "QQ", 2);
  spf_poly *zero = parse(ctx, ring, "0"), *other_poly = parse(ctx, other_ring, "1");
  spf_frac *q, *other, *result;
  spf_frac_factors *product, *no_product;
  size_t variables[] = {0, 0};
  char *text;
  bool answer;
  OK(spf_frac_parse(ctx, ring, "1/(x - y)", 9, &q));
  OK(spf_frac_from_poly(ctx, other_poly, &other));
  OK(spf_frac_factor(ctx, q, &product));
  const spf_frac *list[] = {q, q}, *with_null[] = {q, NULL}, *mixed[] = {other};

  EACH_NULL(spf_frac_new(P(ctx), P(f), P(f), P(&result)));
  EACH_NULL(spf_frac_from_poly(P(ctx), P(f), P(&result)));
  EACH_NULL(spf_frac_parse(P(ctx), P(ring), P("x"), 1, P(&result)));
  EACH_NULL(spf_frac_to_string(P(ctx), P(q), P(&text)));
  EACH_NULL(spf_frac_clone(P(ctx), P(q), P(&result)));
  EACH_NULL(spf_frac_ring(P(ctx), P(q), P(&ring_out)));
  EACH_NULL(spf_frac_equal(P(ctx), P(q), P(q), P(&answer)));
  EACH_NULL(spf_frac_numerator(P(ctx), P(q), P(out)));
  EACH_NULL(spf_frac_denominator(P(ctx), P(q), P(out)));
  for (size_t i = 0; i < COUNT(binary); i++) {
    EACH_NULL(binary[i](P(ctx), P(q), P(q), P(&result)));
    INVALID(binary[i](ctx, q, other, &result));
  }
  EACH_NULL(spf_frac_neg(P(ctx), P(q), P(&result)));
  EACH_NULL(spf_frac_pow(P(ctx), P(q), 2, P(&result)));
  EACH_NULL(spf_frac_derivative(P(ctx), P(q), 0, P(&result)));
  EACH_NULL(spf_frac_sum(P(ctx), P(ring), P(list), 2, P(&result)));
  EACH_NULL(spf_frac_substitute(P(ctx), P(q), P(variables), P(list), 1, P(&result)));
  EACH_NULL(spf_frac_factor(P(ctx), P(q), P(&no_product)));
  EACH_NULL(spf_frac_factor_squarefree(P(ctx), P(q), P(&no_product)));
  EACH_NULL(spf_frac_factors_to_string(P(ctx), P(product), P(&text)));
  CHECK(!spf_frac_hash(NULL) && !spf_frac_is_zero(NULL) && !spf_frac_bytes(NULL));
  CHECK(!spf_frac_factors_len(NULL) && !spf_frac_factors_unit(NULL));
  CHECK(!spf_frac_factors_base(NULL, 0) && !spf_frac_factors_exponent(NULL, 0));
  CHECK(!spf_frac_factors_base(product, SIZE_MAX) && !spf_frac_factors_exponent(product, SIZE_MAX));
  spf_frac_free(NULL), spf_frac_factors_free(NULL);

  INVALID(spf_frac_new(ctx, f, other_poly, &result));
  INVALID(spf_frac_derivative(ctx, q, SIZE_MAX, &result));
  INVALID(spf_frac_parse(ctx, ring, "x", SIZE_MAX, &result));
  INVALID(spf_frac_sum(ctx, ring, list, SIZE_MAX, &result));
  INVALID(spf_frac_sum(ctx, ring, with_null, 2, &result));
  INVALID(spf_frac_sum(ctx, ring, mixed, 1, &result));
  INVALID(spf_frac_substitute(ctx, q, variables, list, 2, &result));
  INVALID(spf_frac_substitute(ctx, q, variables, list, SIZE_MAX, &result));
  INVALID(spf_frac_substitute(ctx, q, variables, mixed, 1, &result));
  FAILS(SPF_PARSE_ERROR, spf_frac_parse(ctx, ring, "1/\xff", 3, &result));
  FAILS(SPF_TOO_LARGE, spf_frac_pow(ctx, q, INT64_MIN, &result));
  result = q;
  FAILS(SPF_NOT_EXACT, spf_frac_new(ctx, f, zero, &result)), CHECK(!result);

  // A fraction outlives its ring and the polynomial that it was made from.
  spf_ring_free(other_ring), spf_poly_free(other_poly), spf_poly_free(zero);
  OK(spf_frac_equal(ctx, q, other, &answer)), CHECK(!answer);
  OK(spf_frac_numerator(ctx, other, out)), TAKE(out[0], "1");
  spf_frac_free(other), spf_frac_free(q), spf_frac_factors_free(product);
}

int main(void) {
  ctx = new_context();
  ring = new_ring(ctx, "ZZ", 2);
  f = parse(ctx, ring, "x^2 - y^2");
  null_pointers();
  null_handles();
  indices_and_lengths(2);
  indices_and_lengths(SIZE_MAX / 16 + 1);
  indices_and_lengths(SIZE_MAX);
  mixed_rings(new_ring(ctx, "QQ", 2));
  mixed_rings(new_ring(ctx, "ZZ", 3));
  OK(spf_ring_new_laurent(ctx, "ZZ", names, 2, &ring_out));
  mixed_rings(ring_out);
  fractions();
  outputs();
  every_order_of_freeing();
  bad_values();
  spf_poly_free(f);
  spf_ring_free(ring);
  spf_ctx_free(ctx);
  return 0;
}
