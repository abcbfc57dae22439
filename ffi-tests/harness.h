// What the clients share. A client prints nothing unless a check fails, and then it exits with status 1.
#ifndef HARNESS_H
#define HARNESS_H

#include <sparsefactor.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define CHECK(condition) ((condition) ? (void)0 : fail(__FILE__, __LINE__, #condition, "is false"))
// These two expect a context named `ctx`.
#define FAILS(status, call) expect(ctx, __FILE__, __LINE__, #call, status, call)
#define OK(call) FAILS(SPF_OK, call)
// Checks the text of a polynomial; TAKE also frees it.
#define SHOWS(f, text) shows(ctx, __FILE__, __LINE__, f, text)
#define TAKE(f, text) (SHOWS(f, text), spf_poly_free(f))

static inline void fail(const char *file, int line, const char *what, const char *why) {
  fprintf(stderr, "%s:%d: %s: %s\n", file, line, what, why);
  exit(1);
}

static inline void expect(spf_ctx *ctx, const char *file, int line, const char *call, spf_status wanted,
                          spf_status got) {
  if (got == wanted) return;
  fprintf(stderr, "got %s, wanted %s\n", spf_status_name(got), spf_status_name(wanted));
  fail(file, line, call, spf_ctx_error(ctx));
}

static inline void shows(spf_ctx *ctx, const char *file, int line, const spf_poly *f, const char *wanted) {
  char *text;
  expect(ctx, file, line, "printing", SPF_OK, spf_poly_to_string(ctx, f, &text));
  if (strcmp(text, wanted) != 0) fail(file, line, wanted, text);
  spf_string_free(text);
}

static inline spf_ctx *new_context(void) {
  spf_ctx *ctx;
  CHECK(spf_ctx_new(&ctx) == SPF_OK);
  return ctx;
}

// The ring in the first `nvars` of x, y, z, u, v, w.
static inline spf_ring *new_ring(spf_ctx *ctx, const char *domain, size_t nvars) {
  static const char *const names[] = {"x", "y", "z", "u", "v", "w"};
  spf_ring *ring;
  OK(spf_ring_new(ctx, domain, names, nvars, &ring));
  return ring;
}

static inline spf_poly *parse(spf_ctx *ctx, const spf_ring *ring, const char *text) {
  spf_poly *f;
  OK(spf_poly_parse(ctx, ring, text, strlen(text), &f));
  return f;
}

static inline uint64_t next_random(uint64_t *state) {
  *state = *state * 6364136223846793005u + 1442695040888963407u;
  return *state >> 33;
}

// About `len` terms with exponents below `degree`, and the constant term 1. The domain is ZZ or GF(p).
static inline spf_poly *random_poly(spf_ctx *ctx, const spf_ring *ring, size_t len, unsigned degree, uint64_t seed) {
  size_t nvars = spf_ring_nvars(ring);
  int64_t *exponents = calloc(len * nvars, sizeof *exponents), *coefficients = calloc(len, sizeof *coefficients);
  CHECK(exponents && coefficients);
  coefficients[0] = 1;
  for (size_t i = nvars; i < len * nvars; i++) exponents[i] = (int64_t)(next_random(&seed) % degree);
  for (size_t i = 1; i < len; i++) coefficients[i] = (int64_t)(next_random(&seed) % 1000) + 1;
  spf_poly *f;
  OK(spf_poly_from_terms_i64(ctx, ring, len, exponents, coefficients, &f));
  free(exponents);
  free(coefficients);
  return f;
}

static inline spf_poly *product(spf_ctx *ctx, const spf_poly *a, const spf_poly *b) {
  spf_poly *f;
  OK(spf_poly_mul(ctx, a, b, &f));
  return f;
}

// Checks that `f` has `count` irreducible factors, whose product with the unit is `f`.
static inline void check_factors(spf_ctx *ctx, const spf_poly *f, size_t count) {
  spf_factors *factors;
  spf_poly *whole, *power;
  OK(spf_factor(ctx, f, &factors));
  CHECK(spf_factors_len(factors) == count);
  OK(spf_poly_clone(ctx, spf_factors_unit(factors), &whole));
  for (size_t i = 0; i < count; i++) {
    OK(spf_poly_pow(ctx, spf_factors_base(factors, i), (int64_t)spf_factors_exponent(factors, i), &power));
    spf_poly *next = product(ctx, whole, power);
    spf_poly_free(whole);
    spf_poly_free(power);
    whole = next;
  }
  CHECK(spf_poly_equal(whole, f));
  spf_poly_free(whole);
  spf_factors_free(factors);
}

#endif
