// The three operations, with results in the shapes of Singular's built-ins.

#pragma once

#include "powers.hpp"
#include "terms.hpp"
#include "tokens.hpp"
#include "units.hpp"

namespace spf::singular {

inline void set(sleftv &value, int type, void *data) {
  value.rtyp = type;
  value.data = data;
}

inline void set_gcd(sleftv &result, const Bridge &bridge, poly a, poly b) {
  ring r = bridge.host;
  // With a zero there is nothing to compute, and each domain has its own way to scale the other argument.
  if (!a || !b) return set(result, tokens.poly, singclap_gcd(p_Copy(a, r), p_Copy(b, r), r));
  Poly g = gcd(bridge.to_library(a).product, bridge.to_library(b).product, context());
  bridge.take_content(g);
  set(result, tokens.poly, scaled_gcd(bridge, g).release());
}

inline void set_powers(sleftv &result, std::vector<Power> powers, Mode mode) {
  ideal bases = take_bases(powers);
  if (mode == Mode::bases) return set(result, tokens.ideal, bases);
  lists pair = static_cast<lists>(omAllocBin(slists_bin));
  pair->Init(2);
  set(pair->m[0], tokens.ideal, bases);
  set(pair->m[1], tokens.intvec, exponents_of(powers));
  set(result, tokens.list, pair);
}

inline void set_factors(sleftv &result, const Bridge &bridge, poly p, Parts parts, Mode mode) {
  ring r = bridge.host;
  Cleared input = bridge.to_library(p);
  Poly &f = input.product;
  std::optional<Poly> content = bridge.take_content(f);
  // The product of the irreducible factors is that of the square-free parts, which cost less.
  bool splits = parts == Parts::irreducible && mode != Mode::product;
  Factors factors = splits ? factor(f, context()) : factor_squarefree(f, context());

  Poly unit = factors.unit(), product = f.ring().constant(p ? 1 : 0, context());
  include_power(unit, content);
  std::vector<Power> powers;
  for (auto [base, exponent] : factors) {
    Monomials monomials(base, r);
    include_power(unit, take_unit(base, monomials.greatest()), exponent);
    if (mode == Mode::product) {
      product = mul(product, base, context());
    } else {
      powers.push_back({bridge.to_host(base, monomials), int(exponent)});
    }
  }

  auto with_unit = [&] { return bridge.divided(bridge.to_host(mul(unit, product, context())), input.multiplier); };
  if (mode == Mode::product) {
    return set(result, tokens.poly, (parts == Parts::squarefree ? with_unit() : bridge.to_host(product)).release());
  }
  if (mode == Mode::everything) powers.insert(powers.begin(), {with_unit(), 1});
  // An ideal is never empty: a constant has the one entry 1, and 0 has 0.
  if (powers.empty()) powers.push_back({bridge.to_host(product), 1});
  set_powers(result, std::move(powers), mode);
}

}  // namespace spf::singular
