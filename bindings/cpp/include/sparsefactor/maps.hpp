// Derivatives, substitution, changes of ring, and weights.
// A part of sparsefactor.hpp, which is the header to include. MIT OR Apache-2.0.

#ifndef SPARSEFACTOR_MAPS_HPP
#define SPARSEFACTOR_MAPS_HPP

#include "poly.hpp"

namespace spf {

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

}  // namespace spf

#endif  // SPARSEFACTOR_MAPS_HPP
