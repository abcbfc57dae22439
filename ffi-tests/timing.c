// Prints what it costs to cross the C boundary, as the best of five runs in processor time. It is not a test.
#include <time.h>

#include "harness.h"

enum { TERMS = 1000000, NVARS = 6, CALLS = 1000000 };

static int64_t exponents[NVARS * TERMS], words[3 * TERMS];
static uint64_t limbs[3 * TERMS];

#define TIME(label, statement)                                                                                    \
  do {                                                                                                            \
    double best = 1e9;                                                                                            \
    for (int run = 0; run < 5; run++) {                                                                           \
      clock_t start = clock();                                                                                    \
      statement;                                                                                                  \
      double taken = 1e3 * (double)(clock() - start) / CLOCKS_PER_SEC;                                            \
      best = taken < best ? taken : best;                                                                         \
    }                                                                                                             \
    printf("  %-20s %5.0f ns\n", label, best);                                                                    \
  } while (0)

static void time_terms(spf_ctx *ctx, const char *domain) {
  spf_ring *ring = new_ring(ctx, domain, NVARS);
  spf_poly *f = NULL;
  uint64_t state = 1;
  size_t count;
  for (size_t i = 0; i < COUNT(exponents); i++) exponents[i] = (int64_t)(next_random(&state) % 200);
  for (size_t i = 0; i < COUNT(words); i++) words[i] = (int64_t)(next_random(&state) % 16) + 1;
  printf("%s, for each of a million terms\n", domain);
  TIME("words in, shuffled", (spf_poly_free(f), OK(spf_poly_from_terms_i64(ctx, ring, TERMS, exponents, words, &f))));
  size_t len = spf_poly_len(f);
  TIME("words out", (OK(spf_poly_exponents(ctx, f, 0, len, exponents)),
                     OK(spf_poly_coefficients_i64(ctx, f, 0, len, words))));
  TIME("words in, sorted", (spf_poly_free(f), OK(spf_poly_from_terms_i64(ctx, ring, len, exponents, words, &f))));
  TIME("limbs out", (OK(spf_poly_exponents(ctx, f, 0, len, exponents)), OK(spf_poly_limb_count(ctx, f, 0, len, &count)),
                     OK(spf_poly_coefficients_limbs(ctx, f, 0, len, words, limbs, count))));
  TIME("limbs in, sorted",
       (spf_poly_free(f), OK(spf_poly_from_terms_limbs(ctx, ring, len, exponents, words, limbs, count, &f))));
  spf_poly_free(f);
  spf_ring_free(ring);
}

int main(void) {
  const char *domains[] = {"ZZ", "QQ", "GF(2305843009213693951)", "GF(101)[a]/(a^2+2)", "QQ[a]/(a^2+1)"};
  spf_ctx *ctx = new_context();
  for (size_t i = 0; i < COUNT(domains); i++) time_terms(ctx, domains[i]);
  spf_ring *ring = new_ring(ctx, "ZZ", NVARS);
  spf_poly *f = parse(ctx, ring, "x*y + 2*z + 3"), *out;
  OK(spf_poly_exponents(ctx, f, 0, 3, exponents));
  printf("For each call, with the freeing of its result\n");
  TIME("a handle", for (int i = 0; i < CALLS; i++) (OK(spf_poly_clone(ctx, f, &out)), spf_poly_free(out)));
  TIME("one term's exponents", for (int i = 0; i < CALLS; i++) OK(spf_poly_exponents(ctx, f, 0, 1, exponents)));
  TIME("three terms in", for (int i = 0; i < CALLS; i++)(
                             OK(spf_poly_from_terms_i64(ctx, ring, 3, exponents, words, &out)), spf_poly_free(out)));
  spf_poly_free(f);
  spf_ring_free(ring);
  spf_ctx_free(ctx);
  return 0;
}
