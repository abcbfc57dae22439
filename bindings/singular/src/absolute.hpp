// Absolute factors in the shape of `absFactorize` from absfact.lib: a ring that holds the list `absolute_factors`.

#pragma once

#include "results.hpp"
#include "rings.hpp"

namespace spf::singular {

/// g, whose domain has one more generator of this degree, in a ring whose last variable is that generator. A ring over
/// ZZ takes no denominators, so g has none then.
inline Poly with_root_as_variable(const Poly &g, size_t degree, const Ring &ring) {
  size_t nvars = g.ring().nvars(), below = ring.extension_degree();
  bool has_denominators = g.ring().coefficient_width() > below * degree;
  std::vector<int64_t> old = g.exponents({}, context()), exponents;
  Limbs coordinates = g.coefficients_limbs({}, context()), integers;
  Cursor cursor(coordinates);
  for (size_t term = 0; term < g.size(); term++) {
    check_interrupt();
    Cursor denominator = cursor;
    denominator.skip(below * degree);
    for (size_t power = 0; power < degree; power++) {
      exponents.insert(exponents.end(), old.data() + term * nvars, old.data() + (term + 1) * nvars);
      exponents.push_back(int64_t(power));
      for (size_t i = 0; i < below; i++) append(integers, cursor.next());
      if (ring.coefficient_width() > below) append(integers, Cursor(denominator).next());
    }
    cursor.skip(has_denominators);
  }
  return ring.from_terms_limbs(exponents, integers.sizes, integers.limbs, context());
}

/// A class of conjugates in a ring whose last variable is the root. The base is the library's times the scale.
struct Conjugates {
  Poly base, modulus, scale;
};

inline Conjugates conjugates_of(const Poly &base, size_t count, const Ring &ring) {
  Poly root = ring.variable(ring.nvars() - 1, context()), one = ring.constant(1, context());
  if (count == 1) return {change_ring(base, ring, context()), root, one};
  // g times a constant, and that constant.
  auto flattened = [&](const Poly &g) -> std::pair<Poly, Poly> {
    if (ring.domain_kind() != SPF_DOMAIN_INTEGERS) return {with_root_as_variable(g, count, ring), one};
    Poly common = common_denominator(g);
    return {with_root_as_variable(mul(g, common, context()), count, ring), change_ring(common, ring, context())};
  };
  Poly generator = base.ring().generator(base.ring().ngenerators() - 1, context());
  auto [reduced, leading] = flattened(pow(generator, int64_t(count), context()));
  Poly modulus = sub(mul(leading, pow(root, int64_t(count), context()), context()), reduced, context());
  auto [flat, scale] = flattened(base);
  return {flat, modulus, scale};
}

/// Like `absFactorize`, this takes parameters for variables once their content is gone.
inline void set_absolute_factors(sleftv &result, const Bridge &bridge, poly p, const std::string &name) {
  Cleared input = bridge.to_library(p);
  std::optional<Poly> content = bridge.take_content(input.product);
  AbsoluteFactors found = factor_absolute(input.product, context());

  ring r = with_root(bridge.host, name);
  set(result, tokens.ring, r);
  std::optional<Bridge> target = Bridge::of(r);
  if (!target) throw Error(SPF_TOO_LARGE, "the ring has too many names");
  copy_quotient(bridge, *target);
  const Ring &library = target->library;

  Poly unit = found.unit();
  include_power(unit, content);
  unit = change_ring(unit, library, context());
  Poly one = library.constant(1, context());
  Poly divisor = input.multiplier ? change_ring(*input.multiplier, library, context()) : one;
  std::vector<Power> powers, moduli;
  moduli.push_back({target->to_host(library.variable(library.nvars() - 1, context())), 1});
  long total = 0;
  for (const auto &[base, exponent, count] : found) {
    Conjugates factor = conjugates_of(base, count, library);
    Monomials monomials(factor.base, r);
    include_power(unit, take_unit(factor.base, monomials.greatest()), count * exponent);
    include_power(divisor, factor.scale, count * exponent);
    powers.push_back({target->to_host(factor.base, monomials), int(exponent)});
    moduli.push_back({target->to_host(factor.modulus), 1});
    total += long(count * exponent);
  }
  if (total > INT_MAX) throw Error(SPF_TOO_LARGE, "the number of factors is past the range of an `int`");
  powers.insert(powers.begin(), {target->divided(target->to_host(unit), divisor), 1});

  lists entries = static_cast<lists>(omAllocBin(slists_bin));
  entries->Init(4);
  set(entries->m[0], tokens.ideal, take_bases(powers));
  set(entries->m[1], tokens.intvec, exponents_of(powers));
  set(entries->m[2], tokens.ideal, take_bases(moduli));
  set(entries->m[3], tokens.integer, reinterpret_cast<void *>(total));
  IDLIST(enterid("absolute_factors", 0, tokens.list, &r->idroot, /* init: */ FALSE, /* search: */ FALSE)) = entries;
}

}  // namespace spf::singular
