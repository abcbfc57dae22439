// Lets a user see that a preload library is at work: with SPF_PRELOAD_REPORT set, its calls are counted at exit.

#ifndef SPARSEFACTOR_PRELOAD_TALLY_HPP
#define SPARSEFACTOR_PRELOAD_TALLY_HPP

#include <pthread.h>

#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace spf::preload {

/// Whether an environment variable is set to anything but "" and "0".
inline bool is_set(const char *variable) {
  const char *value = std::getenv(variable);
  return value && *value && std::strcmp(value, "0") != 0;
}

/// The counts of one function, as a static object. If it was called, it prints a line to stderr at exit, such as
/// "sparsefactor: fmpz_mpoly_gcd: 12 answered, 340 left to the host".
class Tally {
 public:
  explicit Tally(const char *function) : function_(function), enabled_(is_set("SPF_PRELOAD_REPORT")), next_(all) {
    if (!all && enabled_) pthread_atfork(nullptr, nullptr, start_over);
    all = this;
  }

  ~Tally() {
    if (answered_ + left_ == 0) return;
    std::fprintf(stderr, "sparsefactor: %s: %lu answered, %lu left to the host\n", function_, answered_.load(),
                 left_.load());
  }

  /// Counts a call, and returns `answered`.
  bool count(bool answered) noexcept {
    if (enabled_) (answered ? answered_ : left_).fetch_add(1, std::memory_order_relaxed);
    return answered;
  }

 private:
  static void start_over() {
    for (Tally *tally = all; tally; tally = tally->next_) tally->answered_ = tally->left_ = 0;
  }

  static inline Tally *all = nullptr;
  const char *function_;
  bool enabled_;
  Tally *next_;
  std::atomic<unsigned long> answered_{0}, left_{0};
};

}  // namespace spf::preload

#endif  // SPARSEFACTOR_PRELOAD_TALLY_HPP
