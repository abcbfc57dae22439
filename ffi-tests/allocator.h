// Stands in for the allocator of the GNU C library, to count what is held and to refuse requests.
#ifndef ALLOCATOR_H
#define ALLOCATOR_H

#include <errno.h>
#include <malloc.h>
#include <stdbool.h>

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *__libc_memalign(size_t, size_t), __libc_free(void *);

// Bytes held now, and the most since `peak` was last set.
static long held, peak;
// Asked about each request, if set.
static bool (*refuses)(size_t bytes);

static void *counted(void *block, size_t before) {
  if (!block) return NULL;
  long now = __atomic_add_fetch(&held, (long)malloc_usable_size(block) - (long)before, __ATOMIC_RELAXED);
  if (now > __atomic_load_n(&peak, __ATOMIC_RELAXED)) __atomic_store_n(&peak, now, __ATOMIC_RELAXED);
  return block;
}

void *malloc(size_t bytes) { return refuses && refuses(bytes) ? NULL : counted(__libc_malloc(bytes), 0); }

void *calloc(size_t count, size_t bytes) {
  return refuses && refuses(count * bytes) ? NULL : counted(__libc_calloc(count, bytes), 0);
}

void *realloc(void *block, size_t bytes) {
  size_t before = malloc_usable_size(block);
  return bytes > before && refuses && refuses(bytes) ? NULL : counted(__libc_realloc(block, bytes), before);
}

int posix_memalign(void **block, size_t alignment, size_t bytes) {
  *block = refuses && refuses(bytes) ? NULL : counted(__libc_memalign(alignment, bytes), 0);
  return *block ? 0 : ENOMEM;
}

void free(void *block) {
  __atomic_sub_fetch(&held, (long)malloc_usable_size(block), __ATOMIC_RELAXED);
  __libc_free(block);
}

#endif
