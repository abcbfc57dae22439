// How long a call can take to stop. For each file of problems it prints, in milliseconds of processor time:
//
//   gap     the longest time without a poll, on one thread, from the start of a call to its return
//   cancel  the longest time from `spf_ctx_cancel` to the return, summed over all threads, on one thread and on two
//
// Both cover making the ring, parsing, the operation and printing. Processor time does not depend on the load.
// A file begins with `operation domain nvars count`, and then has a polynomial in x1, x2, ... on each line. The
// operation `together` reads one fraction instead, and is measured as far as its factors and its expanded text.
//
// CANCELS is the number of moments at which each call is cancelled, and SECONDS_A_CALL cuts long calls short.
// With WHERE set, the stack in the middle of a long gap goes to standard error, for `addr2line`.
#define _GNU_SOURCE
#include <execinfo.h>
#include <signal.h>
#include <sparsefactor.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <time.h>

enum { PROBLEMS = 3, FRAMES = 32, LONG_GAP_MS = 15 };

typedef enum { RING, PARSE, SOLVE, PRINT } step;

typedef struct {
  spf_ctx *ctx;
  spf_ring *ring;
  char operation[32], domain[200], *line;
  const char **names;
  size_t nvars, line_len;
  spf_poly *inputs[2];
  spf_frac *fraction;
} problem;

static struct {
  double start, cancelled, cut;
  volatile double last;
  long polls, cancel_at;
} call;
static double worst_gap, worst_cancel, all_gaps, all_cancels;
static const char *worst_step;
static step current;
static void *stack[FRAMES];
static volatile int stack_len;
static bool traced;

static double now(clockid_t clock) {
  struct timespec time;
  clock_gettime(clock, &time);
  return 1e3 * (double)time.tv_sec + 1e-6 * (double)time.tv_nsec;
}

static double setting(const char *name, double otherwise) { return getenv(name) ? atof(getenv(name)) : otherwise; }

static void sample_stack(int number) {
  (void)number;
  if (call.last && !stack_len && now(CLOCK_THREAD_CPUTIME_ID) - call.last > LONG_GAP_MS / 2)
    stack_len = backtrace(stack, FRAMES);
}

static void end_gap(void) {
  double gap = now(CLOCK_THREAD_CPUTIME_ID) - call.last;
  if (gap > worst_gap) {
    worst_gap = gap, worst_step = (const char *[]){"ring", "parse", "solve", "print"}[current];
    if (traced && gap > LONG_GAP_MS)
      fprintf(stderr, "gap of %.1f ms\n", gap), backtrace_symbols_fd(stack, stack_len, 2);
  }
  call.last = now(CLOCK_THREAD_CPUTIME_ID), stack_len = 0;
}

static int on_poll(void *ctx) {
  if (++call.polls == call.cancel_at) call.cancelled = now(CLOCK_PROCESS_CPUTIME_ID), spf_ctx_cancel(ctx);
  if (call.last) end_gap();
  return now(CLOCK_THREAD_CPUTIME_ID) - call.start > call.cut;
}

static spf_status call_on_fraction(problem *p, char **text) {
  spf_frac *parsed = NULL;
  spf_frac_factors *factors = NULL;
  spf_status status = current == PARSE   ? spf_frac_parse(p->ctx, p->ring, p->line, p->line_len, &parsed)
                      : current == PRINT ? spf_frac_to_string(p->ctx, p->fraction, text)
                                         : spf_frac_factor(p->ctx, p->fraction, &factors);
  if (call.last) end_gap();
  call.last = 0;
  if (p->fraction) spf_frac_free(parsed);
  else p->fraction = parsed;
  spf_frac_factors_free(factors);
  return status;
}

// Makes one call, cancelled at the given poll unless that is 0, and returns its number of polls.
static long run(problem *p, uint32_t threads, long cancel_at, spf_poly **out) {
  spf_factors *factors = NULL;
  char *text = NULL;
  spf_status status;
  spf_ctx_set_threads(p->ctx, threads);
  call.polls = 0, call.cancel_at = cancel_at, call.cancelled = 0, call.start = now(CLOCK_THREAD_CPUTIME_ID);
  call.last = threads == 1 && !cancel_at ? call.start : 0, stack_len = 0;
  if (current == RING) status = spf_ring_new(p->ctx, p->domain, p->names, p->nvars, &p->ring);
  else if (p->operation[0] == 't') status = call_on_fraction(p, &text);
  else if (current == PARSE) status = spf_poly_parse(p->ctx, p->ring, p->line, p->line_len, out);
  else if (current == PRINT) status = spf_poly_to_string(p->ctx, p->inputs[0], &text);
  else if (p->inputs[1]) status = spf_gcd(p->ctx, p->inputs[0], p->inputs[1], out);
  else status = (p->operation[0] == 'f' ? spf_factor : spf_factor_squarefree)(p->ctx, p->inputs[0], &factors);
  double delay = call.cancelled ? now(CLOCK_PROCESS_CPUTIME_ID) - call.cancelled : 0;
  if (call.last) end_gap();
  call.last = 0;
  if (status != SPF_OK && status != SPF_CANCELLED) printf("  %s\n", spf_ctx_error(p->ctx));
  if (delay > worst_cancel) worst_cancel = delay;
  spf_ctx_reset_cancel(p->ctx);
  spf_factors_free(factors);
  spf_string_free(text);
  return call.polls;
}

// Returns the polynomial that the step makes, if it makes one.
static spf_poly *measure(problem *p, step which, int cancels) {
  spf_poly *made = NULL;
  current = which;
  long polls = run(p, 1, 0, &made);
  for (int i = 1; i <= cancels && polls; i++) {
    spf_poly *out = NULL;
    uint32_t threads = 1 + i % 2;
    run(p, threads, 1 + (polls - 1) * i / cancels / threads, &out);
    spf_poly_free(out);
  }
  return made;
}

static void fail(const char *path, const char *why) {
  fprintf(stderr, "%s: %s\n", path, why);
  exit(1);
}

static void measure_file(const char *path) {
  problem p = {0};
  size_t count, capacity = 0;
  FILE *file = fopen(path, "r");
  if (!file || fscanf(file, "%31s %199s %zu %zu", p.operation, p.domain, &p.nvars, &count) != 4 ||
      getline(&p.line, &capacity, file) < 0)
    fail(path, "cannot read the first line");
  char (*spelled)[24] = calloc(p.nvars, sizeof *spelled);
  p.names = calloc(p.nvars, sizeof *p.names);
  for (size_t i = 0; i < p.nvars; i++) p.names[i] = spelled[i], sprintf(spelled[i], "x%zu", i + 1);
  spf_ctx_new(&p.ctx);
  spf_ctx_set_poll(p.ctx, on_poll, p.ctx);
  if (getenv("METHOD") && spf_ctx_set_method(p.ctx, getenv("METHOD")) != SPF_OK) fail(path, spf_ctx_error(p.ctx));
  worst_gap = worst_cancel = 0, call.cut = 1e9;
  measure(&p, RING, 0);
  for (size_t index = 0; index < count && index < PROBLEMS; index++) {
    int cancels = index == 0 ? (int)setting("CANCELS", 6) : 0;
    for (int i = 0; i < (p.operation[0] == 'g' ? 2 : 1); i++) {
      ssize_t len = getline(&p.line, &capacity, file);
      p.line_len = (size_t)len, call.cut = 1e9;
      if (len < 0 || (!(p.inputs[i] = measure(&p, PARSE, i == 0 ? cancels / 3 : 0)) && !p.fraction))
        fail(path, "cannot read an input");
    }
    call.cut = 1e3 * setting("SECONDS_A_CALL", 2);
    spf_poly_free(measure(&p, SOLVE, cancels));
    measure(&p, PRINT, cancels / 3);
    spf_poly_free(p.inputs[0]), spf_poly_free(p.inputs[1]);
    spf_frac_free(p.fraction), p.fraction = NULL;
  }
  printf("%-40s gap %6.1f (%s)  cancel %6.1f\n", basename(path), worst_gap, worst_step, worst_cancel);
  fflush(stdout);
  if (worst_gap > all_gaps) all_gaps = worst_gap;
  if (worst_cancel > all_cancels) all_cancels = worst_cancel;
  spf_ring_free(p.ring), spf_ctx_free(p.ctx);
  free(p.line), free(p.names), free(spelled), fclose(file);
}

int main(int argc, char **argv) {
  if ((traced = getenv("WHERE"))) {
    backtrace(stack, FRAMES); // The first call loads a library, which a signal handler must not do.
    signal(SIGPROF, sample_stack);
    setitimer(ITIMER_PROF, &(struct itimerval){{0, 1000}, {0, 1000}}, NULL);
  }
  for (int i = 1; i < argc; i++) measure_file(argv[i]);
  printf("worst of %d families: gap %.1f ms, cancel %.1f ms\n", argc - 1, all_gaps, all_cancels);
  return 0;
}
