// Which calls we take: those that the host answers too, and on which `bench-preload` shows a gain. A call through the
// library costs some 6 microseconds before it does any work, in which the host finishes a tiny one.

#pragma once

#include "../src/powers.hpp"
#include "../src/units.hpp"

namespace spf::singular {

/// The least numbers of terms in all the arguments. The host takes a gcd with FLINT where it can, else with factory.
inline constexpr size_t least_terms_against_flint = 16, least_terms_against_factory = 12;
/// In one variable the host keeps up for longer. FLINT's gcds there do for good, modulo a prime and on short integers.
inline constexpr size_t least_univariate_terms = 64;
inline constexpr long short_integer = 1 << 20;
inline constexpr size_t least_terms_to_factor = 4, least_terms_for_squarefree = 16;
/// From this degree on, the host's time follows the degree rather than the number of terms.
inline constexpr long high_degree = 128;

/// Above it factory refuses.
inline constexpr int greatest_characteristic = 536870909;

inline size_t terms_in_parameters(poly term, ring r) { return parameters_of(r) ? pLength(numerator_of(term)) : 1; }

/// Whether the terms of f and g number at least `least`, or one has a high degree.
inline bool is_long(poly f, poly g, size_t least, ring r) {
  size_t len = 0;
  for (poly p : {f, g}) {
    for (; p && len < least; pIter(p)) len += terms_in_parameters(p, r);
  }
  return len >= least || p_Totaldegree(f, r) >= high_degree || (g && p_Totaldegree(g, r) >= high_degree);
}

/// p is over Z or Q.
inline bool has_long_integer(poly p) {
  while (p && is_word(pGetCoeff(p)) && std::abs(SR_TO_INT(pGetCoeff(p))) < short_integer) pIter(p);
  return p != nullptr;
}

inline bool is_univariate(poly f, poly g, ring r) {
  if (rVar(r) == 1) return true;
  int only = 0;
  for (poly p : {f, g}) {
    for (; p; pIter(p)) {
      for (int v = 1; v <= rVar(r); v++) {
        if (v != only && p_GetExp(p, v, r) != 0 && std::exchange(only, v) != 0) return false;
      }
    }
  }
  return true;
}

/// Neither 0, nor a single term, nor a vector.
inline bool is_sum(poly p, ring r) { return p && pNext(p) && p_GetComp(p, r) == 0; }

inline bool is_in_factory(ring r) {
  bool is_field = rField_is_Q(r) || rField_is_Zp(r) || nCoeff_is_algExt(r->cf) || parameters_of(r);
  return is_field && r->cf->ch <= greatest_characteristic;
}

inline bool takes_gcd(poly f, poly g, ring r) {
  if (!is_sum(f, r) || !is_sum(g, r) || !is_long(f, g, least_terms_against_factory, r)) return false;
  bool is_modular = rField_is_Zp(r);
  bool by_flint = (is_modular ? r->cf->ch > 10 : rField_is_Q(r) || rField_is_Z(r)) && has_flint_ordering(r);
  if (!by_flint) return is_in_factory(r) || rField_is_Z(r);
  if (!is_long(f, g, least_terms_against_flint, r)) return false;
  if (!is_univariate(f, g, r)) return true;
  return !is_modular && is_long(f, g, least_univariate_terms, r) && (has_long_integer(f) || has_long_integer(g));
}

inline bool takes_cancellation(poly f, poly g, ring r) {
  if (!is_sum(f, r) || !is_sum(g, r) || !is_in_factory(r) || r->cf->extRing) return false;
  return is_long(f, g, is_univariate(f, g, r) ? least_univariate_terms / 2 : least_terms_against_factory, r);
}

inline bool takes_factors(poly f, Parts parts, int mode, ring r) {
  if (!is_sum(f, r) || mode < 0) return false;
  if (parts == Parts::squarefree) {
    return mode <= int(Mode::product) && is_in_factory(r) && is_long(f, nullptr, least_terms_for_squarefree, r);
  }
  // Over Z/2 NTL holds a polynomial in one variable as bits.
  bool is_packed = rField_is_Zp(r) && r->cf->ch == 2 && is_univariate(f, nullptr, r);
  return mode < int(Mode::product) && (is_in_factory(r) || rField_is_Z(r)) &&
         is_long(f, nullptr, is_packed ? least_univariate_terms : least_terms_to_factor, r);
}

}  // namespace spf::singular
