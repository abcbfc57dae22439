// Calls that hold megabytes keep to a memory limit, and survive the refusal of each large request, with no leak.
#define _GNU_SOURCE
#include <sys/wait.h>
#include <unistd.h>

#include "allocator.h"
#include "harness.h"

enum { LARGE = 128 << 10, LEAST_LIMIT = 1 << 20 };

typedef enum { PARSE, PRINT, MULTIPLY, GCD, SQUAREFREE, FACTOR } operation;

// The inputs are products of random polynomials of this shape, one of them times `scale` plus 1.
static const struct {
  const char *domain, *scale;
  size_t nvars, len;
  unsigned degree;
  operation last;
} CASES[] = {
    {"ZZ", "1", 6, 300, 8, FACTOR},
    {"QQ", "3^200/7", 4, 120, 12, FACTOR},
    {"ZZ", "1", 1, 20000, 20000, GCD},
    {"GF(2305843009213693951)", "1", 2, 4000, 80, FACTOR},
    {"GF(7)", "1", 6, 200, 6, FACTOR},
    {"GF(32003)", "1", 1, 700, 700, FACTOR},
    {"GF(32003)", "1", 3, 10, 3000, GCD},
    {"GF(170141183460469231731687303715884105727)", "3^70", 5, 120, 8, FACTOR},
    {"GF(101)[a]/(a^2+2)", "a", 5, 150, 6, FACTOR},
    {"QQ[a]/(a^2+1)", "a", 5, 100, 6, FACTOR},
};

static spf_ctx *ctx;
static spf_ring *ring;
static spf_poly *a, *b, *ab, *ac;
static char *text;
static bool is_child;

static spf_status run(operation which) {
  spf_poly *out = NULL;
  spf_factors *factors = NULL;
  char *printed = NULL;
  spf_status status = which == PARSE        ? spf_poly_parse(ctx, ring, text, strlen(text), &out)
                      : which == PRINT      ? spf_poly_to_string(ctx, ab, &printed)
                      : which == MULTIPLY   ? spf_poly_mul(ctx, a, b, &out)
                      : which == GCD        ? spf_gcd(ctx, ab, ac, &out)
                      : which == SQUAREFREE ? spf_factor_squarefree(ctx, ab, &factors)
                                            : spf_factor(ctx, ab, &factors);
  spf_poly_free(out);
  spf_factors_free(factors);
  spf_string_free(printed);
  return status;
}

// At each large request a child is refused, and the parent goes on. So one run tries them all.
static bool refuse_in_a_child(size_t bytes) {
  int status;
  if (bytes < LARGE || is_child) return bytes >= LARGE;
  pid_t child = fork();
  if (child == 0) return is_child = true;
  CHECK(child > 0 && waitpid(child, &status, 0) == child && status == 0);
  return false;
}

static void survives_refusals(operation which) {
  long before = held;
  ctx = new_context();
  refuses = refuse_in_a_child;
  spf_status status = run(which);
  refuses = NULL;
  FAILS(is_child ? SPF_MEMORY_LIMIT : SPF_OK, status);
  spf_poly_free(parse(ctx, ring, "(x + 1)^2"));
  spf_ctx_free(ctx);
  CHECK(held == before);
  if (is_child) _exit(0);
}

// Raises the limit until the call succeeds. Returns how often it did not.
static int keeps_to_limits(operation which, uint32_t threads) {
  spf_status status = SPF_MEMORY_LIMIT;
  int failures = -1;
  for (long limit = LEAST_LIMIT; status == SPF_MEMORY_LIMIT; limit += limit / 2, failures++) {
    ctx = new_context();
    OK(spf_ctx_set_threads(ctx, threads));
    OK(spf_ctx_set_memory_limit(ctx, (uint64_t)limit));
    long before = peak = held;
    if ((status = run(which)) != SPF_MEMORY_LIMIT) OK(status);
    CHECK(peak - before <= limit + limit / 4);
    spf_ctx_free(ctx);
  }
  return failures;
}

static void make_inputs(size_t index) {
  ctx = new_context();
  ring = new_ring(ctx, CASES[index].domain, CASES[index].nvars);
  spf_ring *integers = new_ring(ctx, "ZZ", CASES[index].nvars);
  spf_poly *parts[3], *scale = parse(ctx, ring, CASES[index].scale), *one = parse(ctx, ring, "1");
  for (size_t i = 0; i < 3; i++) {
    spf_poly *part = random_poly(ctx, integers, CASES[index].len, CASES[index].degree, i + 1);
    OK(spf_poly_change_ring(ctx, part, ring, parts + i));
  }
  OK(spf_poly_add(ctx, product(ctx, parts[0], scale), one, &a));
  b = parts[1], ab = product(ctx, a, b), ac = product(ctx, a, parts[2]);
  OK(spf_poly_to_string(ctx, ab, &text));
  spf_ctx_free(ctx);
}

int main(void) {
  int failures = 0;
  // Threads come last, since those of a freed context take a moment to give back their memory.
  for (uint32_t threads = 1; threads <= 3; threads += 2) {
    for (size_t i = 0; i < (threads == 1 ? COUNT(CASES) : 2); i++) {
      make_inputs(i);
      for (operation which = PARSE; which <= CASES[i].last; which++) {
        failures += keeps_to_limits(which, threads);
        if (threads == 1) survives_refusals(which);
      }
    }
  }
  CHECK(failures > 50);
  return 0;
}
