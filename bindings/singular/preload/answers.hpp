// The four functions through the library, with the results of the host's own. Each changes its arguments only once
// nothing can fail any more. No polynomial that comes in is 0 or a single term.

#pragma once

#include "../src/terms.hpp"
#include "../src/units.hpp"
#include "factory.hpp"

namespace spf::singular {

/// With parameters the gcd keeps its content in them. Null if a coefficient then has a denominator, which is an error.
inline poly gcd_of(const Bridge &bridge, poly f, poly g) {
  Cleared a = bridge.to_library(f), b = bridge.to_library(g);
  if (!parameters_of(bridge.host)) return scaled_gcd(bridge, gcd(a.product, b.product, context())).release();
  if (a.multiplier || b.multiplier) return nullptr;
  Poly common = gcd(a.product, b.product, context());
  take_unit(common, leading_in_factory(common, bridge.host));
  return bridge.to_host(common).release();
}

/// Over Q the gcd is that over Z, with its integer content, and f and g stay without denominators. Null if they have
/// any: no caller in Singular passes such, and factory then scales in another way.
inline poly gcd_and_divide(const Bridge &bridge, poly &f, poly &g) {
  ring r = bridge.host;
  Cleared a = bridge.to_library(f), b = bridge.to_library(g);
  if (a.multiplier || b.multiplier) return nullptr;
  Cofactors found = gcd_cofactors(a.product, b.product, context());
  if (std::optional<Poly> unit = take_unit(found.gcd, leading_in_factory(found.gcd, r))) {
    found.a_over_gcd = mul(found.a_over_gcd, *unit, context());
    found.b_over_gcd = mul(found.b_over_gcd, *unit, context());
  }
  OwnedPoly gcd = bridge.to_host(found.gcd);
  if (!p_IsOne(gcd.get(), r)) {
    OwnedPoly new_f = bridge.to_host(found.a_over_gcd), new_g = bridge.to_host(found.b_over_gcd);
    new_f.reset(std::exchange(f, new_f.release()));
    new_g.reset(std::exchange(g, new_g.release()));
  }
  return gcd.release();
}

/// Consumes p. Bases are normalized in factory's order of terms, but over a number field in the ring's.
inline ideal factors(const Bridge &bridge, poly p, Parts parts, Mode mode, intvec **exponents) {
  ring r = bridge.host;
  auto [f, multiplier] = bridge.to_library(p);
  std::optional<Poly> content = bridge.take_content(f);
  Factors found = parts == Parts::irreducible ? factor(f, context()) : factor_squarefree(f, context());
  std::vector<Factor> listed(found.begin(), found.end());
  if (parts == Parts::squarefree) listed = grouped_as_factory(found, r);
  std::vector<size_t> ranks = parts == Parts::irreducible ? dehomogenized(f, r) : ranks_in_factory(f, r);

  Poly unit = found.unit();
  include_power(unit, content);
  std::vector<Power> powers;
  for (auto &[base, exponent] : listed) {
    include_power(unit, take_unit(base, leading_in(base, ranks)), exponent);
    powers.push_back({bridge.to_host(base), int(exponent)});
  }
  if (parts == Parts::irreducible) sort_as_factory(powers, r);

  OwnedPoly constant = bridge.divided(bridge.to_host(unit), multiplier);
  if (f.ring().domain_kind() == SPF_DOMAIN_NUMBER_FIELD) {
    for (Power &power : powers) p_Norm(power.base.get(), r);
    constant.reset(p_NSet(n_Copy(pGetCoeff(p), r->cf), r));
  }
  if (mode == Mode::everything || mode == Mode::product) powers.insert(powers.begin(), {std::move(constant), 1});
  if (mode != Mode::bases) *exponents = exponents_of(powers);
  p_Delete(&p, r);
  return take_bases(powers);
}

}  // namespace spf::singular
