// Hopeless work is refused at once, and easy work of huge degree is done, in 200 MB and a second's worth of polls.
#define _GNU_SOURCE
#include "allocator.h"
#include "harness.h"

enum { POLLS = 5000, BYTES = 200 << 20 };

static spf_ctx *ctx;
static long polls;

static int count_poll(void *unused) {
  (void)unused;
  return ++polls > POLLS;
}

// Applies `operation` to the polynomials `first` and `second`. NULL for `answer` stands for SPF_TOO_LARGE.
static void check(const char *domain, const char *operation, const char *first, const char *second,
                  const char *answer) {
  spf_ring *ring = new_ring(ctx, domain, 4);
  spf_poly *a = NULL, *b = second ? parse(ctx, ring, second) : NULL, *out = NULL;
  spf_factors *factors = NULL;
  long before = peak = held;
  polls = 0;
  spf_status status = spf_poly_parse(ctx, ring, first, strlen(first), &a);
  if (!strcmp(operation, "mul")) status = spf_poly_mul(ctx, a, b, &out);
  if (!strcmp(operation, "divide")) status = spf_poly_divide_exact(ctx, a, b, &out);
  if (!strcmp(operation, "gcd")) status = spf_gcd(ctx, a, b, &out);
  if (!strcmp(operation, "factor")) status = spf_factor(ctx, a, &factors);
  if (!strcmp(operation, "squarefree")) status = spf_factor_squarefree(ctx, a, &factors);
  expect(ctx, domain, __LINE__, first, answer ? SPF_OK : SPF_TOO_LARGE, status);
  CHECK(peak - before < BYTES);
  CHECK(answer || strstr(spf_ctx_error(ctx), "limit"));
  if (answer) SHOWS(factors ? spf_factors_base(factors, spf_factors_len(factors) - 1) : out ? out : a, answer);
  spf_factors_free(factors);
  spf_poly_free(a);
  spf_poly_free(b);
  spf_poly_free(out);
  spf_ring_free(ring);
}

// `open` this often, x, and as many closing parentheses.
static void check_nested(const char *open, size_t depth, const char *answer) {
  size_t len = strlen(open);
  char *text = calloc(depth * (len + 1) + 2, 1);
  for (size_t i = 0; i < depth; i++) memcpy(text + i * len, open, len), text[depth * len + 1 + i] = ')';
  text[depth * len] = 'x';
  check("ZZ", "parse", text, NULL, answer);
  free(text);
}

static void check_variables(size_t nvars, spf_status status) {
  char (*spelled)[24] = calloc(nvars, sizeof *spelled);
  const char **names = calloc(nvars, sizeof *names);
  for (size_t i = 0; i < nvars; i++) names[i] = spelled[i], sprintf(spelled[i], "x%zu", i + 1);
  spf_ring *ring;
  polls = 0;
  FAILS(status, spf_ring_new(ctx, "ZZ", names, nvars, &ring));
  if (ring) check_factors(ctx, parse(ctx, ring, "(x1*x5000 + x10000^2 + 1)*(x7*x1 - x9999*x10000 + 2)"), 2);
}

int main(void) {
  const char *domains[] = {"ZZ", "QQ", "GF(2305843009213693951)", "GF(170141183460469231731687303715884105727)",
                           "QQ[a]/(a^2+1)"};
  ctx = new_context();
  OK(spf_ctx_set_poll(ctx, count_poll, NULL));
  for (size_t i = 0; i < COUNT(domains); i++) {
    check(domains[i], "parse", "(x+y+z+1)^1000000", NULL, NULL);
    check(domains[i], "parse", "x^2147483648", NULL, NULL);
    check(domains[i], "parse", "(x^65536)^65536", NULL, NULL);
    check(domains[i], "parse", "x^2147483647", NULL, "x^2147483647");
    check(domains[i], "mul", "x^2000000000 + y", "x^2000000000 + 1", NULL);
    check(domains[i], "factor", "x^2000000000 + x + 1", NULL, NULL);
    check(domains[i], "factor", "x^2000000000 - 1", NULL, NULL);
    check(domains[i], "factor", "x^16000000 + x + 1", NULL, NULL);
    check(domains[i], "factor", "x^2000000000*y + x + 1", NULL, "x^2000000000*y + x + 1");
    check(domains[i], "factor", "x^2000000000*(y + 1)", NULL, "y + 1");
    check(domains[i], "gcd", "x^2000000000 + x + 1", "x^1999999999 + x^7 + 2", "1");
    check(domains[i], "gcd", "(x^1000000000 + 1)*(x^200000000 + 2)", "(x^600000000 + 3)*(x^200000000 + 2)",
          "x^200000000 + 2");
    check(domains[i], "squarefree", "(x^1000000000 + y^1000000000 + 1)^2", NULL, "x^1000000000 + y^1000000000 + 1");
    check(domains[i], "divide", "x^2000000000 - 1", "x^1000000000 - 1", "x^1000000000 + 1");
  }
  check("ZZ", "parse", "2^(10^12)", NULL, NULL);
  check("QQ", "parse", "(1/2)^(10^12)", NULL, NULL);
  check("QQ[a]/(a^2+1)", "parse", "(a+2)^(10^12)", NULL, NULL);
  check("ZZ", "parse", "(x+1)^1000000", NULL, NULL);
  check("QQ[a]/(a^2+1)", "parse", "(x+a)^1000000", NULL, NULL);
  check("ZZ", "parse", "9^(9^(9^9))", NULL, NULL);
  check("GF(7)", "parse", "2^(10^12)", NULL, "2");
  check("ZZ", "gcd", "x^1000000000 - 1", "x^600000000 - 1", "x^200000000 - 1");
  check("GF(2)", "gcd", "x^1000000000 - 1", "x^600000000 - 1", "x^200000000 + 1");
  check("GF(2)", "factor", "x^1073741824 + y^1073741824", NULL, "x + y");
  check_nested("(", 1000000, "x");
  check_nested("-(", 1000000, "x");
  check_nested("(", 3000000, NULL);
  check_variables(10000, SPF_OK);
  check_variables(10001, SPF_TOO_LARGE);
  return 0;
}
