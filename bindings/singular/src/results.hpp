// The three operations, with results in the shapes of Singular's built-ins.

#pragma once

#include "terms.hpp"
#include "units.hpp"

namespace spf::singular {

/// The second argument of `factorize` and `sqrfree`.
enum class Mode { everything = 0, bases = 1, bases_and_exponents = 2, product = 3 };

enum class Parts { irreducible, squarefree };

inline void set(sleftv &value, int type, void *data) {
  value.rtyp = type;
  value.data = data;
}

inline void set_gcd(sleftv &result, const Bridge &bridge, poly a, poly b) {
  ring r = bridge.host;
  // With a zero there is nothing to compute, and each domain has its own way to scale the other argument.
  if (!a || !b) return set(result, POLY_CMD, singclap_gcd(p_Copy(a, r), p_Copy(b, r), r));
  Poly g = gcd(bridge.to_library(a), bridge.to_library(b), context());
  set(result, POLY_CMD, bridge.to_host(scaled_gcd(g, r)).release());
}

inline void set_factors(sleftv &result, const Bridge &bridge, poly p, Parts parts, Mode mode) {
  Poly f = bridge.to_library(p);
  // The product of the irreducible factors is that of the square-free parts, which cost less.
  bool splits = parts == Parts::irreducible && mode != Mode::product;
  Factors factors = scaled_factors(splits ? factor(f, context()) : factor_squarefree(f, context()), bridge.host);

  // An ideal is never empty: without the unit, a constant has the one entry 1, and 0 has 0.
  std::vector<Factor> entries(factors.begin(), factors.end());
  bool has_unit = mode == Mode::everything || (mode == Mode::product && parts == Parts::squarefree);
  if (has_unit || f.is_zero()) entries.insert(entries.begin(), {factors.unit(), 1});
  if (entries.empty()) entries.push_back({f.ring().constant(1, context()), 1});

  if (mode == Mode::product) {
    Poly product = entries[0].base;
    for (size_t i = 1; i < entries.size(); i++) product = mul(product, entries[i].base, context());
    return set(result, POLY_CMD, bridge.to_host(product).release());
  }

  int len = int(entries.size());
  OwnedIdeal bases(idInit(len, 1), {bridge.host});
  for (int i = 0; i < len; i++) bases->m[i] = bridge.to_host(entries[size_t(i)].base).release();
  if (mode == Mode::bases) return set(result, IDEAL_CMD, bases.release());

  intvec *exponents = new intvec(len);
  for (int i = 0; i < len; i++) (*exponents)[i] = int(entries[size_t(i)].exponent);
  lists pair = static_cast<lists>(omAllocBin(slists_bin));
  pair->Init(2);
  set(pair->m[0], IDEAL_CMD, bases.release());
  set(pair->m[1], INTVEC_CMD, exponents);
  set(result, LIST_CMD, pair);
}

}  // namespace spf::singular
