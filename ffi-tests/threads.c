// Many contexts, each on a thread with a 256 KB stack, share one ring and its polynomials.
#include <pthread.h>

#include "harness.h"

static spf_ring *ring;
static spf_poly *a, *b, *ab, *aa;

static void *work(void *seed) {
  spf_ctx *ctx = new_context();
  spf_poly *gcd, *a_rest, *b_rest;
  OK(spf_ctx_set_seed(ctx, (uintptr_t)seed));
  OK(spf_ctx_set_threads(ctx, 1 + (uintptr_t)seed % 2));
  CHECK(strcmp(spf_ring_name(ring, 2), "z") == 0);
  OK(spf_gcd_cofactors(ctx, ab, aa, &gcd, &a_rest, &b_rest));
  spf_poly *whole = product(ctx, gcd, a_rest);
  CHECK(spf_poly_len(gcd) == spf_poly_len(a) && spf_poly_equal(whole, ab));
  check_factors(ctx, ab, 2);
  check_factors(ctx, aa, 1);
  spf_poly_free(whole);
  spf_poly_free(gcd);
  spf_poly_free(a_rest);
  spf_poly_free(b_rest);
  spf_ctx_free(ctx);
  return NULL;
}

static void *nest(void *unused) {
  enum { DEPTH = 100000 };
  static char text[2 * DEPTH + 2];
  spf_ctx *ctx = new_context();
  spf_ring *own = new_ring(ctx, "ZZ", 1);
  memset(text, '(', DEPTH), text[DEPTH] = 'x', memset(text + DEPTH + 1, ')', DEPTH);
  spf_poly *x = parse(ctx, own, text);
  TAKE(x, "x");
  spf_ring_free(own);
  spf_ctx_free(ctx);
  return unused;
}

static void on_small_stacks(size_t count, void *(*task)(void *)) {
  pthread_t threads[8];
  pthread_attr_t small;
  CHECK(pthread_attr_init(&small) == 0 && pthread_attr_setstacksize(&small, 256 * 1024) == 0);
  for (uintptr_t i = 0; i < count; i++) CHECK(pthread_create(threads + i, &small, task, (void *)i) == 0);
  for (size_t i = 0; i < count; i++) CHECK(pthread_join(threads[i], NULL) == 0);
  pthread_attr_destroy(&small);
}

int main(void) {
  const char *domains[] = {"ZZ", "GF(2305843009213693951)", "GF(1009)", "GF(2^127-1)"};
  spf_ctx *ctx = new_context();
  for (size_t i = 0; i < COUNT(domains); i++) {
    ring = new_ring(ctx, domains[i], 4);
    a = random_poly(ctx, ring, 20, 5, 1), b = random_poly(ctx, ring, 20, 5, 2);
    ab = product(ctx, a, b), aa = product(ctx, a, a);
    on_small_stacks(8, work);
    spf_poly_free(a);
    spf_poly_free(b);
    spf_poly_free(ab);
    spf_poly_free(aa);
    spf_ring_free(ring);
  }
  on_small_stacks(1, nest);
  spf_ctx_free(ctx);
  return 0;
}
