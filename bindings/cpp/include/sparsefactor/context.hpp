// Contexts and their reports.
// A part of sparsefactor.hpp, which is the header to include. MIT OR Apache-2.0.

#ifndef SPARSEFACTOR_CONTEXT_HPP
#define SPARSEFACTOR_CONTEXT_HPP

#include "base.hpp"

namespace spf {

/// What a call did.
struct Report {
  std::string method;
  std::vector<int64_t> weight;
  uint64_t primes = 0, points = 0, lifts = 0, retries = 0;
  /// Indexed by spf_stage.
  std::vector<std::chrono::nanoseconds> times;
};

/// Settings, callbacks, and the report of the last call. It serves one call at a time, and can be moved but not copied.
class Context {
 public:
  Context() : state_(std::make_unique<State>()) {
    if (spf_status status = spf_ctx_new(&state_->handle)) throw Error(status, "cannot make a context");
  }

  /// The calling thread's own context. Inside one of its callbacks this is a second one, so those may make calls.
  static Context &current();

  Context &set_threads(uint32_t threads) { return call(spf_ctx_set_threads, threads); }
  Context &set_seed(uint64_t seed) { return call(spf_ctx_set_seed, seed); }
  Context &set_method(const std::string &method) { return call(spf_ctx_set_method, detail::c_string(method)); }
  Context &set_memory_limit(uint64_t bytes) { return call(spf_ctx_set_memory_limit, bytes); }
  Context &set_time_limit(std::chrono::milliseconds limit) {
    detail::require(limit.count() >= 0, "the time limit is negative");
    return call(spf_ctx_set_time_limit_ms, uint64_t(limit.count()));
  }
  Context &set_interpolation_limits(uint64_t terms, uint64_t bits) {
    return call(spf_ctx_set_interpolation_limits, terms, bits);
  }

  /// `poll` is asked often during a long call, and true ends that with SPF_CANCELLED. nullptr removes it.
  Context &set_poll(std::function<bool()> poll) {
    listen(bool(poll), state_ && state_->progress);
    state_->poll = std::move(poll);
    return *this;
  }

  /// `progress` is told when a long call is in another stage. nullptr removes it.
  Context &set_progress(std::function<void(spf_stage)> progress) {
    listen(state_ && state_->poll, bool(progress));
    state_->progress = std::move(progress);
    return *this;
  }

  /// Ends the running call, and all later ones until reset_cancel. Safe from any thread or signal handler.
  void cancel() noexcept { spf_ctx_cancel(get()); }
  void reset_cancel() noexcept { spf_ctx_reset_cancel(get()); }

  /// Why the last call into the library failed; empty if it did not.
  std::string error() const { return spf_ctx_error(get()); }

  /// What the last call did. Printing a polynomial or reading its terms is a call too, so ask first.
  Report report() {
    detail::Output<spf_report, spf_report_free> out;
    call(spf_ctx_report, out);
    const spf_report *r = out.get();
    Report report;
    report.method = spf_report_method(r);
    report.primes = spf_report_primes(r);
    report.points = spf_report_points(r);
    report.lifts = spf_report_lifts(r);
    report.retries = spf_report_retries(r);
    for (size_t i = 0; i < spf_report_weight_len(r); i++) report.weight.push_back(spf_report_weight(r, i));
    for (int32_t stage = 0; spf_stage_name(stage); stage++) report.times.emplace_back(spf_report_time_ns(r, stage));
    return report;
  }

  spf_ctx *get() const noexcept { return state_ ? state_->handle : nullptr; }

  /// Calls a C function with this context and `arguments`, and throws if it fails.
  template <class Function, class... Arguments>
  Context &call(Function function, Arguments &&...arguments) {
    detail::require(state_ != nullptr, "the context has been moved from");
    State &state = *state_;
    detail::require(!state.busy.exchange(true, std::memory_order_acquire), "the context is serving another call");
    std::unique_ptr<State, Release> busy(&state);
    spf_status status = function(state.handle, std::forward<Arguments>(arguments)...);
    if (state.thrown) std::rethrow_exception(std::exchange(state.thrown, nullptr));
    if (status == SPF_OK) return *this;
    int64_t offset = spf_ctx_error_offset(state.handle);
    if (offset < 0) throw Error(status, spf_ctx_error(state.handle));
    throw Error(status, spf_ctx_error(state.handle), size_t(offset));
  }

 private:
  struct State {
    spf_ctx *handle = nullptr;
    std::atomic<bool> busy{false};
    std::exception_ptr thrown;
    std::function<bool()> poll;
    std::function<void(spf_stage)> progress;
    std::unique_ptr<Context> inner;

    ~State() { spf_ctx_free(handle); }
  };

  struct Release {
    void operator()(State *state) const noexcept { state->busy.store(false, std::memory_order_release); }
  };

  static int on_poll(void *user) noexcept {
    State &state = *static_cast<State *>(user);
    return detail::shield(state.thrown, [&] { return int(state.poll && state.poll()); });
  }

  static void on_progress(void *user, spf_stage stage) noexcept {
    State &state = *static_cast<State *>(user);
    detail::shield(state.thrown, [&] { return state.progress(stage), 0; });
  }

  // A progress callback needs polling too: that is how its exception ends the call.
  void listen(bool poll, bool progress) {
    call(spf_ctx_set_poll, poll || progress ? on_poll : nullptr, state_.get());
    call(spf_ctx_set_progress, progress ? on_progress : nullptr, state_.get());
  }

  std::unique_ptr<State> state_;
};

inline Context &Context::current() {
  // A plain pointer stays valid while the thread's objects are destroyed, and their destructors may make calls.
  thread_local Context *first = nullptr;
  thread_local bool owned = false;
  if (!first) first = new Context;
  if (!std::exchange(owned, true)) {
    thread_local struct Owner {
      ~Owner() { delete std::exchange(first, nullptr); }
    } owner;
  }
  Context *context = first;
  while (context->state_ && context->state_->busy.load(std::memory_order_relaxed)) {
    std::unique_ptr<Context> &inner = context->state_->inner;
    if (!inner) inner = std::make_unique<Context>();
    context = inner.get();
  }
  return *context;
}

}  // namespace spf

#endif  // SPARSEFACTOR_CONTEXT_HPP
