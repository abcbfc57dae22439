// Every way to end a call early, after which the context works again. Callbacks set the moment, not a clock.
#define _GNU_SOURCE
#include <pthread.h>
#include <signal.h>
#include <unistd.h>

#include "harness.h"

static spf_ctx *ctx;
static spf_poly *a, *b, *f; // f = a * b takes many polls to make or to factor.
static pthread_t caller;

static void *cancel(void *unused) {
  spf_ctx_cancel(ctx);
  return unused;
}

// The call is in progress on the main thread while this runs.
static void *intrude(void *unused) {
  spf_poly *out = f;
  FAILS(SPF_INVALID_ARGUMENT, spf_poly_neg(ctx, f, &out));
  FAILS(SPF_INVALID_ARGUMENT, spf_ctx_set_poll(ctx, NULL, NULL));
  CHECK(!out && strstr(spf_ctx_error(ctx), "another call"));
  return unused;
}

static void on_another_thread(void *(*task)(void *)) {
  pthread_t thread;
  CHECK(pthread_create(&thread, NULL, task, NULL) == 0 && pthread_join(thread, NULL) == 0);
}

static void on_signal(int number) {
  (void)number;
  spf_ctx_cancel(ctx);
}

enum action { STOP, CANCEL_FROM_THREAD, CANCEL_FROM_HANDLER, SLEEP, INTRUDE, FREE };

static int act(void *action) {
  CHECK(pthread_equal(pthread_self(), caller));
  switch (*(enum action *)action) {
  case STOP: return 1;
  case CANCEL_FROM_THREAD: on_another_thread(cancel); return 0;
  case CANCEL_FROM_HANDLER: return raise(SIGUSR1);
  case SLEEP: return usleep(30000);
  case INTRUDE: intrude(NULL), on_another_thread(intrude); return 1;
  case FREE: spf_ctx_free(ctx); return 1;
  }
  return 1;
}

static void works(void) {
  spf_poly *again = product(ctx, a, b);
  CHECK(spf_poly_equal(again, f));
  spf_poly_free(again);
}

static void stops(enum action action, spf_status status) {
  spf_poly *out = f;
  spf_factors *factors;
  OK(spf_ctx_set_poll(ctx, act, &action));
  FAILS(status, spf_poly_mul(ctx, a, b, &out)), CHECK(!out);
  spf_ctx_reset_cancel(ctx);
  FAILS(status, spf_factor(ctx, f, &factors)), CHECK(!factors);
  OK(spf_ctx_set_poll(ctx, NULL, NULL));
  if (action == CANCEL_FROM_THREAD) FAILS(SPF_CANCELLED, spf_poly_neg(ctx, a, &out));
  spf_ctx_reset_cancel(ctx);
  OK(spf_ctx_set_time_limit_ms(ctx, 0));
  works();
}

static void note_stage(void *seen, spf_stage stage) {
  CHECK(pthread_equal(pthread_self(), caller) && spf_stage_name(stage));
  *(unsigned *)seen |= 1u << stage;
}

static int noise(void *state, uint64_t prime, const uint64_t *points, size_t count, uint64_t *values) {
  (void)points;
  for (size_t i = 0; i < count; i++) values[i] = (next_random(state) << 31 ^ next_random(state)) % prime;
  return 0;
}

int main(void) {
  ctx = new_context();
  caller = pthread_self();
  spf_ring *ring = new_ring(ctx, "ZZ", 6);
  a = random_poly(ctx, ring, 300, 8, 1), b = random_poly(ctx, ring, 300, 8, 2), f = product(ctx, a, b);
  CHECK(signal(SIGUSR1, on_signal) != SIG_ERR);
  for (uint32_t threads = 1; threads <= 3; threads += 2) {
    OK(spf_ctx_set_threads(ctx, threads));
    stops(STOP, SPF_CANCELLED);
    stops(CANCEL_FROM_THREAD, SPF_CANCELLED);
    stops(CANCEL_FROM_HANDLER, SPF_CANCELLED);
    stops(INTRUDE, SPF_CANCELLED);
    OK(spf_ctx_set_time_limit_ms(ctx, 20));
    stops(SLEEP, SPF_TIME_LIMIT);
    spf_poly *out;
    OK(spf_ctx_set_memory_limit(ctx, 100000));
    FAILS(SPF_MEMORY_LIMIT, spf_poly_mul(ctx, a, b, &out));
    OK(spf_ctx_set_memory_limit(ctx, 100000000));
    works();
  }

  unsigned seen = 0;
  OK(spf_ctx_set_progress(ctx, note_stage, &seen));
  works();
  CHECK(seen & 1u << SPF_STAGE_ARITHMETIC);

  spf_poly *out;
  uint64_t state = 1;
  OK(spf_ctx_set_interpolation_limits(ctx, 50, 0));
  FAILS(SPF_TOO_LARGE, spf_interpolate(ctx, ring, noise, &state, NULL, &out));

  enum action action = FREE;
  OK(spf_ctx_set_threads(ctx, 1));
  OK(spf_ctx_set_poll(ctx, act, &action));
  CHECK(spf_poly_mul(ctx, a, b, &out) == SPF_CANCELLED);
  spf_poly_free(a);
  spf_poly_free(b);
  spf_poly_free(f);
  spf_ring_free(ring);
  return 0;
}
