// Keeps the host's interrupts working. Its handlers may leave by longjmp, which must not cross our frames, so a signal
// is held back until our call has been cancelled and has freed what it owns. Then the host's handler runs.

#ifndef SPARSEFACTOR_PRELOAD_INTERRUPTS_HPP
#define SPARSEFACTOR_PRELOAD_INTERRUPTS_HPP

#include <sparsefactor.hpp>

#include <pthread.h>
#include <signal.h>
#include <sys/syscall.h>
#include <unistd.h>
#if __has_include(<sys/single_threaded.h>)
#include <sys/single_threaded.h>
#endif

#include <cerrno>

#include "thread.hpp"

namespace spf::preload {
namespace detail {

/// The first two are the interrupts proper. With the others a host runs a timer, or is on its way out.
inline constexpr int SIGNALS[] = {SIGINT, SIGALRM, SIGHUP, SIGTERM, SIGVTALRM};
inline constexpr size_t INTERRUPTS = 2;

/// Holds signals back from its construction until `release`. It has no destructor, so a longjmp may pass it after that.
///
/// The signals are blocked, at two system calls in all. But if the main thread blocked them, the kernel would run the
/// handlers on another thread, from which a longjmp is fatal. So beside other threads it swaps the handlers instead.
/// A jump may come between two swaps. Ours then stays in place until the next call, and passes its signal on.
class Hold {
 public:
  Hold() noexcept : swaps_(has_other_threads() && pthread_equal(pthread_self(), main_thread)) {
    if (swaps_) {
      // A hold within a hold has nothing to do.
      if (holder) return;
      for (size_t i = 0; i < INTERRUPTS; i++) swap(i);
      holder = this;
    } else {
      sigset_t all;
      sigemptyset(&all);
      for (int number : SIGNALS) sigaddset(&all, number);
      pthread_sigmask(SIG_BLOCK, &all, &mask_);
    }
  }

  /// The signals that wait, as bits in the order of SIGNALS.
  unsigned waiting() const noexcept {
    unsigned bits = 0;
    sigset_t pending;
    if (swaps_) {
      for (size_t i = 0; i < INTERRUPTS; i++) bits |= unsigned(noted[i]) << i;
    } else if (sigpending(&pending) == 0) {
      for (size_t i = 0; i < std::size(SIGNALS); i++) {
        bits |= unsigned(sigismember(&pending, SIGNALS[i]) && !sigismember(&mask_, SIGNALS[i])) << i;
      }
    }
    return bits;
  }

  /// Runs the host's handlers of the signals that wait, and so may not return.
  void release() {
    if (!swaps_) pthread_sigmask(SIG_SETMASK, &mask_, nullptr);
    if (!swaps_ || holder != this) return;
    holder = nullptr;
    for (size_t i = 0; i < INTERRUPTS; i++) restore(i);
    for (size_t i = 0; i < INTERRUPTS; i++) {
      if (noted[i]) send_again(SIGNALS[i], &details[i]);
    }
  }

 private:
  static bool has_other_threads() noexcept {
#if __has_include(<sys/single_threaded.h>)
    return !__libc_single_threaded;
#else
    return true;
#endif
  }

  static void send_again(int number, [[maybe_unused]] siginfo_t *info) noexcept {
#ifdef SYS_rt_tgsigqueueinfo
    if (syscall(SYS_rt_tgsigqueueinfo, getpid(), syscall(SYS_gettid), number, info) == 0) return;
#endif
    raise(number);
  }

  static void note(int number, siginfo_t *info, void *frame) {
    size_t i = number == SIGNALS[0] ? 0 : 1;
    if (holder && pthread_equal(pthread_self(), main_thread)) {
      details[i] = *info;
      noted[i] = true;
    } else if (hosts[i].sa_flags & SA_SIGINFO) {
      hosts[i].sa_sigaction(number, info, frame);
    } else {
      hosts[i].sa_handler(number);
    }
  }

  void swap(size_t i) noexcept {
    struct sigaction action;
    noted[i] = false;
    swapped_[i] = sigaction(SIGNALS[i], nullptr, &action) == 0 && action.sa_handler != SIG_DFL &&
                  action.sa_handler != SIG_IGN;
    if (!swapped_[i] || action.sa_sigaction == note) return;
    hosts[i] = action;
    action.sa_sigaction = note;
    action.sa_flags = (action.sa_flags | SA_SIGINFO) & ~int(SA_RESETHAND);
    sigaction(SIGNALS[i], &action, nullptr);
  }

  void restore(size_t i) const noexcept {
    struct sigaction meanwhile;
    if (!swapped_[i] || sigaction(SIGNALS[i], &hosts[i], &meanwhile) != 0) return;
    // Another thread has set a handler, and that one stays.
    if (meanwhile.sa_sigaction != note) sigaction(SIGNALS[i], &meanwhile, nullptr);
  }

  static pthread_t start() noexcept {
    pthread_atfork(nullptr, nullptr, [] {
      main_thread = pthread_self();
      holder = nullptr;
    });
    return pthread_self();
  }

  /// A library that is preloaded or linked is initialized on the main thread.
  static inline pthread_t main_thread = start();
  static inline std::atomic<const Hold *> holder{nullptr};
  static inline struct sigaction hosts[INTERRUPTS];
  static inline siginfo_t details[INTERRUPTS];
  static inline std::atomic<bool> noted[INTERRUPTS];

  bool swaps_, swapped_[INTERRUPTS] = {};
  sigset_t mask_;
};

/// Decides when a waiting signal ends an attempt. If a handler returns, the work starts over, and a periodic timer would
/// never let it finish. So a signal that has ended two attempts waits for the next to get twice as far as any before.
struct Patience {
  const Hold *hold = nullptr;
  unsigned once = 0, twice = 0;
  uint64_t polls = 0, furthest = 0;
  bool stopped = false;

  bool should_stop() noexcept {
    if (stopped) return true;
    unsigned heeded = hold->waiting() & (++polls > 2 * furthest ? ~0u : ~twice);
    if (!heeded) return false;
    twice |= once & heeded;
    once |= heeded;
    furthest = std::max(furthest, polls);
    return stopped = true;
  }
};

struct Guest {
  Context ctx;
  Patience *patience = nullptr;

  Guest() {
    ctx.set_poll([this] { return patience && patience->should_stop(); });
  }
};

template <class Body>
bool attempt(Patience &patience, Body &body) noexcept try {
  Guest &guest = per_thread<Guest>();
  if (guest.patience) return false;
  guest.patience = &patience;
  std::unique_ptr<Guest, void (*)(Guest *)> leave(&guest, [](Guest *g) { g->patience = nullptr; });
  return body(guest.ctx);
} catch (...) {
  return false;
}

}  // namespace detail

/// Runs `bool body(spf::Context &)` on the thread's own context, and returns its answer, or false if it throws. False
/// means that the call goes to the host.
///
/// An interrupt cancels the context's call, so `body` unwinds, and the host's handler runs before this returns. If the
/// handler returns too, `body` runs again. Hence:
/// - `body` makes all its calls on the context before it changes an output, and owns every handle that it makes;
/// - no frame between here and the host may have a destructor to run.
template <class Body>
bool guarded(Body body) {
  detail::Patience patience;
  bool answered;
  int error = errno;
  do {
    detail::Hold hold;
    patience.hold = &hold;
    patience.polls = 0;
    patience.stopped = false;
    answered = detail::attempt(patience, body);
    hold.release();
  } while (!answered && patience.stopped);
  errno = error;
  return answered;
}

}  // namespace spf::preload

#endif  // SPARSEFACTOR_PRELOAD_INTERRUPTS_HPP
