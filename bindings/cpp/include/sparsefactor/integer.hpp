// Integers of any size, in which coefficients pass.
// A part of sparsefactor.hpp, which is the header to include. MIT OR Apache-2.0.

#ifndef SPARSEFACTOR_INTEGER_HPP
#define SPARSEFACTOR_INTEGER_HPP

#include "context.hpp"

namespace spf {

class Terms;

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

}  // namespace spf

#endif  // SPARSEFACTOR_INTEGER_HPP
