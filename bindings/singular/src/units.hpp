// Scales the library's answers, which are normalized in lex order, as Singular's built-ins scale theirs.

#pragma once

#include "terms.hpp"

namespace spf::singular {

/// The library's variables as Singular's factory library ranks them, greatest first: the variables from the last to
/// the first, and then the parameters in the same way.
inline std::vector<size_t> ranks_in_factory(const Poly &f, ring r) {
  std::vector<size_t> ranks(f.ring().nvars());
  std::iota(ranks.rbegin(), ranks.rend(), size_t(0));
  std::rotate(ranks.begin(), ranks.end() - rVar(r), ranks.end());
  return ranks;
}

/// The number of the leading term of f in the lex order of these variables. The others count as 1.
inline size_t leading_in(const Poly &f, const std::vector<size_t> &ranks) {
  if (f.size() == 1) return 0;
  std::vector<int64_t> exponents = f.exponents({}, context());
  size_t best = 0, nvars = f.ring().nvars();
  for (size_t i = 1; i < f.size(); i++) {
    const int64_t *known = &exponents[best * nvars], *next = &exponents[i * nvars];
    auto first = std::find_if(ranks.begin(), ranks.end(), [&](size_t v) { return known[v] != next[v]; });
    if (first != ranks.end() && known[*first] < next[*first]) best = i;
  }
  return best;
}

inline size_t leading_in_factory(const Poly &f, ring r) { return leading_in(f, ranks_in_factory(f, r)); }

inline bool is_constant(const Poly &f) {
  if (f.size() != 1) return false;
  std::vector<int64_t> exponents = f.exponents({}, context());
  return std::all_of(exponents.begin(), exponents.end(), [](int64_t exponent) { return exponent == 0; });
}

/// Divides f by a unit and returns that. Over Z and Q the coefficient of term number `leading` becomes positive, and
/// over the other domains 1. Nothing stands for the unit 1.
inline std::optional<Poly> take_unit(Poly &f, size_t leading) {
  if (leading == 0) return std::nullopt;
  Limbs coefficient = f.coefficients_limbs({leading, 1}, context());
  if (f.ring().domain_kind() == SPF_DOMAIN_INTEGERS) {
    if (coefficient.sizes[0] > 0) return std::nullopt;
    f = neg(f, context());
    return f.ring().constant(-1, context());
  }
  Poly unit = constant(f.ring(), coefficient);
  f = mul(f, pow(unit, -1, context()), context());
  return unit;
}

/// Multiplies `product` by a power of `factor`, where nothing stands for 1.
inline void include_power(Poly &product, const std::optional<Poly> &factor, uint64_t exponent = 1) {
  if (factor) product = mul(product, pow(*factor, int64_t(exponent), context()), context());
}

/// The least common multiple of the denominators of f, which is over a number field.
inline Poly common_denominator(const Poly &f) {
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
  append(multiplier, common.get());
  for (size_t i = 1; i < width; i++) append(multiplier, i + 1 == width ? 1 : 0);
  return constant(f.ring(), multiplier);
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
inline bool gcd_follows_ring(ring r) {
  return rField_is_Z(r) ? has_flint_ordering(r) : !rField_is_Q_a(r) && !parameters_of(r);
}

/// A gcd from the library, scaled as the built-in's.
inline OwnedPoly scaled_gcd(const Bridge &bridge, Poly g) {
  ring r = bridge.host;
  if (!rField_is_Z(r) && is_constant(g)) return OwnedPoly(p_One(r), {r});
  // A first root is the primitive part.
  if (rField_is_Q(r)) g = root(g, 1, context()).root;
  Monomials monomials(g, r);
  take_unit(g, gcd_follows_ring(r) ? monomials.greatest() : leading_in_factory(g, r));
  if (g.ring().domain_kind() == SPF_DOMAIN_NUMBER_FIELD) g = mul(g, common_denominator(g), context());
  return bridge.to_host(g, monomials);
}

}  // namespace spf::singular
