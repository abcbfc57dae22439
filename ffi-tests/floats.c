// No call traps in a host that has unmasked floating-point exceptions, and the host's flags and modes stay its own.
#include <fenv.h>

#include "harness.h"

#ifdef __x86_64__
// Both units, as `feenableexcept` does where it exists.
static void unmask_all(void) {
  uint16_t x87 = 0x0340;
  uint32_t sse;
  __asm__ volatile("fldcw %1; stmxcsr %0" : "=m"(sse) : "m"(x87));
  sse &= ~0x1f80u;
  __asm__ volatile("ldmxcsr %0" : : "m"(sse));
}

static uint64_t state(void) {
  uint16_t x87;
  uint32_t sse;
  __asm__ volatile("fnstcw %0; stmxcsr %1" : "=m"(x87), "=m"(sse));
  return (uint64_t)x87 << 48 | (uint64_t)fetestexcept(FE_ALL_EXCEPT) << 32 | sse;
}
#else
// Few other processors can trap, so the flags tell whether one would have.
static void unmask_all(void) {}
static uint64_t state(void) { return (uint64_t)fegetround() << 32 | (uint64_t)fetestexcept(FE_ALL_EXCEPT); }
#endif

static uint64_t hosts_state;
static int polls, stages, samples;
static spf_ctx *ctx, *inner;

static void check_text(spf_ctx *context, const char *domain, const char *text, size_t count) {
  spf_ring *ring = new_ring(context, domain, 3);
  spf_poly *f = parse(context, ring, text);
  check_factors(context, f, count);
  spf_poly_free(f);
  spf_ring_free(ring);
  CHECK(state() == hosts_state);
}

static int on_poll(void *user) {
  CHECK(!user && state() == hosts_state);
  if (polls++ == 0) check_text(inner, "ZZ", "x^12 - y^12", 6);
  return 0;
}

static void on_progress(void *user, spf_stage stage) {
  CHECK(!user && spf_stage_name(stage) && state() == hosts_state);
  stages++;
}

// The polynomial x. It also changes the rounding mode, which the call must neither use nor undo.
static int black_box(void *user, uint64_t prime, const uint64_t *points, size_t count, uint64_t *values) {
  CHECK(!user && state() == hosts_state && fesetround(FE_DOWNWARD) == 0);
  hosts_state = state();
  for (size_t i = 0; i < count; i++) values[i] = points[i] % prime;
  samples++;
  return 0;
}

static void check_calls(void) {
  hosts_state = state();
  check_text(ctx, "QQ[a]/(a^3-2)", "x^3 - 2*(y + z)^3", 2);
  check_text(ctx, "ZZ", "(x^16 - 136x^14 + 6476x^12 - 141912x^10 + 1513334x^8 - 7453176x^6 + 13950764x^4"
                        " - 5596840x^2 + 46225)*(x^30 - 1)", 9);
  check_text(ctx, "QQ", "(3^200*x*y + z/7 + 1)*(x^2*z - 5^150*y + 2)", 2);
  check_text(ctx, "GF(2^8)", "(x*y + z + 1)*(x^3*z + y + 1)", 2);
  check_text(ctx, "GF(2^127-1)", "(x*y + z + 1)*(x^3*z + y + 1)", 2);
  for (uint32_t threads = 1; threads <= 3; threads += 2) {
    OK(spf_ctx_set_threads(ctx, threads));
    check_text(ctx, "GF(32003)", "((x + y + z + 1)^9 + x)*((x - y + 2z + 3)^9 + y)", 2);
    check_text(ctx, "ZZ", "((x + y + z + 1)^9 + x)*((x - y + 2z + 3)^9 + y)", 2);
  }
  spf_ring *ring = new_ring(ctx, "ZZ", 1);
  spf_poly *f;
  spf_report *report;
  FAILS(SPF_TOO_LARGE, spf_poly_parse(ctx, ring, "3^(10^12)", 9, &f));
  OK(spf_interpolate(ctx, ring, black_box, NULL, NULL, &f));
  OK(spf_ctx_report(ctx, &report));
  CHECK(spf_report_time_ns(report, SPF_STAGE_INTERPOLATE) >= 0);
  TAKE(f, "x");
  spf_report_free(report);
  spf_ring_free(ring);
  CHECK(state() == hosts_state && fegetround() == FE_DOWNWARD);
}

int main(void) {
  ctx = new_context(), inner = new_context();
  OK(spf_ctx_set_poll(ctx, on_poll, NULL));
  OK(spf_ctx_set_progress(ctx, on_progress, NULL));
  CHECK(feclearexcept(FE_ALL_EXCEPT) == 0 && fesetround(FE_UPWARD) == 0);
  unmask_all();
  check_calls();
  CHECK(polls > 0 && stages > 0 && samples > 0);

  // In the default state, a flag that the host has raised stays, and no other joins it.
  CHECK(fesetenv(FE_DFL_ENV) == 0 && feraiseexcept(FE_DIVBYZERO) == 0);
  check_calls();
  spf_ctx_free(ctx);
  spf_ctx_free(inner);
  return 0;
}
