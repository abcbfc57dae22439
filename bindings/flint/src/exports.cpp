// libsparsefactor_flint.so: the functions that stand in for FLINT's. Each answers, or calls FLINT's own.

#include "answer.hpp"
#include "tally.hpp"

using namespace spf::flint;
using spf::preload::Tally;

namespace {

/// FLINT's own function. A program that links FLINT statically has none, and ends as if the loader had missed it.
template <class Function>
Function *own(Function *function, Function *ours, const char *name) {
  if (function && function != ours) return function;
  std::fprintf(stderr, "libsparsefactor_flint.so: no shared FLINT library defines %s; link FLINT dynamically\n", name);
  _exit(127);
}

}  // namespace

#define STAND_IN(Kind, prefix, name, parameters, arguments, answer)                          \
  static Tally prefix##_##name##_tally(#prefix "_" #name);                                   \
  extern "C" [[gnu::visibility("default")]] int prefix##_##name parameters {                 \
    const Host &host = spf::preload::host_for<Host>(__builtin_return_address(0));            \
    if (prefix##_##name##_tally.count(host.is_known && answer)) return 1;                    \
    return own(host.Functions<Kind>::name, prefix##_##name, #prefix "_" #name) arguments;    \
  }

#define STAND_INS(Kind, prefix)                                                                                       \
  STAND_IN(Kind, prefix, gcd, (Kind::Mpoly *G, const Kind::Mpoly *A, const Kind::Mpoly *B, const Kind::Context *ctx), \
           (G, A, B, ctx), (answer_gcd<Kind, Kind::Mpoly>(host, G, nullptr, nullptr, A, B, ctx)))                     \
  STAND_IN(Kind, prefix, gcd_cofactors,                                                                               \
           (Kind::Mpoly *G, Kind::Mpoly *Abar, Kind::Mpoly *Bbar, const Kind::Mpoly *A, const Kind::Mpoly *B,         \
            const Kind::Context *ctx),                                                                                \
           (G, Abar, Bbar, A, B, ctx), answer_gcd<Kind>(host, G, Abar, Bbar, A, B, ctx))                              \
  STAND_IN(Kind, prefix, factor, (Kind::Factorization *F, const Kind::Mpoly *A, const Kind::Context *ctx),            \
           (F, A, ctx), answer_factoring<Kind>(host, Into::IRREDUCIBLES, F, A, ctx))                                  \
  STAND_IN(Kind, prefix, factor_squarefree, (Kind::Factorization *F, const Kind::Mpoly *A, const Kind::Context *ctx), \
           (F, A, ctx), answer_factoring<Kind>(host, Into::SQUAREFREE_PARTS, F, A, ctx))

STAND_INS(Integers, fmpz_mpoly)
STAND_INS(Residues, nmod_mpoly)
