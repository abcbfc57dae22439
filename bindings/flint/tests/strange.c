// In front of a real FLINT, this makes one whose nmod_mpoly is not what its version promises.

#define _GNU_SOURCE
#include <dlfcn.h>

void mpoly_ctx_init(void *ctx, long nvars, int ordering) {
  void (*real)(void *, long, int);
  *(void **)&real = dlsym(RTLD_NEXT, "mpoly_ctx_init");
  real(ctx, nvars, ordering);
}

void nmod_mpoly_gen(long *fields, long variable, void *ctx) {
  void (*real)(long *, long, void *);
  *(void **)&real = dlsym(RTLD_NEXT, "nmod_mpoly_gen");
  real(fields, variable, ctx);
  // FLINT's own calls are in lex order, and must go on working.
  if (((int *)ctx)[4] != 0) fields[3] = 8;
}
