// The library leaves its host's process as it found it, and lives through `fork` and a lack of address space.
#define _GNU_SOURCE
#include <dirent.h>
#include <fenv.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness.h"

static spf_ctx *ctx;
static spf_ring *ring;
static spf_poly *f;

static int count_threads(void) {
  DIR *tasks = opendir("/proc/self/task");
  int count = 0;
  CHECK(tasks);
  for (struct dirent *entry; (entry = readdir(tasks));) count += entry->d_name[0] != '.';
  closedir(tasks);
  return count;
}

static void read_handlers(void (*handlers[32])(int)) {
  for (int number = 1; number < 32; number++) {
    struct sigaction action;
    CHECK(sigaction(number, NULL, &action) == 0);
    handlers[number] = action.sa_handler;
  }
}

static void in_a_child(void (*task)(void)) {
  int status;
  pid_t child = fork();
  if (child == 0) {
    alarm(120); // A hang becomes a failure.
    task();
    _exit(0);
  }
  CHECK(child > 0 && waitpid(child, &status, 0) == child && status == 0);
}

static void factor_on_threads_and_free(void) {
  check_factors(ctx, f, 2);
  CHECK(count_threads() > 1);
  spf_ctx_free(ctx);
}

static void free_at_once(void) { spf_ctx_free(ctx); }

static spf_poly *operands[2];
static rlim_t room;
static uint32_t threads;

// As under `ulimit -v`, with too little room for a product of 36 million terms.
static void run_out_of_address_space(void) {
  spf_poly *out;
  unsigned long pages;
  FILE *statm = fopen("/proc/self/statm", "r");
  CHECK(statm && fscanf(statm, "%lu", &pages) == 1);
  rlim_t bytes = pages * (rlim_t)sysconf(_SC_PAGESIZE) + room;
  CHECK(setrlimit(RLIMIT_AS, &(struct rlimit){bytes, bytes}) == 0);
  OK(spf_ctx_set_threads(ctx, threads));
  FAILS(SPF_MEMORY_LIMIT, spf_poly_mul(ctx, operands[0], operands[1], &out));
  spf_poly_free(parse(ctx, ring, "(x + y + 1)^5"));
}

// With long coefficients, most of the memory goes to small allocations.
static void check_address_space(const char *domain, const char *scale) {
  spf_ring *own = new_ring(ctx, domain, 6);
  for (size_t i = 0; i < 2; i++) {
    OK(spf_poly_change_ring(ctx, random_poly(ctx, ring, 6000, 500, 3 + i), own, operands + i));
    operands[i] = product(ctx, operands[i], parse(ctx, own, scale));
  }
  for (room = 2 << 20; room < 40 << 20; room *= 2)
    for (threads = 1; threads <= 3; threads += 2) in_a_child(run_out_of_address_space);
  // Enough to start threads.
  room = 420 << 20, threads = 3;
  in_a_child(run_out_of_address_space);
}

int main(void) {
  void (*before[32])(int) = {0}, (*after[32])(int) = {0};
  read_handlers(before);
  ctx = new_context();
  ring = new_ring(ctx, "ZZ", 6);
  spf_poly *a = random_poly(ctx, ring, 300, 8, 1), *b = random_poly(ctx, ring, 300, 8, 2);
  f = product(ctx, a, b);

  const int modes[] = {FE_UPWARD, FE_TOWARDZERO, FE_TONEAREST};
  for (size_t i = 0; i < COUNT(modes); i++) {
    CHECK(fesetround(modes[i]) == 0);
    volatile double one = 1, ten = 10, tenth = one / ten, fifth = -one / (ten / 2);
    check_factors(ctx, f, 2);
    CHECK(fegetround() == modes[i] && tenth == one / ten && fifth == -one / (ten / 2));
  }
  CHECK(count_threads() == 1);
  check_address_space("ZZ", "1");
  check_address_space("ZZ", "3^300");
  check_address_space("QQ[a]/(a^2+1)", "a + 2");
  check_address_space("GF(2^521-1)", "3^300");

  OK(spf_ctx_set_threads(ctx, 3));
  check_factors(ctx, f, 2);
  CHECK(count_threads() == 3);
  in_a_child(factor_on_threads_and_free);
  in_a_child(free_at_once);
  check_factors(ctx, f, 2);

  read_handlers(after);
  CHECK(memcmp(before, after, sizeof before) == 0);
  return 0;
}
