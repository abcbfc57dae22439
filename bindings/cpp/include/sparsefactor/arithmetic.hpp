// Arithmetic, comparison and streams for polynomials.
// A part of sparsefactor.hpp, which is the header to include. MIT OR Apache-2.0.

#ifndef SPARSEFACTOR_ARITHMETIC_HPP
#define SPARSEFACTOR_ARITHMETIC_HPP

#include "terms.hpp"

namespace spf {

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

}  // namespace spf

#endif  // SPARSEFACTOR_ARITHMETIC_HPP
