// sparsefactor for C++17: owning wrappers around sparsefactor.h, which documents each operation. MIT OR Apache-2.0.
//
// Values    Rings, polynomials and fractions are immutable values. A copy shares their terms, and so may threads.
// Errors    A failure throws spf::Error. An exception from a callback ends the call, and is thrown again from it.
// Contexts  A function's last argument is its context. It defaults to the thread's own, which operators use too.

#ifndef SPARSEFACTOR_HPP
#define SPARSEFACTOR_HPP

#if __cplusplus < 201703L && (!defined(_MSVC_LANG) || _MSVC_LANG < 201703L)
#error "sparsefactor.hpp needs C++17"
#endif

#include <sparsefactor.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <initializer_list>
#include <istream>
#include <iterator>
#include <limits>
#include <memory>
#include <optional>
#include <ostream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace spf {

class Frac;
class Poly;
class Terms;

inline std::string_view version() noexcept { return spf_version(); }

/// The vector kernel in use: "portable", "avx2" or "avx512".
inline std::string_view kernel() noexcept { return spf_kernel(); }

/// A failure, with its status and message.
class Error : public std::runtime_error {
 public:
  Error(spf_status status, const std::string &message, std::optional<size_t> offset = {})
      : std::runtime_error(message), status_(status), offset_(offset) {}

  spf_status status() const noexcept { return status_; }
  /// The byte of the text at which the call failed, if it failed in a text.
  std::optional<size_t> offset() const noexcept { return offset_; }

 private:
  spf_status status_;
  std::optional<size_t> offset_;
};

/// An array argument, borrowed for one call: a braced list, a contiguous container, or a pointer and a length.
template <class T>
class Span {
 public:
  Span() noexcept = default;
  template <class P, class = std::enable_if_t<std::is_convertible_v<P *, const T *>>>
  Span(P *data, size_t size) noexcept : data_(data), size_(size) {}
  Span(std::initializer_list<T> list) noexcept : Span(list.begin(), list.size()) {}
  template <class C, class = std::enable_if_t<std::is_convertible_v<decltype(std::data(std::declval<const C &>())),
                                                                    const T *>>>
  Span(const C &container) noexcept : Span(std::data(container), std::size(container)) {}

  const T *data() const noexcept { return data_; }
  size_t size() const noexcept { return size_; }
  const T *begin() const noexcept { return data_; }
  const T *end() const noexcept { return data_ + size_; }
  const T &operator[](size_t i) const noexcept { return data_[i]; }

 private:
  const T *data_ = nullptr;
  size_t size_ = 0;
};

namespace detail {

inline void require(bool holds, const char *message) {
  if (!holds) throw Error(SPF_INVALID_ARGUMENT, message);
}

inline const char *c_string(const std::string &text) {
  require(text.find('\0') == std::string::npos, "a name holds a zero byte");
  return text.c_str();
}

inline std::string_view view(const char *text) noexcept { return text ? text : ""; }

inline size_t magnitude(int64_t size) noexcept { return size < 0 ? 0 - size_t(size) : size_t(size); }

/// Whether `size` is rows * columns, a product that may overflow.
inline bool has_shape(size_t size, size_t rows, size_t columns) noexcept {
  return columns == 0 ? size == 0 : size % columns == 0 && size / columns == rows;
}

/// Runs a callback beneath C frames, which no exception may cross. Once `thrown` holds one, the answer is -1.
template <class Callback>
int shield(std::exception_ptr &thrown, Callback callback) noexcept {
  try {
    if (!thrown) return callback();
  } catch (...) {
    thrown = std::current_exception();
  }
  return -1;
}

/// An output of a C function, freed unless it is taken.
template <class T, void (*Free)(T *)>
class Output {
 public:
  Output() noexcept = default;
  Output(const Output &) = delete;
  Output &operator=(const Output &) = delete;
  ~Output() {
    if (pointer_) Free(pointer_);
  }

  operator T **() noexcept { return &pointer_; }
  const T *get() const noexcept { return pointer_; }
  std::shared_ptr<const T> take() { return std::shared_ptr<T>(std::exchange(pointer_, nullptr), Free); }

 private:
  T *pointer_ = nullptr;
};

using PolyOutput = Output<spf_poly, spf_poly_free>;

}  // namespace detail

inline std::string_view name(spf_status status) noexcept { return detail::view(spf_status_name(status)); }
inline std::string_view name(spf_stage stage) noexcept { return detail::view(spf_stage_name(stage)); }

// Contexts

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

// Coefficients and terms

/// An integer of any size, as a sign and 64-bit limbs. It carries coefficients in and out, and has no arithmetic.
class Integer {
  template <class T>
  static constexpr bool is_word = std::is_integral_v<T> && !std::is_same_v<T, bool> && sizeof(T) <= sizeof(uint64_t);

 public:
  Integer() noexcept = default;
  template <class T, class = std::enable_if_t<is_word<T>>>
  Integer(T value) {
    if constexpr (std::is_signed_v<T>) negative_ = value < 0;
    if (value != 0) limbs_.push_back(negative_ ? 0 - uint64_t(value) : uint64_t(value));
  }

  /// From the limbs of the magnitude, least first.
  static Integer from_limbs(bool negative, Span<uint64_t> limbs) {
    Integer integer;
    integer.assign(negative, limbs);
    return integer;
  }

  bool is_negative() const noexcept { return negative_; }
  /// The magnitude, least limb first. Zero has no limbs, and the top limb is never zero.
  const std::vector<uint64_t> &limbs() const noexcept { return limbs_; }

  template <class T>
  bool fits() const noexcept {
    static_assert(is_word<T>, "T must be an integer type of at most 64 bits");
    if (limbs_.size() != 1) return limbs_.empty();
    return (std::is_signed_v<T> || !negative_) && limbs_[0] - negative_ <= uint64_t(std::numeric_limits<T>::max());
  }

  /// The value as a built-in integer; SPF_TOO_LARGE if it does not fit.
  template <class T>
  T to() const {
    if (!fits<T>()) throw Error(SPF_TOO_LARGE, "the integer does not fit the type");
    return limbs_.empty() ? T(0) : T(negative_ ? 0 - limbs_[0] : limbs_[0]);
  }

  std::string to_string(Context &ctx = Context::current()) const;

  friend bool operator==(const Integer &a, const Integer &b) noexcept {
    return a.negative_ == b.negative_ && a.limbs_ == b.limbs_;
  }
  friend bool operator!=(const Integer &a, const Integer &b) noexcept { return !(a == b); }
  friend std::ostream &operator<<(std::ostream &out, const Integer &n) { return out << n.to_string(); }

 private:
  void assign(bool negative, Span<uint64_t> limbs) {
    limbs_.assign(limbs.begin(), limbs.end());
    while (!limbs_.empty() && limbs_.back() == 0) limbs_.pop_back();
    negative_ = negative && !limbs_.empty();
  }

  friend class Terms;
  bool negative_ = false;
  std::vector<uint64_t> limbs_;
};

/// Many integers in two arrays. As in GMP, each size counts an integer's limbs, and is negated if that is negative.
struct Limbs {
  std::vector<int64_t> sizes;
  std::vector<uint64_t> limbs;

  void push_back(const Integer &n) {
    limbs.insert(limbs.end(), n.limbs().begin(), n.limbs().end());
    sizes.push_back(n.is_negative() ? -int64_t(n.limbs().size()) : int64_t(n.limbs().size()));
  }
};

/// An exponent for each variable, and the Ring::coefficient_width integers of a coefficient.
struct Term {
  std::vector<int64_t> exponents;
  std::vector<Integer> coefficient;

  friend bool operator==(const Term &a, const Term &b) noexcept {
    return a.exponents == b.exponents && a.coefficient == b.coefficient;
  }
  friend bool operator!=(const Term &a, const Term &b) noexcept { return !(a == b); }
};

// Rings and polynomials

/// A domain of coefficients and named variables.
class Ring {
 public:
  /// No ring: a value to assign to. Operations on it throw, as they do on a ring that has been moved from.
  Ring() noexcept = default;
  Ring(const std::string &domain, const std::vector<std::string> &names, Context &ctx = Context::current())
      : Ring(spf_ring_new, domain, names, ctx) {}

  /// A ring whose exponents may be negative.
  static Ring laurent(const std::string &domain, const std::vector<std::string> &names,
                      Context &ctx = Context::current()) {
    return Ring(spf_ring_new_laurent, domain, names, ctx);
  }

  /// The ring of a C handle, which stays the caller's.
  static Ring from_handle(const spf_ring *handle, Context &ctx = Context::current()) {
    Output out;
    ctx.call(spf_ring_clone, handle, out);
    return Ring(out);
  }
  const spf_ring *get() const noexcept { return handle_.get(); }

  std::string domain() const { return std::string(detail::view(spf_ring_domain(get()))); }
  spf_domain_kind domain_kind() const noexcept { return spf_ring_domain_kind(get()); }
  size_t extension_degree() const noexcept { return spf_ring_extension_degree(get()); }
  /// Empty unless the domain is an extension or a number field.
  std::string generator_name() const { return std::string(detail::view(spf_ring_generator_name(get()))); }
  size_t coefficient_width() const noexcept { return spf_ring_coefficient_width(get()); }
  bool is_laurent() const noexcept { return spf_ring_is_laurent(get()); }
  size_t nvars() const noexcept { return spf_ring_nvars(get()); }

  Integer characteristic() const {
    std::vector<uint64_t> limbs(spf_ring_characteristic_len(get()));
    for (size_t i = 0; i < limbs.size(); i++) limbs[i] = spf_ring_characteristic(get(), i);
    return Integer::from_limbs(false, limbs);
  }

  std::vector<std::string> names() const {
    std::vector<std::string> names(nvars());
    for (size_t i = 0; i < names.size(); i++) names[i] = spf_ring_name(get(), i);
    return names;
  }

  /// The number of the variable of this name.
  size_t index(std::string_view name) const {
    for (size_t i = 0; i < nvars(); i++) {
      if (name == spf_ring_name(get(), i)) return i;
    }
    throw Error(SPF_INVALID_ARGUMENT, "the ring has no variable `" + std::string(name) + "`");
  }

  Poly parse(std::string_view text, Context &ctx = Context::current()) const;
  /// Reads all that is left of a stream.
  Poly parse(std::istream &in, Context &ctx = Context::current()) const;
  Poly constant(const Integer &value, Context &ctx = Context::current()) const;
  Poly variable(size_t index, Context &ctx = Context::current()) const;
  std::vector<Poly> variables(Context &ctx = Context::current()) const;
  Poly generator(Context &ctx = Context::current()) const;

  /// The sum of terms in any order, with repeats and zeros allowed. As arrays, a term is nvars() exponents and
  /// coefficient_width() integers.
  Poly from_terms(Span<Term> terms, Context &ctx = Context::current()) const;
  Poly from_terms_i64(Span<int64_t> exponents, Span<int64_t> coefficients, Context &ctx = Context::current()) const;
  Poly from_terms_u64(Span<int64_t> exponents, Span<uint64_t> coefficients, Context &ctx = Context::current()) const;
  Poly from_terms_limbs(Span<int64_t> exponents, Span<int64_t> sizes, Span<uint64_t> limbs,
                        Context &ctx = Context::current()) const;

  friend bool operator==(const Ring &a, const Ring &b) noexcept {
    return a.get() == b.get() || spf_ring_equal(a.get(), b.get());
  }
  friend bool operator!=(const Ring &a, const Ring &b) noexcept { return !(a == b); }

  /// As in "ZZ[x, y]", or "QQ[x, 1/x]" for a Laurent ring.
  friend std::ostream &operator<<(std::ostream &out, const Ring &ring) {
    std::string list;
    for (const std::string &name : ring.names()) {
      list += (list.empty() ? "" : ", ") + name + (ring.is_laurent() ? ", 1/" + name : "");
    }
    return out << ring.domain() + "[" + list + "]";
  }

 private:
  using Output = detail::Output<spf_ring, spf_ring_free>;

  explicit Ring(Output &out) : handle_(out.take()) {}
  Ring(decltype(spf_ring_new) *make, const std::string &domain, const std::vector<std::string> &names, Context &ctx) {
    std::vector<const char *> pointers(names.size());
    std::transform(names.begin(), names.end(), pointers.begin(), detail::c_string);
    Output out;
    ctx.call(make, detail::c_string(domain), pointers.data(), pointers.size(), out);
    handle_ = out.take();
  }

  size_t count_terms(size_t exponents, size_t integers) const {
    detail::require(get() != nullptr, "the ring is empty");
    size_t len = integers / coefficient_width();
    detail::require(integers % coefficient_width() == 0 && detail::has_shape(exponents, len, nvars()),
                    "a term needs nvars() exponents and coefficient_width() integers");
    return len;
  }

  friend class Frac;
  friend class Poly;
  std::shared_ptr<const spf_ring> handle_;
};

/// The least and the greatest exponent of each variable; 0 and -1 for the zero polynomial.
struct Degrees {
  std::vector<int64_t> least, greatest;
};

/// The terms from `start` on, and at most `count` of them.
struct Slice {
  size_t start = 0;
  size_t count = std::numeric_limits<size_t>::max();
};

/// An element of a ring.
class Poly {
 public:
  /// No polynomial: a value to assign to. Operations on it throw, as they do on one that has been moved from.
  Poly() noexcept = default;

  /// Takes over the output of a C function, which is an element of `ring`.
  Poly(Ring ring, detail::PolyOutput &out) : ring_(std::move(ring)), handle_(out.take()) {}

  /// The polynomial of a C handle, which stays the caller's.
  static Poly from_handle(const spf_poly *handle, Context &ctx = Context::current());
  const spf_poly *get() const noexcept { return handle_.get(); }

  const Ring &ring() const noexcept { return ring_; }
  /// The number of terms.
  size_t size() const noexcept { return spf_poly_len(get()); }
  bool is_zero() const noexcept { return get() && size() == 0; }

  Degrees degrees(Context &ctx = Context::current()) const {
    Degrees degrees{std::vector<int64_t>(ring_.nvars()), std::vector<int64_t>(ring_.nvars())};
    ctx.call(spf_poly_degrees, get(), degrees.least.data(), degrees.greatest.data());
    return degrees;
  }

  int64_t total_degree(Context &ctx = Context::current()) const {
    int64_t degree = 0;
    ctx.call(spf_poly_total_degree, get(), &degree);
    return degree;
  }

  std::string to_string(Context &ctx = Context::current()) const {
    detail::Output<char, spf_string_free> text;
    ctx.call(spf_poly_to_string, get(), text);
    return text.get();
  }

  /// The terms in lex order, as a range. It keeps the polynomial alive, but not the context.
  Terms terms(Context &ctx = Context::current()) const;

  /// The terms as arrays, in the form that Ring::from_terms_* reads.
  std::vector<int64_t> exponents(Slice slice = {}, Context &ctx = Context::current()) const {
    return array<int64_t>(spf_poly_exponents, ring_.nvars(), slice, ctx);
  }
  std::vector<int64_t> coefficients_i64(Slice slice = {}, Context &ctx = Context::current()) const {
    return array<int64_t>(spf_poly_coefficients_i64, ring_.coefficient_width(), slice, ctx);
  }
  std::vector<uint64_t> coefficients_u64(Slice slice = {}, Context &ctx = Context::current()) const {
    return array<uint64_t>(spf_poly_coefficients_u64, ring_.coefficient_width(), slice, ctx);
  }
  Limbs coefficients_limbs(Slice slice = {}, Context &ctx = Context::current()) const {
    size_t count = count_in(slice), nlimbs = 0;
    ctx.call(spf_poly_limb_count, get(), slice.start, count, &nlimbs);
    Limbs out{std::vector<int64_t>(count * ring_.coefficient_width()), std::vector<uint64_t>(nlimbs)};
    ctx.call(spf_poly_coefficients_limbs, get(), slice.start, count, out.sizes.data(), out.limbs.data(), nlimbs);
    return out;
  }

 private:
  size_t count_in(Slice slice) const noexcept { return std::min(slice.count, size() - std::min(slice.start, size())); }

  template <class T, class Function>
  std::vector<T> array(Function write, size_t width, Slice slice, Context &ctx) const {
    std::vector<T> out(count_in(slice) * width);
    ctx.call(write, get(), slice.start, count_in(slice), out.data());
    return out;
  }

  Ring ring_;
  std::shared_ptr<const spf_poly> handle_;
};

/// The terms of a polynomial. An iterator fetches them in blocks, and holds one at a time.
class Terms {
 public:
  class iterator {
   public:
    using iterator_category = std::input_iterator_tag;
    using value_type = Term;
    using difference_type = std::ptrdiff_t;
    using pointer = const Term *;
    using reference = const Term &;

    iterator() = default;
    const Term &operator*() const noexcept { return term_; }
    const Term *operator->() const noexcept { return &term_; }
    iterator &operator++() {
      index_++;
      load();
      return *this;
    }
    iterator operator++(int) {
      iterator before = *this;
      ++*this;
      return before;
    }
    friend bool operator==(const iterator &a, const iterator &b) noexcept { return a.index_ == b.index_; }
    friend bool operator!=(const iterator &a, const iterator &b) noexcept { return !(a == b); }

   private:
    /// Enough terms to hide the cost of a call, and few enough to stay in the cache.
    static constexpr size_t block_len = 512;

    struct Block {
      std::vector<int64_t> exponents;
      Limbs coefficients;
    };

    iterator(const Terms &terms, size_t index) : f_(terms.f_), ctx_(terms.ctx_), index_(index), len_(f_.size()) {
      term_.exponents.resize(f_.ring().nvars());
      term_.coefficient.resize(f_.ring().coefficient_width());
      load();
    }

    void load() {
      if (index_ >= len_) return;
      size_t row = index_ % block_len, nvars = term_.exponents.size(), width = term_.coefficient.size();
      if (row == 0) {
        Slice slice{index_, block_len};
        block_ = std::make_shared<Block>(Block{f_.exponents(slice, *ctx_), f_.coefficients_limbs(slice, *ctx_)});
        limb_ = 0;
      }
      std::copy_n(block_->exponents.data() + row * nvars, nvars, term_.exponents.data());
      for (size_t i = 0; i < width; i++) {
        int64_t size = block_->coefficients.sizes[row * width + i];
        Span<uint64_t> limbs(block_->coefficients.limbs.data() + limb_, detail::magnitude(size));
        term_.coefficient[i].assign(size < 0, limbs);
        limb_ += limbs.size();
      }
    }

    friend class Terms;
    Poly f_;
    Context *ctx_ = nullptr;
    size_t index_ = 0, len_ = 0, limb_ = 0;
    std::shared_ptr<const Block> block_;
    Term term_;
  };

  iterator begin() const { return iterator(*this, 0); }
  iterator end() const {
    iterator past;
    past.index_ = size();
    return past;
  }
  size_t size() const noexcept { return f_.size(); }

 private:
  Terms(Poly f, Context &ctx) noexcept : f_(std::move(f)), ctx_(&ctx) {}

  friend class Poly;
  Poly f_;
  Context *ctx_;
};

namespace detail {

/// The element of `ring` that a C function writes to its last argument.
template <class Function, class... Arguments>
Poly make(Context &ctx, const Ring &ring, Function function, Arguments... arguments) {
  PolyOutput out;
  ctx.call(function, arguments..., out);
  return Poly(ring, out);
}

inline void require_per_variable(const Ring &ring, size_t size) {
  require(size == ring.nvars(), "the array needs an entry for each variable");
}

}  // namespace detail

inline Poly Ring::parse(std::string_view text, Context &ctx) const {
  return detail::make(ctx, *this, spf_poly_parse, get(), text.data(), text.size());
}

inline Poly Ring::parse(std::istream &in, Context &ctx) const {
  detail::require(!in.fail(), "the stream cannot be read");
  std::string text;
  char block[4096];
  while (std::streamsize len = in.rdbuf()->sgetn(block, sizeof block)) text.append(block, size_t(len));
  in.setstate(std::ios_base::eofbit);
  return parse(text, ctx);
}

inline Poly Ring::constant(const Integer &value, Context &ctx) const {
  if (value.fits<int64_t>()) return detail::make(ctx, *this, spf_poly_constant, get(), value.to<int64_t>());
  return parse(value.to_string(ctx), ctx);
}

inline Poly Ring::variable(size_t index, Context &ctx) const {
  return detail::make(ctx, *this, spf_poly_variable, get(), index);
}

inline std::vector<Poly> Ring::variables(Context &ctx) const {
  std::vector<Poly> variables(nvars());
  for (size_t i = 0; i < variables.size(); i++) variables[i] = variable(i, ctx);
  return variables;
}

inline Poly Ring::generator(Context &ctx) const { return detail::make(ctx, *this, spf_poly_generator, get()); }

inline Poly Ring::from_terms(Span<Term> terms, Context &ctx) const {
  std::vector<int64_t> exponents;
  Limbs coefficients;
  for (const Term &term : terms) {
    detail::require(count_terms(term.exponents.size(), term.coefficient.size()) == 1,
                    "a term needs nvars() exponents and coefficient_width() integers");
    exponents.insert(exponents.end(), term.exponents.begin(), term.exponents.end());
    for (const Integer &n : term.coefficient) coefficients.push_back(n);
  }
  return from_terms_limbs(exponents, coefficients.sizes, coefficients.limbs, ctx);
}

inline Poly Ring::from_terms_i64(Span<int64_t> exponents, Span<int64_t> coefficients, Context &ctx) const {
  size_t len = count_terms(exponents.size(), coefficients.size());
  return detail::make(ctx, *this, spf_poly_from_terms_i64, get(), len, exponents.data(), coefficients.data());
}

inline Poly Ring::from_terms_u64(Span<int64_t> exponents, Span<uint64_t> coefficients, Context &ctx) const {
  size_t len = count_terms(exponents.size(), coefficients.size());
  return detail::make(ctx, *this, spf_poly_from_terms_u64, get(), len, exponents.data(), coefficients.data());
}

inline Poly Ring::from_terms_limbs(Span<int64_t> exponents, Span<int64_t> sizes, Span<uint64_t> limbs,
                                   Context &ctx) const {
  size_t len = count_terms(exponents.size(), sizes.size());
  return detail::make(ctx, *this, spf_poly_from_terms_limbs, get(), len, exponents.data(), sizes.data(), limbs.data(),
                      limbs.size());
}

inline Poly Poly::from_handle(const spf_poly *handle, Context &ctx) {
  Ring::Output ring;
  ctx.call(spf_poly_ring, handle, ring);
  return detail::make(ctx, Ring(ring), spf_poly_clone, handle);
}

inline Terms Poly::terms(Context &ctx) const {
  detail::require(get() != nullptr, "the polynomial is empty");
  return Terms(*this, ctx);
}

inline std::string Integer::to_string(Context &ctx) const {
  std::string sign = negative_ ? "-" : "";
  if (limbs_.size() <= 1) return sign + std::to_string(limbs_.empty() ? 0 : limbs_[0]);
  return sign + Ring("ZZ", {}, ctx).from_terms_limbs({}, {int64_t(limbs_.size())}, limbs_, ctx).to_string(ctx);
}

// Arithmetic

inline Poly add(const Poly &a, const Poly &b, Context &ctx = Context::current()) {
  return detail::make(ctx, a.ring(), spf_poly_add, a.get(), b.get());
}
inline Poly sub(const Poly &a, const Poly &b, Context &ctx = Context::current()) {
  return detail::make(ctx, a.ring(), spf_poly_sub, a.get(), b.get());
}
inline Poly mul(const Poly &a, const Poly &b, Context &ctx = Context::current()) {
  return detail::make(ctx, a.ring(), spf_poly_mul, a.get(), b.get());
}
/// a / b; SPF_NOT_EXACT if b does not divide a.
inline Poly divide_exact(const Poly &a, const Poly &b, Context &ctx = Context::current()) {
  return detail::make(ctx, a.ring(), spf_poly_divide_exact, a.get(), b.get());
}
inline Poly neg(const Poly &f, Context &ctx = Context::current()) {
  return detail::make(ctx, f.ring(), spf_poly_neg, f.get());
}
inline Poly pow(const Poly &f, int64_t exponent, Context &ctx = Context::current()) {
  return detail::make(ctx, f.ring(), spf_poly_pow, f.get(), exponent);
}

inline Poly operator+(const Poly &f) { return f; }
inline Poly operator-(const Poly &f) { return neg(f); }

#define SPF_OPERATOR(op, function)                                                                       \
  inline Poly operator op(const Poly &a, const Poly &b) { return function(a, b); }                       \
  inline Poly operator op(const Poly &a, const Integer &b) { return function(a, a.ring().constant(b)); } \
  inline Poly operator op(const Integer &a, const Poly &b) { return function(b.ring().constant(a), b); } \
  inline Poly &operator op##=(Poly &a, const Poly &b) { return a = a op b; }                             \
  inline Poly &operator op##=(Poly &a, const Integer &b) { return a = a op b; }
SPF_OPERATOR(+, add)
SPF_OPERATOR(-, sub)
SPF_OPERATOR(*, mul)
SPF_OPERATOR(/, divide_exact)
#undef SPF_OPERATOR

/// Polynomials of different rings are unequal.
inline bool operator==(const Poly &a, const Poly &b) noexcept {
  return a.get() == b.get() || spf_poly_equal(a.get(), b.get());
}
inline bool operator==(const Poly &a, const Integer &b) { return a == a.ring().constant(b); }
inline bool operator==(const Integer &a, const Poly &b) { return b == b.ring().constant(a); }
inline bool operator!=(const Poly &a, const Poly &b) noexcept { return !(a == b); }
inline bool operator!=(const Poly &a, const Integer &b) { return !(a == b); }
inline bool operator!=(const Integer &a, const Poly &b) { return !(a == b); }

inline std::ostream &operator<<(std::ostream &out, const Poly &f) { return out << f.to_string(); }

/// Reads the next line that is not blank, in the ring that f already has. Bad text sets failbit and leaves f alone.
inline std::istream &operator>>(std::istream &in, Poly &f) {
  std::string line;
  try {
    if (std::getline(in >> std::ws, line)) f = f.ring().parse(line);
  } catch (const Error &error) {
    if (error.status() != SPF_PARSE_ERROR) throw;
    in.setstate(std::ios_base::failbit);
  }
  return in;
}

// Gcds

struct Cofactors {
  Poly gcd, a_over_gcd, b_over_gcd;
};

/// f = content * rest.
struct Content {
  Poly content, rest;
};

inline Poly gcd(const Poly &a, const Poly &b, Context &ctx = Context::current()) {
  return detail::make(ctx, a.ring(), spf_gcd, a.get(), b.get());
}

inline Poly gcd(Span<Poly> polys, Context &ctx = Context::current()) {
  std::vector<const spf_poly *> handles;
  for (const Poly &f : polys) handles.push_back(f.get());
  return detail::make(ctx, handles.empty() ? Ring() : polys[0].ring(), spf_gcd_list, handles.data(), handles.size());
}

inline Cofactors gcd_cofactors(const Poly &a, const Poly &b, Context &ctx = Context::current()) {
  detail::PolyOutput gcd, a_over_gcd, b_over_gcd;
  ctx.call(spf_gcd_cofactors, a.get(), b.get(), gcd, a_over_gcd, b_over_gcd);
  return {{a.ring(), gcd}, {a.ring(), a_over_gcd}, {a.ring(), b_over_gcd}};
}

inline Poly lcm(const Poly &a, const Poly &b, Context &ctx = Context::current()) {
  return detail::make(ctx, a.ring(), spf_lcm, a.get(), b.get());
}

/// Whether a divides b.
inline bool divides(const Poly &a, const Poly &b, Context &ctx = Context::current()) {
  bool answer = false;
  ctx.call(spf_divides, a.get(), b.get(), &answer);
  return answer;
}

/// Splits off the gcd of the coefficients of f as a polynomial in `variable`.
inline Content content(const Poly &f, size_t variable, Context &ctx = Context::current()) {
  detail::PolyOutput content, rest;
  ctx.call(spf_content, f.get(), variable, content, rest);
  return {{f.ring(), content}, {f.ring(), rest}};
}

// Factorization

struct Factor {
  Poly base;
  uint64_t exponent = 0;

  friend bool operator==(const Factor &a, const Factor &b) noexcept {
    return a.exponent == b.exponent && a.base == b.base;
  }
  friend bool operator!=(const Factor &a, const Factor &b) noexcept { return !(a == b); }
};

/// A unit times powers of bases, and a range of the latter.
class Factors {
 public:
  Factors() = default;
  Factors(Poly unit, std::vector<Factor> factors) noexcept : unit_(std::move(unit)), factors_(std::move(factors)) {}

  const Poly &unit() const noexcept { return unit_; }
  size_t size() const noexcept { return factors_.size(); }
  bool empty() const noexcept { return factors_.empty(); }
  std::vector<Factor>::const_iterator begin() const noexcept { return factors_.begin(); }
  std::vector<Factor>::const_iterator end() const noexcept { return factors_.end(); }
  const Factor &operator[](size_t i) const {
    detail::require(i < size(), "the index is past the last factor");
    return factors_[i];
  }

  /// The product.
  Poly expand(Context &ctx = Context::current()) const {
    Poly product = unit_;
    for (const auto &[base, exponent] : factors_) product = mul(product, pow(base, int64_t(exponent), ctx), ctx);
    return product;
  }

  /// A product that reads back as input, as in "-2 * (x) * (x + y)^3".
  std::string to_string(Context &ctx = Context::current()) const {
    std::string text = unit_.to_string(ctx);
    if (empty()) return text;
    text = text == "1" ? "" : text.find_first_of("+-", 1) == std::string::npos ? text : "(" + text + ")";
    for (const auto &[base, exponent] : factors_) {
      text += (text.empty() ? "(" : " * (") + base.to_string(ctx) + ")";
      if (exponent != 1) text += "^" + std::to_string(exponent);
    }
    return text;
  }

  friend bool operator==(const Factors &a, const Factors &b) noexcept {
    return a.unit_ == b.unit_ && a.factors_ == b.factors_;
  }
  friend bool operator!=(const Factors &a, const Factors &b) noexcept { return !(a == b); }
  friend std::ostream &operator<<(std::ostream &out, const Factors &factors) { return out << factors.to_string(); }

 private:
  Poly unit_;
  std::vector<Factor> factors_;
};

/// f = unit * root^k.
struct Root {
  Poly unit, root;
};

namespace detail {

inline Factors factorize(decltype(spf_factor) *function, const Poly &f, Context &ctx) {
  Output<spf_factors, spf_factors_free> out;
  ctx.call(function, f.get(), out);
  auto keep = [&](const spf_poly *borrowed) { return make(ctx, f.ring(), spf_poly_clone, borrowed); };
  std::vector<Factor> factors(spf_factors_len(out.get()));
  for (size_t i = 0; i < factors.size(); i++) {
    factors[i] = {keep(spf_factors_base(out.get(), i)), spf_factors_exponent(out.get(), i)};
  }
  return Factors(keep(spf_factors_unit(out.get())), std::move(factors));
}

}  // namespace detail

inline Factors factor(const Poly &f, Context &ctx = Context::current()) {
  return detail::factorize(spf_factor, f, ctx);
}

inline Factors factor_squarefree(const Poly &f, Context &ctx = Context::current()) {
  return detail::factorize(spf_factor_squarefree, f, ctx);
}

inline bool is_irreducible(const Poly &f, Context &ctx = Context::current()) {
  bool answer = false;
  ctx.call(spf_is_irreducible, f.get(), &answer);
  return answer;
}

/// SPF_NOT_EXACT if f is no unit times a k-th power.
inline Root root(const Poly &f, uint64_t k, Context &ctx = Context::current()) {
  detail::PolyOutput unit, root;
  ctx.call(spf_root, f.get(), k, unit, root);
  return {{f.ring(), unit}, {f.ring(), root}};
}

// Tools

inline Poly derivative(const Poly &f, size_t variable, Context &ctx = Context::current()) {
  return detail::make(ctx, f.ring(), spf_poly_derivative, f.get(), variable);
}

/// Puts each value in place of its variable, all at once.
inline Poly substitute(const Poly &f, Span<std::pair<size_t, Poly>> pairs, Context &ctx = Context::current()) {
  std::vector<size_t> variables;
  std::vector<const spf_poly *> values;
  for (const auto &[variable, value] : pairs) {
    variables.push_back(variable);
    values.push_back(value.get());
  }
  return detail::make(ctx, f.ring(), spf_poly_substitute, f.get(), variables.data(), values.data(), pairs.size());
}

/// The image of f in `ring`, with variables matched by name.
inline Poly change_ring(const Poly &f, const Ring &ring, Context &ctx = Context::current()) {
  return detail::make(ctx, ring, spf_poly_change_ring, f.get(), ring.get());
}

/// Takes x^e to y^(M e). `matrix` is M, row by row: a row for each variable of `ring`, a column for each of f.
inline Poly monomial_map(const Poly &f, const Ring &ring, Span<int64_t> matrix, Context &ctx = Context::current()) {
  detail::require(detail::has_shape(matrix.size(), ring.nvars(), f.ring().nvars()),
                  "the matrix needs a row for each new variable and a column for each old one");
  return detail::make(ctx, ring, spf_poly_monomial_map, f.get(), ring.get(), matrix.data());
}

/// A weight under which one term of f outweighs all others.
inline std::vector<int64_t> regularizing_weight(const Poly &f, Context &ctx = Context::current()) {
  std::vector<int64_t> weight(f.ring().nvars());
  ctx.call(spf_regularizing_weight, f.get(), weight.data());
  return weight;
}

inline Poly leading_part(const Poly &f, Span<int64_t> weight, Context &ctx = Context::current()) {
  detail::require_per_variable(f.ring(), weight.size());
  return detail::make(ctx, f.ring(), spf_poly_leading_part, f.get(), weight.data());
}

inline Poly trailing_part(const Poly &f, Span<int64_t> weight, Context &ctx = Context::current()) {
  detail::require_per_variable(f.ring(), weight.size());
  return detail::make(ctx, f.ring(), spf_poly_trailing_part, f.get(), weight.data());
}

/// f(start[0] * ratio[0]^j, ...) modulo `prime`, for j < count.
inline std::vector<uint64_t> evaluate_progression(const Poly &f, uint64_t prime, Span<uint64_t> start,
                                                  Span<uint64_t> ratio, size_t count,
                                                  Context &ctx = Context::current()) {
  detail::require_per_variable(f.ring(), start.size());
  detail::require_per_variable(f.ring(), ratio.size());
  std::vector<uint64_t> values(count);
  ctx.call(spf_evaluate_progression, f.get(), prime, start.data(), ratio.data(), count, values.data());
  return values;
}

// Interpolation

/// The value at one point modulo a prime, or nothing to ask for other points or another prime.
using BlackBox = std::function<std::optional<uint64_t>(uint64_t prime, Span<uint64_t> point)>;

/// Writes values[i] = f(points[i * nvars ...]) for i < count. False asks for other points or another prime.
using BatchedBlackBox = std::function<bool(uint64_t prime, const uint64_t *points, size_t count, uint64_t *values)>;

/// Recovers a polynomial from its values. `degree_bounds` is empty, or bounds the exponents of each variable.
inline Poly interpolate_batched(const Ring &ring, const BatchedBlackBox &box, Span<uint64_t> degree_bounds = {},
                                Context &ctx = Context::current()) {
  detail::require(bool(box), "the black box is empty");
  if (degree_bounds.size() != 0) detail::require_per_variable(ring, degree_bounds.size());
  struct Call {
    const BatchedBlackBox &box;
    std::exception_ptr thrown;
  } call{box, nullptr};
  spf_black_box evaluate = [](void *user, uint64_t prime, const uint64_t *points, size_t count, uint64_t *values) {
    Call &self = *static_cast<Call *>(user);
    return detail::shield(self.thrown, [&] { return self.box(prime, points, count, values) ? 0 : 1; });
  };
  try {
    const uint64_t *bounds = degree_bounds.size() != 0 ? degree_bounds.data() : nullptr;
    return detail::make(ctx, ring, spf_interpolate, ring.get(), evaluate, &call, bounds);
  } catch (const Error &) {
    if (call.thrown) std::rethrow_exception(call.thrown);
    throw;
  }
}

/// Like interpolate_batched, for a box that takes one point at a time.
inline Poly interpolate(const Ring &ring, const BlackBox &box, Span<uint64_t> degree_bounds = {},
                        Context &ctx = Context::current()) {
  detail::require(bool(box), "the black box is empty");
  auto each = [&, nvars = ring.nvars()](uint64_t prime, const uint64_t *points, size_t count, uint64_t *values) {
    for (size_t i = 0; i < count; i++) {
      std::optional<uint64_t> value = box(prime, Span<uint64_t>(points + i * nvars, nvars));
      if (!value) return false;
      values[i] = *value;
    }
    return true;
  };
  return interpolate_batched(ring, each, degree_bounds, ctx);
}

// Fractions

/// A quotient of two polynomials of a ring, in lowest terms.
class Frac {
 public:
  /// No fraction: a value to assign to. Operations on it throw, as they do on one that has been moved from.
  Frac() noexcept = default;
  explicit Frac(const Poly &f, Context &ctx = Context::current())
      : Frac(make(ctx, f.ring(), spf_frac_from_poly, f.get())) {}
  /// SPF_NOT_EXACT if the denominator is 0.
  Frac(const Poly &numerator, const Poly &denominator, Context &ctx = Context::current())
      : Frac(make(ctx, numerator.ring(), spf_frac_new, numerator.get(), denominator.get())) {}

  /// Like Ring::parse, but any divisor other than 0 is allowed.
  static Frac parse(const Ring &ring, std::string_view text, Context &ctx = Context::current()) {
    return make(ctx, ring, spf_frac_parse, ring.get(), text.data(), text.size());
  }

  /// The fraction over `ring` that a C function writes to its last argument.
  template <class Function, class... Arguments>
  static Frac make(Context &ctx, const Ring &ring, Function function, Arguments... arguments) {
    detail::Output<spf_frac, spf_frac_free> out;
    ctx.call(function, arguments..., out);
    Frac f;
    f.ring_ = ring;
    f.handle_ = out.take();
    return f;
  }

  /// The fraction of a C handle, which stays the caller's.
  static Frac from_handle(const spf_frac *handle, Context &ctx = Context::current()) {
    Ring::Output ring;
    ctx.call(spf_frac_ring, handle, ring);
    return make(ctx, Ring(ring), spf_frac_clone, handle);
  }
  const spf_frac *get() const noexcept { return handle_.get(); }

  const Ring &ring() const noexcept { return ring_; }
  bool is_zero() const noexcept { return spf_frac_is_zero(get()); }
  /// About the memory that it keeps alive, some of which other fractions may share.
  size_t bytes() const noexcept { return spf_frac_bytes(get()); }

  Poly numerator(Context &ctx = Context::current()) const {
    return detail::make(ctx, ring_, spf_frac_numerator, get());
  }
  Poly denominator(Context &ctx = Context::current()) const {
    return detail::make(ctx, ring_, spf_frac_denominator, get());
  }

  std::string to_string(Context &ctx = Context::current()) const {
    detail::Output<char, spf_string_free> text;
    ctx.call(spf_frac_to_string, get(), text);
    return text.get();
  }

 private:
  Ring ring_;
  std::shared_ptr<const spf_frac> handle_;
};

inline Frac add(const Frac &a, const Frac &b, Context &ctx = Context::current()) {
  return Frac::make(ctx, a.ring(), spf_frac_add, a.get(), b.get());
}
inline Frac sub(const Frac &a, const Frac &b, Context &ctx = Context::current()) {
  return Frac::make(ctx, a.ring(), spf_frac_sub, a.get(), b.get());
}
inline Frac mul(const Frac &a, const Frac &b, Context &ctx = Context::current()) {
  return Frac::make(ctx, a.ring(), spf_frac_mul, a.get(), b.get());
}
/// a / b; SPF_NOT_EXACT if b is 0.
inline Frac div(const Frac &a, const Frac &b, Context &ctx = Context::current()) {
  return Frac::make(ctx, a.ring(), spf_frac_div, a.get(), b.get());
}
inline Frac neg(const Frac &f, Context &ctx = Context::current()) {
  return Frac::make(ctx, f.ring(), spf_frac_neg, f.get());
}
inline Frac pow(const Frac &f, int64_t exponent, Context &ctx = Context::current()) {
  return Frac::make(ctx, f.ring(), spf_frac_pow, f.get(), exponent);
}
inline Frac derivative(const Frac &f, size_t variable, Context &ctx = Context::current()) {
  return Frac::make(ctx, f.ring(), spf_frac_derivative, f.get(), variable);
}

/// Faster than adding the summands one by one.
inline Frac sum(const Ring &ring, Span<Frac> summands, Context &ctx = Context::current()) {
  std::vector<const spf_frac *> handles;
  for (const Frac &f : summands) handles.push_back(f.get());
  return Frac::make(ctx, ring, spf_frac_sum, ring.get(), handles.data(), handles.size());
}

/// Puts each value in place of its variable, all at once.
inline Frac substitute(const Frac &f, Span<std::pair<size_t, Frac>> pairs, Context &ctx = Context::current()) {
  std::vector<size_t> variables;
  std::vector<const spf_frac *> values;
  for (const auto &[variable, value] : pairs) {
    variables.push_back(variable);
    values.push_back(value.get());
  }
  return Frac::make(ctx, f.ring(), spf_frac_substitute, f.get(), variables.data(), values.data(), pairs.size());
}

/// Fractions over different rings are unequal.
inline bool equal(const Frac &a, const Frac &b, Context &ctx = Context::current()) {
  bool answer = a.get() == b.get();
  if (!answer && a.get() && b.get()) ctx.call(spf_frac_equal, a.get(), b.get(), &answer);
  return answer;
}

inline Frac operator+(const Frac &f) { return f; }
inline Frac operator-(const Frac &f) { return neg(f); }

#define SPF_OPERATOR(Result, op, function)                                                                       \
  inline Result operator op(const Frac &a, const Frac &b) { return function(a, b); }                             \
  inline Result operator op(const Frac &a, const Poly &b) { return function(a, Frac(b)); }                       \
  inline Result operator op(const Poly &a, const Frac &b) { return function(Frac(a), b); }                       \
  inline Result operator op(const Frac &a, const Integer &b) { return function(a, Frac(a.ring().constant(b))); } \
  inline Result operator op(const Integer &a, const Frac &b) { return function(Frac(b.ring().constant(a)), b); }
#define SPF_ARITHMETIC(op, function)                                          \
  SPF_OPERATOR(Frac, op, function)                                            \
  inline Frac &operator op##=(Frac &a, const Frac &b) { return a = a op b; } \
  inline Frac &operator op##=(Frac &a, const Poly &b) { return a = a op b; } \
  inline Frac &operator op##=(Frac &a, const Integer &b) { return a = a op b; }
SPF_ARITHMETIC(+, add)
SPF_ARITHMETIC(-, sub)
SPF_ARITHMETIC(*, mul)
SPF_ARITHMETIC(/, div)
SPF_OPERATOR(bool, ==, equal)
SPF_OPERATOR(bool, !=, !equal)
#undef SPF_ARITHMETIC
#undef SPF_OPERATOR

inline std::ostream &operator<<(std::ostream &out, const Frac &f) { return out << f.to_string(); }

/// The exponent is negative in the denominator.
struct FracFactor {
  Poly base;
  int64_t exponent = 0;
};

/// A unit times powers of bases, and a range of the latter. Those of the numerator come first.
class FracFactors {
 public:
  FracFactors() = default;

  const Frac &unit() const noexcept { return unit_; }
  size_t size() const noexcept { return factors_.size(); }
  bool empty() const noexcept { return factors_.empty(); }
  std::vector<FracFactor>::const_iterator begin() const noexcept { return factors_.begin(); }
  std::vector<FracFactor>::const_iterator end() const noexcept { return factors_.end(); }
  const FracFactor &operator[](size_t i) const {
    detail::require(i < size(), "the index is past the last factor");
    return factors_[i];
  }

  /// The product.
  Frac expand(Context &ctx = Context::current()) const {
    Frac product = unit_;
    for (const auto &[base, exponent] : factors_) product = mul(product, pow(Frac(base, ctx), exponent, ctx), ctx);
    return product;
  }

  /// A text that reads back as the fraction, as in "2/((x - 1)*(x + 1))".
  std::string to_string(Context &ctx = Context::current()) const {
    detail::Output<char, spf_string_free> text;
    ctx.call(spf_frac_factors_to_string, handle_.get(), text);
    return text.get();
  }

  friend std::ostream &operator<<(std::ostream &out, const FracFactors &factors) { return out << factors.to_string(); }

 private:
  FracFactors(decltype(spf_frac_factor) *function, const Frac &f, Context &ctx) {
    detail::Output<spf_frac_factors, spf_frac_factors_free> out;
    ctx.call(function, f.get(), out);
    handle_ = out.take();
    unit_ = Frac::make(ctx, f.ring(), spf_frac_clone, spf_frac_factors_unit(handle_.get()));
    for (size_t i = 0; i < spf_frac_factors_len(handle_.get()); i++) {
      Poly base = detail::make(ctx, f.ring(), spf_poly_clone, spf_frac_factors_base(handle_.get(), i));
      factors_.push_back({std::move(base), spf_frac_factors_exponent(handle_.get(), i)});
    }
  }

  friend FracFactors factor(const Frac &, Context &);
  friend FracFactors factor_squarefree(const Frac &, Context &);
  std::shared_ptr<const spf_frac_factors> handle_;
  Frac unit_;
  std::vector<FracFactor> factors_;
};

inline FracFactors factor(const Frac &f, Context &ctx = Context::current()) {
  return FracFactors(spf_frac_factor, f, ctx);
}

inline FracFactors factor_squarefree(const Frac &f, Context &ctx = Context::current()) {
  return FracFactors(spf_frac_factor_squarefree, f, ctx);
}

}  // namespace spf

template <>
struct std::hash<spf::Poly> {
  size_t operator()(const spf::Poly &f) const noexcept { return size_t(spf_poly_hash(f.get())); }
};

template <>
struct std::hash<spf::Frac> {
  size_t operator()(const spf::Frac &f) const noexcept { return size_t(spf_frac_hash(f.get())); }
};

#endif  // SPARSEFACTOR_HPP
