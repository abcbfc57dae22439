// Times some tiny calls from C. Each line has the nanoseconds, and then the same call in Python, for bench.py.

#include <sparsefactor.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { CALLS = 2000, RUNS = 5 };

static spf_ctx *ctx;

static void check(spf_status status) {
  if (status == SPF_OK) return;
  fprintf(stderr, "%s\n", spf_ctx_error(ctx));
  exit(1);
}

static spf_poly *parse(const spf_ring *ring, const char *text) {
  spf_poly *f;
  check(spf_poly_parse(ctx, ring, text, strlen(text), &f));
  return f;
}

#define TIME(python, call, release)                                             \
  do {                                                                          \
    double best = 1e9;                                                          \
    for (int run = 0; run < RUNS; run++) {                                      \
      clock_t start = clock();                                                  \
      for (int i = 0; i < CALLS; i++) check(call), release;                     \
      double spent = (double)(clock() - start) / CLOCKS_PER_SEC / CALLS * 1e9;  \
      if (spent < best) best = spent;                                           \
    }                                                                           \
    printf("%.0f %s\n", best, python);                                          \
  } while (0)

int main(void) {
  const char *names[] = {"x", "y"};
  spf_ring *ring, *rationals;
  check(spf_ctx_new(&ctx));
  check(spf_ring_new(ctx, "ZZ", names, 2, &ring));
  check(spf_ring_new(ctx, "QQ", names, 2, &rationals));
  spf_poly *a = parse(ring, "x + y"), *b = parse(ring, "x^2 - y^2"), *one = parse(ring, "1"), *f, *g, *h;
  spf_poly *c = parse(rationals, "x + y");
  spf_frac *p, *q, *sum;
  spf_factors *factors;
  check(spf_frac_new(ctx, one, a, &p));
  check(spf_frac_new(ctx, parse(ring, "x"), b, &q));
  const int64_t zeros[] = {0, 0}, third[] = {1, 3};

  TIME("a + b", spf_poly_add(ctx, a, b, &f), spf_poly_free(f));
  TIME("a * b", spf_poly_mul(ctx, a, b, &f), spf_poly_free(f));
  TIME("a + 1", (check(spf_poly_constant(ctx, ring, 1, &g)), spf_poly_add(ctx, a, g, &f)),
       (spf_poly_free(f), spf_poly_free(g)));
  TIME("c * third", (check(spf_poly_from_terms_i64(ctx, rationals, 1, zeros, third, &g)), spf_poly_mul(ctx, c, g, &f)),
       (spf_poly_free(f), spf_poly_free(g)));
  TIME("p + q", spf_frac_add(ctx, p, q, &sum), spf_frac_free(sum));
  TIME("b.derivative(x)", spf_poly_derivative(ctx, b, 0, &f), spf_poly_free(f));
  TIME("spf.gcd(a, b)", spf_gcd(ctx, a, b, &f), spf_poly_free(f));
  TIME("spf.cofactors(a, b)", spf_gcd_cofactors(ctx, a, b, &f, &g, &h),
       (spf_poly_free(f), spf_poly_free(g), spf_poly_free(h)));
  TIME("spf.factor(b)", spf_factor(ctx, b, &factors), spf_factors_free(factors));
  return 0;
}
