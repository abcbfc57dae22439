// FLINT's four operations, for either kind of polynomial. False means that the outputs are untouched, and that the
// call is FLINT's.

#pragma once

#include "convert.hpp"
#include "interrupts.hpp"
#include "squarefree.hpp"

namespace spf::flint {

struct ThreadState {
  Rings rings;
  int threads = 1;
};

/// Runs `body` in a ring for A and B, which may be null, with the interrupts held back.
template <class Kind, class Body>
bool attempt(const Host &host, const typename Kind::Context *flint_ctx, const typename Kind::Mpoly *A,
             const typename Kind::Mpoly *B, Body body) {
  return preload::guarded([&](Context &ctx) {
    const Support support(*flint_ctx, A, B);
    ThreadState &state = preload::per_thread<ThreadState>();
    const Ring &ring = state.rings.get(Kind::modulus(flint_ctx), support.size(), ctx);
    if (!ring.get()) return false;
    if (int threads = std::max(host.get_num_threads(), 1); threads != state.threads) {
      ctx.set_threads(uint32_t(threads));
      state.threads = threads;
    }
    body(Converter<Kind>(host, flint_ctx, support, ring, ctx), ctx);
    return true;
  });
}

/// Abar and Bbar are null for a gcd without cofactors.
template <class Kind, class Mpoly>
bool answer_gcd(const Host &host, Mpoly *G, Mpoly *Abar, Mpoly *Bbar, const Mpoly *A, const Mpoly *B,
                const typename Kind::Context *flint_ctx) {
  return attempt<Kind>(host, flint_ctx, A, B, [&](const Converter<Kind> &convert, Context &ctx) {
    const Poly a = convert.read(A), b = convert.read(B);
    // Most real results are an input, which FLINT can copy. Exponents get the widths that FLINT would give them.
    auto write = [&](const Poly &f, uint64_t bits) {
      if (bits == A->bits && f == a) return convert.copy(A);
      return bits == B->bits && f == b ? convert.copy(B) : convert.write(f, bits);
    };
    const uint64_t bits = std::min(A->bits, B->bits);
    if (!Abar) {
      auto g = write(gcd(a, b, ctx), bits);
      convert.normalize(&g);
      return g.move_to(G);
    }
    const Cofactors parts = gcd_cofactors(a, b, ctx);
    auto g = write(parts.gcd, bits), abar = write(parts.a_over_gcd, A->bits), bbar = write(parts.b_over_gcd, B->bits);
    convert.normalize(&g, {&abar, &bbar});
    g.move_to(G);
    abar.move_to(Abar);
    bbar.move_to(Bbar);
  });
}

template <class Kind>
bool answer_factoring(const Host &host, bool squarefree, typename Kind::Factorization *F, const typename Kind::Mpoly *A,
                      const typename Kind::Context *flint_ctx) {
  return attempt<Kind>(host, flint_ctx, A, nullptr, [&](const Converter<Kind> &convert, Context &ctx) {
    const Poly a = convert.read(A);
    const Factors found = squarefree ? factor_squarefree(a, ctx) : factor(a, ctx);
    const auto factors = squarefree ? regroup(found, ctx) : std::vector<Factor>(found.begin(), found.end());
    std::vector<typename Converter<Kind>::Owned> bases;
    bases.reserve(factors.size());
    for (const Factor &factor : factors) {
      bases.push_back(factor.base == a ? convert.copy(A) : convert.write(factor.base, A->bits));
      convert.normalize(&bases.back());
    }
    // The bases are positive or monic in FLINT's order, so the leading coefficient of A gives the sign or the unit.
    if constexpr (std::is_same_v<Kind, Residues>) {
      F->constant = A->coeffs[0];
    } else {
      auto unit = convert.write(found.unit(), A->bits);
      if (unit.coeffs->is_negative() != A->coeffs->is_negative()) host.fmpz_neg(unit.coeffs, unit.coeffs);
      std::swap(F->constant, *unit.coeffs);
    }
    host.Functions<Kind>::factor_fit_length(F, int64_t(factors.size()), flint_ctx);
    F->length = int64_t(factors.size());
    for (size_t i = 0; i < factors.size(); i++) {
      bases[i].move_to(F->bases + i);
      host.fmpz_set_ui_array(F->exponents + i, &factors[i].exponent, 1);
    }
  });
}

}  // namespace spf::flint
