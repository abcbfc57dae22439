// Gcds, divisibility and contents.
// A part of sparsefactor.hpp, which is the header to include. MIT OR Apache-2.0.

#ifndef SPARSEFACTOR_GCD_HPP
#define SPARSEFACTOR_GCD_HPP

#include "poly.hpp"

namespace spf {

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

}  // namespace spf

#endif  // SPARSEFACTOR_GCD_HPP
