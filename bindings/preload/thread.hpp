// State that a preload library keeps for each thread.

#ifndef SPARSEFACTOR_PRELOAD_THREAD_HPP
#define SPARSEFACTOR_PRELOAD_THREAD_HPP

#include <pthread.h>

namespace spf::preload {

/// The calling thread's own `T`, made at its first use and destroyed when the thread ends. Unlike a thread_local
/// object it still serves the host's atexit functions. No lock is taken, so a child of `fork` goes on with its copy.
template <class T>
T &per_thread() {
  static thread_local T *own = nullptr;
  if (own) return *own;
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  static pthread_key_t key;
  static bool has_key;
  pthread_once(&once, [] {
    has_key = 0 == pthread_key_create(&key, [](void *value) {
      own = nullptr;
      delete static_cast<T *>(value);
    });
  });
  own = new T();
  if (has_key) pthread_setspecific(key, own);
  return *own;
}

}  // namespace spf::preload

#endif  // SPARSEFACTOR_PRELOAD_THREAD_HPP
