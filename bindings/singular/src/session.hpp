// The module's one context, and Ctrl-C.
//
// Singular's handler prompts, and may jump back to the top level through the frames below it. While the library is at
// work, a handler that only cancels stands in for it.

#pragma once

#include "call.hpp"

namespace spf::singular {

/// Never freed: Singular may exit from a signal handler, in the middle of a call.
inline Context &context() {
  static Context *const only = new Context;
  return *only;
}

/// For its lifetime, SIGINT cancels the context.
class Interruptible {
 public:
  Interruptible() {
    context().reset_cancel();
    pressed_ = false;
    struct sigaction ours = {};
    ours.sa_handler = cancel;
    ours.sa_flags = SA_RESTART;
    sigemptyset(&ours.sa_mask);
    sigaction(SIGINT, &ours, &theirs_);
    if (theirs_.sa_handler == SIG_IGN) sigaction(SIGINT, &theirs_, nullptr);
  }
  Interruptible(const Interruptible &) = delete;
  Interruptible &operator=(const Interruptible &) = delete;
  ~Interruptible() { sigaction(SIGINT, &theirs_, nullptr); }

  /// Throws if the signal came. After the destructor it still does, so that a late signal is not lost.
  static void check() {
    if (pressed_.load(std::memory_order_relaxed)) throw Error(SPF_CANCELLED, "interrupted");
  }

 private:
  static void cancel(int) {
    pressed_ = true;
    context().cancel();
  }

  static inline std::atomic<bool> pressed_{false};
  struct sigaction theirs_;
};

inline void check_interrupt() { Interruptible::check(); }

}  // namespace spf::singular
