// Signals during calls, in a host whose handlers leave by longjmp. Every gcd here is one that the library answers, and
// it would leave them all to FLINT once a jump had crossed its frames. The script checks that in the counts.
//
// Usage: interrupts alone|beside|worker, for the main thread alone, beside an idle thread, or another thread.

#define _GNU_SOURCE
#include <assert.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include <flint/flint.h>
#include <flint/nmod_mpoly_factor.h>

static nmod_mpoly_ctx_t ctx;
static nmod_mpoly_t a, b, common, result, slow, endless;
static nmod_mpoly_factor_t factors;
static pthread_t caller;
static int is_worker;
static sigjmp_buf landing;
static volatile sig_atomic_t ticks;

static void leave(int number, siginfo_t *info, void *frame) {
  (void)frame;
  assert(pthread_equal(pthread_self(), caller) && info->si_value.sival_int == 42);
  siglongjmp(landing, number);
}

static void tick(int number, siginfo_t *info, void *frame) {
  (void)number, (void)info, (void)frame;
  ticks++;
}

static void handle(int number, void (*handler)(int, siginfo_t *, void *)) {
  struct sigaction action = {.sa_sigaction = handler, .sa_flags = SA_SIGINFO};
  sigaction(number, &action, NULL);
}

// The signal is for the process, as Ctrl-C is, unless the caller is a worker.
static timer_t timer_for(int number) {
  struct sigevent event = {.sigev_notify = is_worker ? SIGEV_THREAD_ID : SIGEV_SIGNAL, .sigev_signo = number};
  event.sigev_value.sival_int = 42;
  event._sigev_un._tid = gettid();
  timer_t timer;
  assert(timer_create(CLOCK_MONOTONIC, &event, &timer) == 0);
  return timer;
}

static void start(timer_t timer, long first_us, long period_us) {
  struct itimerspec times = {{0, 1000 * period_us}, {0, 1000 * first_us}};
  assert(timer_settime(timer, 0, &times, NULL) == 0);
}

static void check_gcd(void) { assert(nmod_mpoly_gcd(result, a, b, ctx) && nmod_mpoly_equal(result, common, ctx)); }

static void an_endless_call_is_left(int number) {
  timer_t timer = timer_for(number);
  handle(number, leave);
  if (sigsetjmp(landing, 1) != number) {
    start(timer, 30000, 0);
    nmod_mpoly_factor(factors, endless, ctx);
    abort();
  }
  timer_delete(timer);
  check_gcd();
}

static void short_calls_are_left_at_any_moment(void) {
  timer_t timer = timer_for(SIGALRM);
  handle(SIGALRM, leave);
  for (volatile int i = 0; i < 500; i++) {
    if (sigsetjmp(landing, 1)) continue;
    start(timer, 1 + i % 97, 0);
    for (;;) check_gcd();
  }
  timer_delete(timer);
}

static void a_call_ends_under_a_periodic_timer(void) {
  timer_t timer = timer_for(SIGALRM);
  handle(SIGALRM, tick);
  start(timer, 500, 500);
  assert(nmod_mpoly_factor(factors, slow, ctx));
  assert(ticks > 1);
  timer_delete(timer);
  assert(nmod_mpoly_factor_expand(result, factors, ctx) && nmod_mpoly_equal(result, slow, ctx));
}

static void handlers_and_mask_are_as_before(void) {
  struct sigaction action;
  sigset_t mask;
  handle(SIGINT, tick);
  check_gcd();
  assert(sigaction(SIGINT, NULL, &action) == 0 && action.sa_sigaction == tick);
  assert(pthread_sigmask(SIG_BLOCK, NULL, &mask) == 0 && sigisemptyset(&mask));
}

static void a_child_computes_and_dies_of_a_signal_without_a_handler(int number) {
  int status;
  if (fork() == 0) {
    check_gcd();
    signal(number, SIG_DFL);
    start(timer_for(number), 30000, 0);
    nmod_mpoly_factor(factors, endless, ctx);
    _exit(1);
  }
  assert(wait(&status) > 0 && WIFSIGNALED(status) && WTERMSIG(status) == number);
}

static void *run(void *unused) {
  caller = pthread_self();
  an_endless_call_is_left(SIGINT);
  an_endless_call_is_left(SIGALRM);
  short_calls_are_left_at_any_moment();
  a_call_ends_under_a_periodic_timer();
  handlers_and_mask_are_as_before();
  a_child_computes_and_dies_of_a_signal_without_a_handler(SIGINT);
  a_child_computes_and_dies_of_a_signal_without_a_handler(SIGTERM);
  return unused;
}

static void *idle(void *unused) {
  for (;;) pause();
  return unused;
}

static void parse(nmod_mpoly_t f, const char *text) {
  nmod_mpoly_init(f, ctx);
  assert(nmod_mpoly_set_str_pretty(f, text, NULL, ctx) == 0);
}

static void draw_dense(nmod_mpoly_t f, ulong degree) {
  nmod_mpoly_init(f, ctx);
  for (ulong i = 0; i <= degree; i++) nmod_mpoly_push_term_ui_ui(f, 1 + (ulong)random(), (ulong[6]){degree - i}, ctx);
}

int main(int count, char **arguments) {
  assert(count == 2);
  nmod_mpoly_ctx_init(ctx, 6, ORD_LEX, UWORD(2305843009213693951));
  nmod_mpoly_factor_init(factors, ctx);
  nmod_mpoly_init(result, ctx);
  parse(common, "x1*x2 + x3*x4 + x5*x6 + 1");
  parse(a, "(x1*x2 + x3*x4 + x5*x6 + 1)*(x1 + x2 + x3 + x6 + 2)");
  parse(b, "(x1*x2 + x3*x4 + x5*x6 + 1)*(x1 - x4 + x5 + 3)");
  draw_dense(slow, 300);
  draw_dense(endless, 100000);
  pthread_t other;
  is_worker = strcmp(arguments[1], "worker") == 0;
  if (is_worker) return pthread_create(&other, NULL, run, NULL) || pthread_join(other, NULL);
  if (strcmp(arguments[1], "beside") == 0) assert(pthread_create(&other, NULL, idle, NULL) == 0);
  run(NULL);
  return 0;
}
