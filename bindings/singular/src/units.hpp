// Scales the library's answers, which are normalized in lex order, as Singular's built-ins scale theirs.

#pragma once

#include "integers.hpp"
#include "session.hpp"

namespace spf::singular {

/// Which term counts as the leading one.
enum class Order {
  /// The ordering of the ring.
  of_ring,
  /// Lex with the last variable greatest, which Singular's factory library uses.
  of_factory,
};

/// The number of the leading term of f, which is not 0.
inline size_t leading_term(const Poly &f, ring r, Order order) {
  std::vector<int64_t> exponents = f.exponents({}, context());
  size_t nvars = size_t(rVar(r)), best = 0;
  auto row = [&](size_t i) { return exponents.data() + i * nvars; };
  if (order == Order::of_factory) {
    auto before = [&](size_t i) { return std::make_reverse_iterator(row(i)); };
    for (size_t i = 1; i < f.size(); i++) {
      if (std::lexicographical_compare(before(best + 1), before(best), before(i + 1), before(i))) best = i;
    }
    return best;
  }
  OwnedPoly leading(p_One(r), {r}), term(p_One(r), {r});
  for (size_t i = 0; i < f.size(); i++) {
    p_SetExpVL(term.get(), row(i), r);
    if (i != 0 && p_LmCmp(term.get(), leading.get(), r) < 0) continue;
    leading.swap(term);
    best = i;
  }
  return best;
}

inline Poly constant(const Ring &library, const Limbs &integers) {
  return library.from_terms_limbs(std::vector<int64_t>(library.nvars()), integers.sizes, integers.limbs, context());
}

/// Divides f, which is not 0, by a unit and returns that. Over Z and Q the leading coefficient becomes positive, and
/// over the other domains 1. Nothing stands for the unit 1.
inline std::optional<Poly> take_unit(Poly &f, ring r, Order order) {
  size_t leading = leading_term(f, r, order);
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

/// f, over Q or a number field, times the least common multiple of its denominators.
inline Poly without_denominators(const Poly &f) {
  size_t width = f.ring().coefficient_width();
  Limbs integers = f.coefficients_limbs({}, context()), multiplier;
  Cursor cursor(integers);
  Mpz common(1);
  for (size_t i = 0; i < f.size(); i++) {
    Interruptible::check();
    cursor.skip(width - 1);
    mpz_srcptr denominator = cursor.next();
    if (!mpz_divisible_p(common.get(), denominator)) mpz_lcm(common.get(), common.get(), denominator);
  }
  if (mpz_cmp_ui(common.get(), 1) == 0) return f;
  append(multiplier, common.get());
  for (size_t i = 1; i < width; i++) append(multiplier, i + 1 == width ? 1 : 0);
  return mul(f, constant(f.ring(), multiplier), context());
}

/// The order by which the built-in gcd scales. Over Z it calls FLINT in the orderings that FLINT has.
inline Order order_of_gcd(ring r) {
  if (rField_is_Q_a(r)) return Order::of_factory;
  if (!rField_is_Z(r)) return Order::of_ring;
#ifdef HAVE_FLINT
  if (rRing_ord_pure_dp(r) || rRing_ord_pure_Dp(r) || rRing_ord_pure_lp(r)) return Order::of_ring;
#endif
  return Order::of_factory;
}

/// g is not 0.
inline Poly scaled_gcd(Poly g, ring r) {
  take_unit(g, r, order_of_gcd(r));
  return rField_is_Q(r) || rField_is_Q_a(r) ? without_denominators(g) : g;
}

inline Factors scaled_factors(const Factors &factors, ring r) {
  Poly unit = factors.unit();
  std::vector<Factor> scaled(factors.begin(), factors.end());
  for (auto &[base, exponent] : scaled) {
    if (std::optional<Poly> taken = take_unit(base, r, Order::of_ring)) {
      unit = mul(unit, pow(*taken, int64_t(exponent), context()), context());
    }
  }
  return Factors(unit, std::move(scaled));
}

}  // namespace spf::singular
