// Scales the library's answers, which are normalized in lex order, as Singular's built-ins scale theirs.

#pragma once

#include "terms.hpp"

namespace spf::singular {

/// The number of the leading term of f for Singular's factory library: in lex order, the last variable greatest.
/// The variables that are `ignored` count as 1.
inline size_t leading_in_factory(const Poly &f, ring r, const std::vector<size_t> &ignored = {}) {
  if (f.size() == 1) return 0;
  std::vector<int64_t> exponents = f.exponents({}, context());
  for (size_t variable : ignored) {
    for (size_t i = variable; i < exponents.size(); i += size_t(rVar(r))) exponents[i] = 0;
  }
  auto before = [&](size_t i) { return std::make_reverse_iterator(exponents.data() + i * size_t(rVar(r))); };
  size_t best = 0;
  for (size_t i = 1; i < f.size(); i++) {
    if (std::lexicographical_compare(before(best + 1), before(best), before(i + 1), before(i))) best = i;
  }
  return best;
}

inline bool is_constant(const Poly &f) {
  if (f.size() != 1) return false;
  std::vector<int64_t> exponents = f.exponents({}, context());
  return std::all_of(exponents.begin(), exponents.end(), [](int64_t exponent) { return exponent == 0; });
}

inline Poly constant(const Ring &library, const Limbs &integers) {
  return library.from_terms_limbs(std::vector<int64_t>(library.nvars()), integers.sizes, integers.limbs, context());
}

/// Divides f by a unit and returns that. Over Z and Q the coefficient of term number `leading` becomes positive, and
/// over the other domains 1. Nothing stands for the unit 1.
inline std::optional<Poly> take_unit(Poly &f, ring r, size_t leading) {
  if (leading == 0) return std::nullopt;
  Limbs coefficient = f.coefficients_limbs({leading, 1}, context());
  if (rField_is_Z(r) || rField_is_Q(r)) {
    if (coefficient.sizes[0] > 0) return std::nullopt;
    f = neg(f, context());
    return f.ring().constant(-1, context());
  }
  Poly unit = constant(f.ring(), coefficient);
  f = mul(f, pow(unit, -1, context()), context());
  return unit;
}

/// f, over a number field, times the least common multiple of its denominators.
inline Poly without_denominators(const Poly &f) {
  size_t width = f.ring().coefficient_width();
  Limbs integers = f.coefficients_limbs({}, context()), multiplier;
  Cursor cursor(integers);
  Mpz common(1);
  for (size_t i = 0; i < f.size(); i++) {
    check_interrupt();
    cursor.skip(width - 1);
    mpz_srcptr denominator = cursor.next();
    if (!mpz_divisible_p(common.get(), denominator)) mpz_lcm(common.get(), common.get(), denominator);
  }
  if (common.is_one()) return f;
  append(multiplier, common.get());
  for (size_t i = 1; i < width; i++) append(multiplier, i + 1 == width ? 1 : 0);
  return mul(f, constant(f.ring(), multiplier), context());
}

/// Whether the built-in gcd can hand polynomials in this ordering to FLINT.
inline bool has_flint_ordering([[maybe_unused]] ring r) {
#ifdef HAVE_FLINT
  return rRing_ord_pure_dp(r) || rRing_ord_pure_Dp(r) || rRing_ord_pure_lp(r);
#else
  return false;
#endif
}

/// Whether the built-in gcd scales in the ordering of the ring. Over Z it does where it calls FLINT.
inline bool gcd_follows_ring(ring r) { return rField_is_Z(r) ? has_flint_ordering(r) : !rField_is_Q_a(r); }

/// The gcd of two polynomials other than 0.
inline OwnedPoly gcd_of(const Bridge &bridge, poly a, poly b) {
  ring r = bridge.host;
  Mpz of_a(1), of_b(1);
  Poly g = gcd(bridge.to_library(a, of_a), bridge.to_library(b, of_b), context());
  if (!rField_is_Z(r) && is_constant(g)) return OwnedPoly(p_One(r), {r});
  // A first root is the primitive part.
  if (rField_is_Q(r)) g = root(g, 1, context()).root;
  Monomials monomials(g, r);
  take_unit(g, r, gcd_follows_ring(r) ? monomials.greatest() : leading_in_factory(g, r));
  return bridge.to_host(rField_is_Q_a(r) ? without_denominators(g) : g, monomials);
}

}  // namespace spf::singular
