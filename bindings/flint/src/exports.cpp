// libsparsefactor_flint.so: the functions that stand in for FLINT's. Each answers, or calls FLINT's own.
// The host may leave these frames by longjmp, so they hold nothing with a destructor.

#include "answer.hpp"
#include "choice.hpp"
#include "tally.hpp"

namespace spf::flint {
namespace {

using preload::Tally;

template <class Kind>
struct Tallies {
  Tally gcd, gcd_cofactors, factor, factor_squarefree;
};

Tallies<Integers> integers{Tally("fmpz_mpoly_gcd"), Tally("fmpz_mpoly_gcd_cofactors"), Tally("fmpz_mpoly_factor"),
                           Tally("fmpz_mpoly_factor_squarefree")};
Tallies<Residues> residues{Tally("nmod_mpoly_gcd"), Tally("nmod_mpoly_gcd_cofactors"), Tally("nmod_mpoly_factor"),
                           Tally("nmod_mpoly_factor_squarefree")};

thread_local Credit credit;

/// A program that links FLINT statically has lost FLINT's function to ours. It ends as for any missing symbol.
template <class Function>
Function *required(Function *function) {
  if (function) return function;
  std::fputs("libsparsefactor_flint.so: FLINT's own function is missing; link FLINT as a shared library\n", stderr);
  _exit(127);
}

/// Abar and Bbar are null for a gcd without cofactors.
template <class Kind, class Mpoly = typename Kind::Mpoly>
int gcd(const void *caller, Tallies<Kind> &tallies, typename Kind::Mpoly *G, typename Kind::Mpoly *Abar,
        typename Kind::Mpoly *Bbar, const Mpoly *A, const Mpoly *B, const typename Kind::Context *ctx) {
  const Host &host = preload::host_for<Host>(caller);
  const Functions<Kind> &flint = host;
  auto run = [&](bool is_ours) {
    Tally &tally = Abar ? tallies.gcd_cofactors : tallies.gcd;
    if (tally.count(is_ours && answer_gcd<Kind>(host, G, Abar, Bbar, A, B, ctx))) return 1;
    return Abar ? required(flint.gcd_cofactors)(G, Abar, Bbar, A, B, ctx) : required(flint.gcd)(G, A, B, ctx);
  };
  const Gain gain = host.is_known ? gain_on_gcd<Kind>(A, B, ctx) : Gain::NONE;
  if (gain != Gain::IF_PROPER) return run(gain == Gain::SURE);
  const int64_t a_terms = A->length, b_terms = B->length;
  const int success = run(credit.is_left());
  credit.note(G->length, a_terms, b_terms);
  return success;
}

template <class Kind>
int factor(const void *caller, Tallies<Kind> &tallies, bool squarefree, typename Kind::Factorization *F,
           const typename Kind::Mpoly *A, const typename Kind::Context *ctx) {
  const Host &host = preload::host_for<Host>(caller);
  const Functions<Kind> &flint = host;
  const bool is_ours =
      host.is_known && (squarefree ? gains_on_squarefree_parts<Kind>(A, ctx) : gains_on_factoring<Kind>(A, ctx));
  Tally &tally = squarefree ? tallies.factor_squarefree : tallies.factor;
  if (tally.count(is_ours && answer_factoring<Kind>(host, squarefree, F, A, ctx))) return 1;
  return required(squarefree ? flint.factor_squarefree : flint.factor)(F, A, ctx);
}

}  // namespace

#define EXPORT extern "C" [[gnu::visibility("default")]] int
#define CALLER __builtin_return_address(0)

using Z = Integers::Mpoly;
using N = Residues::Mpoly;

EXPORT fmpz_mpoly_gcd(Z *G, const Z *A, const Z *B, const Ctx *ctx) {
  return gcd(CALLER, integers, G, nullptr, nullptr, A, B, ctx);
}

EXPORT fmpz_mpoly_gcd_cofactors(Z *G, Z *Abar, Z *Bbar, const Z *A, const Z *B, const Ctx *ctx) {
  return gcd(CALLER, integers, G, Abar, Bbar, A, B, ctx);
}

EXPORT fmpz_mpoly_factor(Integers::Factorization *F, const Z *A, const Ctx *ctx) {
  return factor(CALLER, integers, false, F, A, ctx);
}

EXPORT fmpz_mpoly_factor_squarefree(Integers::Factorization *F, const Z *A, const Ctx *ctx) {
  return factor(CALLER, integers, true, F, A, ctx);
}

EXPORT nmod_mpoly_gcd(N *G, const N *A, const N *B, const ModularCtx *ctx) {
  return gcd(CALLER, residues, G, nullptr, nullptr, A, B, ctx);
}

EXPORT nmod_mpoly_gcd_cofactors(N *G, N *Abar, N *Bbar, const N *A, const N *B, const ModularCtx *ctx) {
  return gcd(CALLER, residues, G, Abar, Bbar, A, B, ctx);
}

EXPORT nmod_mpoly_factor(Residues::Factorization *F, const N *A, const ModularCtx *ctx) {
  return factor(CALLER, residues, false, F, A, ctx);
}

EXPORT nmod_mpoly_factor_squarefree(Residues::Factorization *F, const N *A, const ModularCtx *ctx) {
  return factor(CALLER, residues, true, F, A, ctx);
}

}  // namespace spf::flint
