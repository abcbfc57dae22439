// Errors, array arguments, and the helpers of the other headers.
// A part of sparsefactor.hpp, which is the header to include. MIT OR Apache-2.0.

#ifndef SPARSEFACTOR_BASE_HPP
#define SPARSEFACTOR_BASE_HPP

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

/// entry(0), ..., entry(count - 1).
template <class T, class Entry>
std::vector<T> tabulate(size_t count, Entry entry) {
  std::vector<T> entries;
  entries.reserve(count);
  for (size_t i = 0; i < count; i++) entries.push_back(entry(i));
  return entries;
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

}  // namespace spf

#endif  // SPARSEFACTOR_BASE_HPP
