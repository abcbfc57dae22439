// An unchanged program of FLINT's. It prints gcds and factorizations of seeded inputs, in a form that does not depend
// on the order of factors. With -DMODULAR it is for nmod_mpoly, and otherwise for fmpz_mpoly.
//
// Usage: answers [ROUNDS [THREADS [VERSION]]], where VERSION is what FLINT is made to claim.

#include <assert.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <flint/flint.h>
#include <flint/fmpq_mpoly.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/nmod_mpoly_factor.h>

#ifdef MODULAR
#define P(name) nmod_mpoly_##name
#else
#define P(name) fmpz_mpoly_##name
#endif
#define COUNT(array) (sizeof(array) / sizeof(*(array)))
#define MAX_VARIABLES 70

// An allocator whose blocks `free` cannot take, and which takes no block of `malloc` or of another copy of this program.

static const char owner;

static void *tagged(const char **block) {
  assert(block);
  *block = &owner;
  return block + 2;
}

static void *untagged(void *pointer) {
  const char **block = pointer;
  assert(!pointer || block[-2] == &owner);
  return pointer ? block - 2 : NULL;
}

static void *own_malloc(size_t size) { return tagged(malloc(size + 16)); }
static void *own_calloc(size_t count, size_t size) { return tagged(calloc(count * size + 16, 1)); }
static void *own_realloc(void *pointer, size_t size) { return tagged(realloc(untagged(pointer), size + 16)); }
static void own_free(void *pointer) { free(untagged(pointer)); }

static uint64_t state;
static P(ctx_t) ctx;
static slong nvars;
static int big;

static ulong below(ulong bound) {
  state = state * 6364136223846793005u + 1442695040888963407u;
  return (state >> 20) % bound;
}

// At most `terms` terms, in `used` variables from `first` on, which are spread over those of the context.
static void draw(P(t) f, int terms, int first, int used, ulong degree) {
  fmpz_t c;
  fmpz_init(c);
  P(zero)(f, ctx);
  for (int i = 0; i < terms; i++) {
    ulong exponents[MAX_VARIABLES] = {0};
    for (int v = first; v < first + used; v++) exponents[v * 11 % nvars] = below(degree + 1);
    // Big coefficients lie around the ends of FLINT's small integers and of one and two words.
    fmpz_one(c);
    fmpz_mul_2exp(c, c, big && below(2) ? (ulong[]){62, 63, 64, 128}[below(4)] : 2);
    fmpz_add_si(c, c, (slong)below(7) - 3);
    if (below(2)) fmpz_neg(c, c);
#ifdef MODULAR
    P(push_term_ui_ui)(f, fmpz_fdiv_ui(c, ctx->mod.n), exponents, ctx);
#else
    P(push_term_fmpz_ui)(f, c, exponents, ctx);
#endif
  }
  P(sort_terms)(f, ctx);
  P(combine_like_terms)(f, ctx);
  if (f->length == 0) P(one)(f, ctx);
  fmpz_clear(c);
}

static void print(const char *label, const P(t) f) {
  P(assert_canonical)(f, ctx);
  printf("%s: ", label);
  P(print_pretty)(f, NULL, ctx);
  puts("");
}

// Gives the exponents of f wider fields, at times of several words.
static void widen(P(t) f) {
  const flint_bitcnt_t bits = (flint_bitcnt_t[]){0, 0, 0, 32, 64, 128}[below(6)];
  if (bits > f->bits) assert(P(repack_bits_inplace)(f, bits, ctx));
}

// Each output is a fresh polynomial or an input, by turns.
static void gcds(const P(t) a, const P(t) b) {
  static const int outputs[][3] = {{2, 3, 4}, {0, 3, 4}, {1, 0, 4}, {2, 0, 1}, {2, 1, 0}, {0, 3, 1}};
  const int *out = outputs[below(COUNT(outputs))];
  P(t) f[5];
  for (int i = 0; i < 5; i++) P(init)(f[i], ctx);
  for (int cofactors = 0; cofactors < 2; cofactors++) {
    P(set)(f[0], a, ctx);
    P(set)(f[1], b, ctx);
    widen(f[0]);
    widen(f[1]);
    if (cofactors) assert(P(gcd_cofactors)(f[out[0]], f[out[1]], f[out[2]], f[0], f[1], ctx));
    else assert(P(gcd)(f[out[0]], f[0], f[1], ctx));
    for (int i = 0; i < (cofactors ? 3 : 1); i++) print(i ? "cofactor" : "gcd", f[out[i]]);
  }
  for (int i = 0; i < 5; i++) P(clear)(f[i], ctx);
}

// `factors` still holds the last factorization.
static void factorization(P(factor_t) factors, const P(t) f, int squarefree) {
  assert(squarefree ? P(factor_squarefree)(factors, f, ctx) : P(factor)(factors, f, ctx));
  P(factor_sort)(factors, ctx);
#ifdef MODULAR
  flint_printf("constant: %wu\n", factors->constant);
#else
  fmpz_print(factors->constant);
  puts(fmpz_is_one(factors->constant_den) ? " is the constant" : " has a denominator");
#endif
  for (slong i = 0; i < factors->num; i++) {
    fmpz_print(factors->exp + i);
    print(squarefree ? " times the part" : " times the factor", factors->poly + i);
  }
}

// The rationals reach the library through FLINT's own calls.
static void rational_gcd(const P(t) a, const P(t) b) {
#ifdef MODULAR
  (void)a, (void)b;
#else
  fmpq_mpoly_ctx_t rationals;
  fmpq_mpoly_t f[2];
  fmpq_mpoly_ctx_init(rationals, nvars, ctx->minfo->ord);
  for (int i = 0; i < 2; i++) {
    fmpq_mpoly_init(f[i], rationals);
    fmpz_mpoly_set(f[i]->zpoly, i ? b : a, ctx);
    fmpq_set_si(f[i]->content, 3, 7);
    fmpq_mpoly_reduce(f[i], rationals);
  }
  assert(fmpq_mpoly_gcd(f[0], f[0], f[1], rationals));
  fmpq_mpoly_print_pretty(f[0], NULL, rationals);
  puts(" is the gcd over QQ");
  for (int i = 0; i < 2; i++) fmpq_mpoly_clear(f[i], rationals);
  fmpq_mpoly_ctx_clear(rationals);
#endif
}

static void one_round(int round) {
  nvars = (slong[]){1, 2, 3, 6, 7, 9, MAX_VARIABLES}[round % 7];
  big = below(2);
#ifdef MODULAR
  const ulong primes[] = {2, 3, 101, 32003, UWORD(2305843009213693951), UWORD(18446744073709551557)};
  P(ctx_init)(ctx, nvars, (ordering_t)(round % 3), primes[round / 3 % COUNT(primes)]);
#else
  P(ctx_init)(ctx, nvars, (ordering_t)(round % 3));
#endif
  const int used = nvars < 7 ? nvars : 7, terms = used == 1 ? 40 : used < 6 ? 10 : 5;
  const ulong degree = used == 1 ? 40 : used < 6 ? 4 : 2;
  P(t) g, h, a, b, term;
  P(struct) *all[] = {g, h, a, b, term};
  P(factor_t) factors;
  for (size_t i = 0; i < COUNT(all); i++) P(init)(all[i], ctx);
  P(factor_init)(factors, ctx);
  printf("round %d\n", round);

  draw(g, terms, 0, used, degree);
  draw(a, 2 * terms, 0, used, degree);
  draw(b, 2 * terms, 0, used, degree);
  draw(term, 1, 0, used, 2);
  P(mul)(g, g, term, ctx);
  P(mul)(a, a, g, ctx);
  P(mul)(b, b, g, ctx);
  gcds(a, b);
  gcds(a, g);
  gcds(a, a);
  gcds(term, a);
  rational_gcd(a, b);
  factorization(factors, a, 0);
  P(add_ui)(b, b, 1, ctx);
  gcds(a, b);

  // Parts of equal multiplicity in the same and in other variables, which FLINT merges and keeps apart.
  P(set)(a, g, ctx);
  for (int i = 0; i < 4; i++) {
    draw(h, i ? 2 : 3, i ? (int)below(used) : 0, i ? 1 + (int)below(2) : used, 2);
    assert(P(pow_ui)(h, h, 1 + below(2), ctx));
    P(mul)(a, a, h, ctx);
  }
  widen(a);
  factorization(factors, a, 1);
  factorization(factors, a, 0);
  P(zero)(h, ctx);
  gcds(a, h);
  gcds(h, h);
  factorization(factors, h, round % 2);
  factorization(factors, term, round % 2);

  // Exponents at our limit and past it, and past a word.
  P(gen)(term, 0, ctx);
  for (int i = 0; i < (round % 2 ? 1 : 2); i++) {
    assert(P(pow_ui)(term, term, (UWORD(1) << (round % 4 == 1 ? 31 : 40)) - 90, ctx));
  }
  P(mul)(a, a, term, ctx);
  P(mul)(b, g, term, ctx);
  gcds(a, b);
  P(mul)(b, b, g, ctx);
  factorization(factors, b, 0);

  P(factor_clear)(factors, ctx);
  for (size_t i = 0; i < COUNT(all); i++) P(clear)(all[i], ctx);
  P(ctx_clear)(ctx);
}

// FLINT's functions need a prime, but a composite modulus does no harm while no zero divisor is met.
static void composite_modulus(void) {
#ifdef MODULAR
  nvars = 6, big = 0;
  P(t) a, b;
  P(ctx_init)(ctx, nvars, ORD_LEX, UWORD(2147483647) * 2147483629);
  P(init)(a, ctx);
  P(init)(b, ctx);
  draw(a, 30, 0, 6, 3);
  draw(b, 20, 0, 6, 3);
  gcds(a, b);
  P(clear)(a, ctx);
  P(clear)(b, ctx);
  P(ctx_clear)(ctx);
#endif
}

int main(int count, char **arguments) {
  __flint_set_memory_functions(own_malloc, own_calloc, own_realloc, own_free);
  if (count > 2) flint_set_num_threads(atoi(arguments[2]));
  if (count > 3) memcpy(flint_version, arguments[3], strlen("3.6.0"));
  for (int round = 0; round < (count > 1 ? atoi(arguments[1]) : 42); round++) {
    state = (uint64_t)round;
    one_round(round);
  }
  composite_modulus();
  flint_cleanup_master();
  return 0;
}
