// Fractions and their factorizations.
// A part of sparsefactor.hpp, which is the header to include. MIT OR Apache-2.0.

#ifndef SPARSEFACTOR_FRAC_HPP
#define SPARSEFACTOR_FRAC_HPP

#include "factor.hpp"

namespace spf {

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
class FracFactors : public detail::Product<Frac, FracFactor> {
 public:
  FracFactors() = default;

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
};

inline FracFactors factor(const Frac &f, Context &ctx = Context::current()) {
  return FracFactors(spf_frac_factor, f, ctx);
}

inline FracFactors factor_squarefree(const Frac &f, Context &ctx = Context::current()) {
  return FracFactors(spf_frac_factor_squarefree, f, ctx);
}

}  // namespace spf

template <>
struct std::hash<spf::Frac> {
  size_t operator()(const spf::Frac &f) const noexcept { return size_t(spf_frac_hash(f.get())); }
};

#endif  // SPARSEFACTOR_FRAC_HPP
