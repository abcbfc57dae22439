// How factory, Singular's library for factoring, orders, scales and groups the parts of a polynomial.
// Scripts take factors by their index, so these are part of the answer.

#pragma once

#include "../src/powers.hpp"
#include "../src/units.hpp"

namespace spf::singular {

/// The terms of a polynomial in lex order, the last variable greatest. Few are needed, so they are sorted on demand.
class FactoryTerms {
 public:
  FactoryTerms(poly p, ring r) : is_less_{r} {
    for (; p; pIter(p)) heap_.push_back(p);
    std::make_heap(heap_.begin(), heap_.end(), is_less_);
  }

  /// Null after the last.
  poly next() {
    if (heap_.empty()) return nullptr;
    std::pop_heap(heap_.begin(), heap_.end(), is_less_);
    poly term = heap_.back();
    heap_.pop_back();
    return term;
  }

  static int compare_monomials(poly a, poly b, ring r) {
    for (int v = rVar(r); v > 0; v--) {
      if (long i = p_GetExp(a, v, r), j = p_GetExp(b, v, r); i != j) return i < j ? -1 : 1;
    }
    return 0;
  }

 private:
  struct IsLess {
    ring r;
    bool operator()(poly a, poly b) const { return compare_monomials(a, b, r) < 0; }
  } is_less_;
  std::vector<poly> heap_;
};

/// The first terms that differ decide: by monomial, then by coefficient. Residues count from 0 to p - 1.
inline bool is_less_in_factory(poly a, poly b, ring r) {
  for (FactoryTerms of_a(a, r), of_b(b, r); (a = of_a.next(), b = of_b.next(), a && b);) {
    if (int order = FactoryTerms::compare_monomials(a, b, r)) return order < 0;
    number m = pGetCoeff(a), n = pGetCoeff(b);
    if (n_Equal(m, n, r->cf)) continue;
    if (ring below = parameters_of(r)) return is_less_in_factory(numerator_of(a), numerator_of(b), below);
    if (nCoeff_is_algExt(r->cf)) return is_less_in_factory(poly(m), poly(n), r->cf->extRing);
    return rField_is_Zp(r) ? long(m) < long(n) : n_Greater(n, m, r->cf);
  }
  return b != nullptr;
}

inline void sort_as_factory(std::vector<Power> &powers, ring r) {
  std::sort(powers.begin(), powers.end(), [&](const Power &a, const Power &b) {
    if (a.exponent != b.exponent) return a.exponent < b.exponent;
    return is_less_in_factory(a.base.get(), b.base.get(), r);
  });
}

/// Factory factors a homogeneous polynomial with 1 in place of its last variable of the greatest degree, and so on
/// while what remains is homogeneous. These are the ranks of the other variables, by which the factors are scaled.
inline std::vector<size_t> dehomogenized(const Poly &f, ring r) {
  std::vector<size_t> ranks = ranks_in_factory(f, r);
  if (nCoeff_is_algExt(r->cf)) return ranks;
  std::vector<int64_t> degrees = f.degrees(context()).greatest, exponents = f.exponents({}, context());
  auto total_degree = [&](size_t term) {
    int64_t sum = 0;
    for (size_t v : ranks) sum += exponents[term * degrees.size() + v];
    return sum;
  };
  while (std::count_if(ranks.begin(), ranks.end(), [&](size_t v) { return degrees[v] != 0; }) > 1) {
    int64_t first = total_degree(0);
    for (size_t term = 1; term < f.size(); term++) {
      if (total_degree(term) != first) return ranks;
    }
    auto is_lower = [&](size_t v, size_t w) { return degrees[v] < degrees[w]; };
    ranks.erase(std::max_element(ranks.begin(), ranks.end(), is_lower));
  }
  return ranks;
}

/// Square-free parts as factory groups them: one for each exponent and, in characteristic 0, for each variable that is
/// the last of an irreducible factor.
inline std::vector<Factor> grouped_as_factory(const Factors &parts, ring r) {
  std::map<std::pair<size_t, uint64_t>, Poly> groups;
  auto add = [&](const Poly &base, uint64_t exponent, size_t variable) {
    auto [group, is_new] = groups.try_emplace({variable, exponent}, base);
    if (!is_new) group->second = mul(group->second, base, context());
  };
  for (auto [base, exponent] : parts) {
    if (n_GetChar(r->cf) != 0) {
      add(base, exponent, 0);
      continue;
    }
    for (size_t variable = size_t(rVar(r)); variable-- != 0;) {
      if (base.degrees(context()).greatest[variable] == 0) continue;
      Content split = content(base, variable, context());
      add(split.rest, exponent, variable);
      base = split.content;
    }
  }
  std::vector<Factor> grouped;
  for (const auto &[key, base] : groups) grouped.push_back({base, key.second});
  return grouped;
}

}  // namespace spf::singular
