// Term arrays, in and out, over every kind of domain. The argument is the number of terms in the long test.
#include "harness.h"

static spf_ctx *ctx;

// Two terms in x and y go in as `words`, must equal `text`, and come out, greater first, as `wanted`.
static void crosses(const char *domain, const int64_t *words, const char *text, const int64_t *wanted) {
  const int64_t exponents[] = {0, -1, 1, 0};
  const char *names[] = {"x", "y"};
  int64_t got[8], got_exponents[4];
  uint64_t limbs[8];
  size_t count;
  spf_ring *ring;
  spf_poly *f, *again;
  OK(spf_ring_new_laurent(ctx, domain, names, 2, &ring));
  size_t width = spf_ring_coefficient_width(ring);
  spf_poly *parsed = parse(ctx, ring, text);
  OK(spf_poly_from_terms_i64(ctx, ring, 2, exponents, words, &f));
  CHECK(spf_poly_equal(f, parsed));
  for (size_t term = 0; term < 2; term++) {
    OK(spf_poly_exponents(ctx, f, term, 1, got_exponents + 2 * term));
    OK(spf_poly_coefficients_i64(ctx, f, term, 1, got + width * term));
  }
  CHECK(got_exponents[0] == 1 && got_exponents[1] == 0 && got_exponents[2] == 0 && got_exponents[3] == -1);
  CHECK(memcmp(got, wanted, 2 * width * sizeof *got) == 0);
  OK(spf_poly_limb_count(ctx, f, 0, 2, &count));
  OK(spf_poly_coefficients_limbs(ctx, f, 0, 2, got, limbs, COUNT(limbs)));
  OK(spf_poly_from_terms_limbs(ctx, ring, 2, got_exponents, got, limbs, count, &again));
  CHECK(spf_poly_equal(f, again));
  spf_poly_free(f);
  spf_poly_free(again);
  spf_poly_free(parsed);
  spf_ring_free(ring);
}

#define WORDS(...) (const int64_t[]) { __VA_ARGS__ }

static void every_domain(void) {
  crosses("ZZ", WORDS(INT64_MIN, 3), "3x - 2^63/y", WORDS(3, INT64_MIN));
  crosses("QQ", WORDS(2, -4, 10, 6), "5/3*x - 1/(2y)", WORDS(5, 3, -1, 2));
  crosses("GF(7)", WORDS(-1, 10), "3x + 6/y", WORDS(3, 6));
  crosses("GF(170141183460469231731687303715884105727)", WORDS(4, 3), "3x + 4/y", WORDS(3, 4));
  crosses("GF(3)[a]/(a^2+1)", WORDS(-1, 0, 4, 5), "(1 + 2a)*x + 2/y", WORDS(1, 2, 2, 0));
  crosses("QQ[a]/(2a^2-3)", WORDS(4, 0, -6, 2, 4, 8), "(1 + 2a)/4*x - 2/(3y)", WORDS(1, 2, 4, -2, 0, 3));
}

static void edges(void) {
  spf_ring *ring = new_ring(ctx, "ZZ", 1), *rationals = new_ring(ctx, "QQ", 1), *bare = new_ring(ctx, "ZZ", 0);
  spf_ring *wide = new_ring(ctx, "GF(18446744073709551557)", 1);
  const uint64_t limbs[] = {5, 0, 0};
  uint64_t word;
  int64_t signed_word;
  spf_poly *f;
  OK(spf_poly_from_terms_i64(ctx, ring, 0, NULL, NULL, &f)), TAKE(f, "0");
  OK(spf_poly_from_terms_i64(ctx, bare, 2, NULL, WORDS(2, 3), &f));
  OK(spf_poly_exponents(ctx, f, 0, 1, NULL)), TAKE(f, "5");
  OK(spf_poly_from_terms_i64(ctx, ring, 5, WORDS(1, 9, 1, 9, 4), WORDS(2, 7, 3, -7, 0), &f)), TAKE(f, "5*x");
  OK(spf_poly_from_terms_i64(ctx, ring, 2, WORDS(0, 0), WORDS(INT64_MAX, INT64_MAX), &f));
  FAILS(SPF_TOO_LARGE, spf_poly_coefficients_i64(ctx, f, 0, 1, &signed_word));
  TAKE(f, "18446744073709551614");
  OK(spf_poly_from_terms_limbs(ctx, ring, 2, WORDS(1, 0), WORDS(-3, 0), limbs, 3, &f));
  FAILS(SPF_TOO_LARGE, spf_poly_coefficients_u64(ctx, f, 0, 1, &word));
  FAILS(SPF_INVALID_ARGUMENT, spf_poly_coefficients_limbs(ctx, f, 0, 1, &signed_word, NULL, 0));
  TAKE(f, "-5*x");
  OK(spf_poly_from_terms_i64(ctx, wide, 1, WORDS(INT32_MAX), WORDS(-1), &f));
  OK(spf_poly_coefficients_u64(ctx, f, 0, 1, &word)), CHECK(word == 18446744073709551556u);
  OK(spf_poly_exponents(ctx, f, 0, 1, &signed_word)), CHECK(signed_word == INT32_MAX);
  spf_poly_free(f);
  FAILS(SPF_INVALID_ARGUMENT, spf_poly_from_terms_i64(ctx, ring, 1, WORDS(-1), WORDS(1), &f));
  FAILS(SPF_INVALID_ARGUMENT, spf_poly_from_terms_i64(ctx, rationals, 1, WORDS(1), WORDS(1, 0), &f));
  FAILS(SPF_TOO_LARGE, spf_poly_from_terms_i64(ctx, ring, 1, WORDS(INT32_MAX + 1LL), WORDS(1), &f));
  FAILS(SPF_TOO_LARGE, spf_poly_from_terms_i64(ctx, ring, 2, WORDS(INT64_MIN, INT64_MAX), WORDS(1, 1), &f));
  FAILS(SPF_INVALID_ARGUMENT, spf_poly_from_terms_limbs(ctx, ring, 1, WORDS(1), WORDS(INT64_MIN), limbs, 3, &f));
  FAILS(SPF_INVALID_ARGUMENT, spf_poly_from_terms_limbs(ctx, ring, 1, WORDS(1), WORDS(2), limbs, 3, &f));
  spf_ring_free(ring);
  spf_ring_free(rationals);
  spf_ring_free(bare);
  spf_ring_free(wide);
}

// Term i has the base-16 digits of i as its exponents and i + 1 as its coefficient. They go in shuffled.
static void many_terms(size_t len) {
  spf_ring *ring = new_ring(ctx, "ZZ", 6);
  int64_t *exponents = malloc(6 * len * sizeof *exponents), *words = malloc(len * sizeof *words);
  spf_poly *f;
  CHECK(exponents && words);
  for (size_t place = 0; place < len; place++) {
    int64_t i = (int64_t)(place * 15485863 % len);
    for (size_t digit = 0; digit < 6; digit++) exponents[6 * place + digit] = i >> (20 - 4 * digit) & 15;
    words[place] = i + 1;
  }
  OK(spf_poly_from_terms_i64(ctx, ring, len, exponents, words, &f));
  CHECK(spf_poly_len(f) == len);
  OK(spf_poly_exponents(ctx, f, 0, len, exponents));
  OK(spf_poly_coefficients_i64(ctx, f, 0, len, words));
  for (size_t place = 0; place < len; place++) {
    int64_t i = (int64_t)(len - 1 - place);
    for (size_t digit = 0; digit < 6; digit++) CHECK(exponents[6 * place + digit] == (i >> (20 - 4 * digit) & 15));
    CHECK(words[place] == i + 1);
  }
  free(exponents);
  free(words);
  spf_poly_free(f);
  spf_ring_free(ring);
}

int main(int argc, char **argv) {
  ctx = new_context();
  every_domain();
  edges();
  many_terms(argc > 1 ? (size_t)atol(argv[1]) : 1000);
  spf_ctx_free(ctx);
  return 0;
}
