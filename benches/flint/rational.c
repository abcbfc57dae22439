// Runs a program on fractions with one of the two libraries. Prints its least processor time in seconds, the most bytes
// that it held before the results were expanded and in all, and the numerator and the denominator of each result.
//
// Usage: rational flint|ours <PROGRAM. The first line has the numbers of variables and of steps. Each other line is a
// step: its operation, two operands, and the last step that uses its value, or -1 for a result.
#include <malloc.h>
#include <sparsefactor.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

// python-flint ships FLINT without its headers.
typedef struct {
  int64_t words[5];
} mpoly;
typedef struct {
  mpoly above, below;
} quotient;
void fmpz_mpoly_ctx_init(void *, int64_t, int);
int fmpz_mpoly_set_str_pretty(mpoly *, const char *, const char **, void *);
char *fmpz_mpoly_get_str_pretty(const mpoly *, const char **, void *);
void fmpz_mpoly_derivative(mpoly *, const mpoly *, int64_t, void *);
int fmpz_mpoly_gcd_cofactors(mpoly *, mpoly *, mpoly *, const mpoly *, const mpoly *, void *);
void fmpz_mpoly_mul(mpoly *, const mpoly *, const mpoly *, void *);
void fmpz_mpoly_sub(mpoly *, const mpoly *, const mpoly *, void *);
int fmpz_mpoly_pow_ui(mpoly *, const mpoly *, uint64_t, void *);
void fmpz_mpoly_q_neg(quotient *, const quotient *, void *), fmpz_mpoly_q_inv(quotient *, const quotient *, void *);
void flint_cleanup(void);
void fmpz_mpoly_q_init(quotient *, void *), fmpz_mpoly_q_clear(quotient *, void *);
void fmpz_mpoly_q_canonicalise(quotient *, void *), fmpz_mpoly_q_set(quotient *, const quotient *, void *);
typedef void binary(quotient *, const quotient *, const quotient *, void *);
binary fmpz_mpoly_q_add, fmpz_mpoly_q_sub, fmpz_mpoly_q_mul, fmpz_mpoly_q_div;

// The GNU allocator, metered while `is_metered`.
void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t), __libc_free(void *);
static long held, most_held, most_held_by_steps, is_metered;
static void *meter(void *block, long sign) {
  if (is_metered && (held += sign * (long)malloc_usable_size(block)) > most_held) most_held = held;
  return block;
}
void *malloc(size_t size) { return meter(__libc_malloc(size), 1); }
void *calloc(size_t count, size_t size) { return meter(__libc_calloc(count, size), 1); }
void *realloc(void *block, size_t size) { return meter(__libc_realloc(meter(block, -1), size), 1); }
void free(void *block) { __libc_free(meter(block, -1)); }

typedef struct {
  // One of + - * / ^, m for a negation, d for a derivative, n for two polynomials, and c for two that are coprime.
  char operation, *texts[2];
  long operands[2], last_use;
  quotient given, theirs;
  spf_poly *inputs[2], *outputs[2];
  spf_frac *ours;
} step;

static const char OPERATIONS[] = "+-*/", *names[64];
static step *steps;
static int64_t flint[256];
static spf_ctx *ctx;

static void check(spf_status status) {
  if (status != SPF_OK) fprintf(stderr, "%s\n", spf_ctx_error(ctx)), exit(1);
}

static bool is_new(const step *s) { return s->operation == 'n' || s->operation == 'c'; }

static void power(quotient *out, const quotient *f, long exponent) {
  fmpz_mpoly_pow_ui(&out->above, &f->above, (uint64_t)labs(exponent), flint);
  fmpz_mpoly_pow_ui(&out->below, &f->below, (uint64_t)labs(exponent), flint);
  if (exponent < 0) fmpz_mpoly_q_inv(out, out, flint);
}

// FLINT has no derivative. With g = gcd(q, q'), that of p/q is (p'*(q/g) - p*(q'/g)) / (g*(q/g)^2).
static void differentiate(quotient *out, const quotient *f, long variable) {
  quotient first, second;
  fmpz_mpoly_q_init(&first, flint), fmpz_mpoly_q_init(&second, flint);
  mpoly *gcd = &first.above, *rest = &first.below, *slope = &second.above;
  fmpz_mpoly_derivative(slope, &f->below, variable, flint);
  fmpz_mpoly_gcd_cofactors(gcd, rest, slope, &f->below, slope, flint);
  fmpz_mpoly_derivative(&out->above, &f->above, variable, flint);
  fmpz_mpoly_mul(&out->above, &out->above, rest, flint);
  fmpz_mpoly_mul(slope, slope, &f->above, flint);
  fmpz_mpoly_sub(&out->above, &out->above, slope, flint);
  fmpz_mpoly_gcd_cofactors(slope, &out->above, &out->below, &out->above, gcd, flint);
  fmpz_mpoly_mul(rest, rest, rest, flint);
  fmpz_mpoly_mul(&out->below, &out->below, rest, flint);
  fmpz_mpoly_q_clear(&first, flint), fmpz_mpoly_q_clear(&second, flint);
}

static void run_theirs(step *s) {
  static binary *const functions[] = {fmpz_mpoly_q_add, fmpz_mpoly_q_sub, fmpz_mpoly_q_mul, fmpz_mpoly_q_div};
  const quotient *a = &steps[s->operands[0]].theirs;
  fmpz_mpoly_q_init(&s->theirs, flint);
  if (s->operation == 'n')
    fmpz_mpoly_q_set(&s->theirs, &s->given, flint), fmpz_mpoly_q_canonicalise(&s->theirs, flint);
  else if (s->operation == 'c')
    fmpz_mpoly_q_set(&s->theirs, &s->given, flint);
  else if (s->operation == 'm')
    fmpz_mpoly_q_neg(&s->theirs, a, flint);
  else if (s->operation == '^')
    power(&s->theirs, a, s->operands[1]);
  else if (s->operation == 'd')
    differentiate(&s->theirs, a, s->operands[1]);
  else
    functions[strchr(OPERATIONS, s->operation) - OPERATIONS](&s->theirs, a, &steps[s->operands[1]].theirs, flint);
}

static void run_ours(step *s) {
  typedef spf_status function(spf_ctx *, const spf_frac *, const spf_frac *, spf_frac **);
  static function *const functions[] = {spf_frac_add, spf_frac_sub, spf_frac_mul, spf_frac_div};
  const spf_frac *a = steps[s->operands[0]].ours;
  if (is_new(s))
    check(spf_frac_new(ctx, s->inputs[0], s->inputs[1], &s->ours));
  else if (s->operation == 'm')
    check(spf_frac_neg(ctx, a, &s->ours));
  else if (s->operation == '^')
    check(spf_frac_pow(ctx, a, s->operands[1], &s->ours));
  else if (s->operation == 'd')
    check(spf_frac_derivative(ctx, a, (size_t)s->operands[1], &s->ours));
  else
    check(functions[strchr(OPERATIONS, s->operation) - OPERATIONS](ctx, a, steps[s->operands[1]].ours, &s->ours));
}

static void expand(step *s) {
  check(spf_frac_numerator(ctx, s->ours, &s->outputs[0]));
  check(spf_frac_denominator(ctx, s->ours, &s->outputs[1]));
}

static void release(step *s, bool is_ours) {
  if (!is_ours) fmpz_mpoly_q_clear(&s->theirs, flint);
  spf_frac_free(s->ours), spf_poly_free(s->outputs[0]), spf_poly_free(s->outputs[1]);
}

static void load(step *s, const spf_ring *ring, bool is_ours) {
  if (scanf(" %c %ms %ms %ld", &s->operation, &s->texts[0], &s->texts[1], &s->last_use) != 4) exit(2);
  fmpz_mpoly_q_init(&s->given, flint);
  for (int k = 0; k < 2; k++) {
    if (!is_new(s))
      s->operands[k] = atol(s->texts[k]);
    else if (is_ours)
      check(spf_poly_parse(ctx, ring, s->texts[k], strlen(s->texts[k]), &s->inputs[k]));
    else if (fmpz_mpoly_set_str_pretty(k ? &s->given.below : &s->given.above, s->texts[k], names, flint))
      exit(2);
  }
}

static void print(step *s, bool is_ours) {
  for (int k = 0; k < 2; k++) {
    char *text = is_ours ? NULL : fmpz_mpoly_get_str_pretty(k ? &s->theirs.below : &s->theirs.above, names, flint);
    if (is_ours) check(spf_poly_to_string(ctx, s->outputs[k], &text));
    puts(text);
  }
}

// One pass, with a new context. It leaves the results.
static double pass(long count, bool is_ours) {
  spf_ctx_new(&ctx);
  clock_t began = clock();
  for (long i = 0; i < count; i++) {
    step *s = &steps[i], *a = &steps[s->operands[0]];
    (is_ours ? run_ours : run_theirs)(s);
    if (!is_new(s) && a->last_use == i) release(a, is_ours);
    if (strchr(OPERATIONS, s->operation) && s->operands[1] != s->operands[0] && steps[s->operands[1]].last_use == i)
      release(&steps[s->operands[1]], is_ours);
  }
  most_held_by_steps = most_held_by_steps ? most_held_by_steps : most_held;
  for (long i = 0; i < count; i++)
    if (is_ours && steps[i].last_use < 0) expand(&steps[i]);
  return (double)(clock() - began) / CLOCKS_PER_SEC;
}

int main(int argc, char **argv) {
  bool is_ours = argc > 1 && strcmp(argv[1], "ours") == 0;
  long nvars, count;
  if (scanf("%ld %ld", &nvars, &count) != 2 || nvars > 64) return 2;
  static char spelled[64][16];
  for (int v = 0; v < nvars; v++) sprintf(spelled[v], "x%d", v + 1), names[v] = spelled[v];
  spf_ring *ring;
  spf_ctx_new(&ctx), check(spf_ring_new(ctx, "ZZ", names, (size_t)nvars, &ring));
  fmpz_mpoly_ctx_init(flint, nvars, 0);
  steps = calloc((size_t)count, sizeof *steps);
  for (long i = 0; i < count; i++) load(&steps[i], ring, is_ours);

  // The first pass is metered, and the others are timed. Neither library has spare memory from the loading.
  spf_ctx_free(ctx), flint_cleanup();
  is_metered = 1;
  double least = 1e9, spent = pass(count, is_ours);
  is_metered = 0;
  for (int passes = 0; passes == 0 || (passes < 20 && spent < 1); passes++) {
    for (long i = 0; i < count; i++)
      if (steps[i].last_use < 0) release(&steps[i], is_ours);
    spf_ctx_free(ctx);
    double seconds = pass(count, is_ours);
    spent += seconds, least = seconds < least ? seconds : least;
  }
  printf("%f %ld %ld\n", least, most_held_by_steps, most_held);
  for (long i = 0; i < count; i++)
    if (steps[i].last_use < 0) print(&steps[i], is_ours);
  return 0;
}
