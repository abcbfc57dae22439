// Polynomials whose coefficients are fractions in parameters, to and from those in which the parameters are variables.

#pragma once

#include "coefficients.hpp"
#include "monomials.hpp"

namespace spf::singular {

/// A polynomial of Singular's times a multiplier that clears its denominators. Nothing stands for 1.
struct Cleared {
  Poly product;
  std::optional<Poly> multiplier;
};

/// Some total order on the polynomials of a ring over Q or Z/p, and null.
struct IsBefore {
  ring r;
  bool operator()(poly a, poly b) const {
    for (; a && b; pIter(a), pIter(b)) {
      if (int order = p_LmCmp(a, b, r)) return order < 0;
      if (!n_Equal(pGetCoeff(a), pGetCoeff(b), r->cf)) return n_Greater(pGetCoeff(b), pGetCoeff(a), r->cf);
    }
    return b != nullptr;
  }
};

/// The sum of terms that share a denominator.
inline Cleared cleared_of_one_fraction(const std::vector<poly> &terms, ring r, const Coefficients &coefficients,
                                       const Ring &library) {
  ring below = parameters_of(r);
  OwnedPoly one(p_One(below), {below});
  poly denominator = denominator_of(terms[0]) ? denominator_of(terms[0]) : one.get();
  Mpz common(1);
  auto include_denominators = [&](poly p) {
    for (; p && rField_is_Q(below); pIter(p)) include_denominator(common, pGetCoeff(p));
  };
  include_denominators(denominator);
  for (poly term : terms) include_denominators(numerator_of(term));

  std::vector<int64_t> exponents;
  Limbs integers;
  auto append_product = [&](poly monomial, poly p) {
    for (; p; pIter(p)) {
      check_interrupt();
      for (int v = 1; v <= rVar(r); v++) exponents.push_back(monomial ? p_GetExp(monomial, v, r) : 0);
      for (int v = 1; v <= rVar(below); v++) exponents.push_back(p_GetExp(p, v, below));
      coefficients.write(pGetCoeff(p), common, integers);
    }
  };
  auto take = [&] {
    Limbs all = std::exchange(integers, {});
    return library.from_terms_limbs(std::exchange(exponents, {}), all.sizes, all.limbs, context());
  };
  for (poly term : terms) append_product(term, numerator_of(term));
  Poly product = take();
  if (denominator == one.get() && common.is_one()) return {product, std::nullopt};
  append_product(nullptr, denominator);
  return {product, take()};
}

/// The sum of two parts of a polynomial, over the least common multiple of their multipliers.
inline Cleared joined(const Cleared &a, const Cleared &b) {
  Poly one = a.product.ring().constant(1, context());
  Poly of_a = a.multiplier.value_or(one), of_b = b.multiplier.value_or(one);
  Cofactors own = gcd_cofactors(of_a, of_b, context());
  return {add(mul(a.product, own.b_over_gcd, context()), mul(b.product, own.a_over_gcd, context()), context()),
          mul(of_a, own.b_over_gcd, context())};
}

inline Cleared cleared_of_fractions(poly p, ring r, const Coefficients &coefficients, const Ring &library) {
  if (!p) return {library.constant(0, context()), std::nullopt};
  std::map<poly, std::vector<poly>, IsBefore> by_denominator(IsBefore{parameters_of(r)});
  for (; p; pIter(p)) {
    check_interrupt();
    by_denominator[denominator_of(p)].push_back(p);
  }
  // Sums go to the back of the queue, so that each term is in few of them.
  std::list<Cleared> parts;
  for (const auto &group : by_denominator) {
    parts.push_back(cleared_of_one_fraction(group.second, r, coefficients, library));
  }
  for (; parts.size() > 1; parts.pop_front(), parts.pop_front()) {
    parts.push_back(joined(parts.front(), *std::next(parts.begin())));
  }
  return parts.front();
}

/// The polynomial of r with these terms, which takes over the numbers.
inline OwnedPoly with_parameters(const Monomials &monomials, Numbers &numbers, ring r) {
  std::vector<size_t> order = monomials.descending();
  poly first = nullptr, *end = &first;
  for (auto next = order.begin(); next != order.end();) {
    size_t leading = *next;
    poly numerator = nullptr;
    for (poly *last = &numerator; next != order.end() && monomials.share_variables(leading, *next); ++next) {
      poly inner = *last = p_Init(parameters_of(r));
      monomials.copy_parameters_to(inner, *next);
      pSetCoeff0(inner, numbers.values[*next]);
      last = &pNext(inner);
    }
    poly term = *end = p_Init(r);
    monomials.copy_to(term, leading);
    pSetCoeff0(term, ntInit(numerator, r->cf));
    end = &pNext(term);
  }
  numbers.values.clear();
  return OwnedPoly(first, {r});
}

}  // namespace spf::singular
