// FLINT's structures and functions as they are from 2.9 to 3.6, so that the library is built without FLINT.

#pragma once

#include <cstdint>
#include <cstdio>
#include <type_traits>

#include "host.hpp"

namespace spf::flint {

enum Ordering : int { LEX, DEGLEX, DEGREVLEX };

/// mpoly_ctx_struct, and with that fmpz_mpoly_ctx_struct.
struct Ctx {
  int64_t nvars, nfields;
  int ordering, is_graded, is_reversed;
  int64_t words_for_bits[64];
  unsigned char rounded_bits[64];
};

/// nmod_mpoly_ctx_struct.
struct ModularCtx : Ctx {
  uint64_t modulus, inverse, shift;
};

/// An fmpz is its own value, or a tagged pointer to GMP's integer.
struct Fmpz {
  struct Big {
    int allocated, size;
    const uint64_t *limbs;
  };
  static constexpr int64_t MAX_SMALL = (int64_t(1) << 62) - 1;

  int64_t word;

  bool is_big() const { return word > MAX_SMALL; }
  const Big &big() const { return *reinterpret_cast<const Big *>(uintptr_t(word) << 2); }
  bool is_negative() const { return (is_big() ? big().size : word) < 0; }
  /// The value modulo 2^64.
  uint64_t low() const { return !is_big() ? uint64_t(word) : is_negative() ? 0 - big().limbs[0] : big().limbs[0]; }
};

/// fmpz_mpoly and its relatives.
struct Integers {
  using Context = Ctx;
  struct Mpoly {
    Fmpz *coeffs;
    uint64_t *exps;
    int64_t allocated, length;
    uint64_t bits;
  };
  struct Factorization {
    Fmpz constant, denominator;
    Mpoly *bases;
    Fmpz *exponents;
    int64_t length, allocated;
  };
  static constexpr const char *prefix = "fmpz_mpoly_";
  static uint64_t modulus(const Context *) { return 0; }
};

/// nmod_mpoly and its relatives.
struct Residues {
  using Context = ModularCtx;
  struct Mpoly {
    uint64_t *coeffs, *exps;
    int64_t length;
    uint64_t bits;
    int64_t coeffs_allocated, exps_allocated;
  };
  struct Factorization {
    uint64_t constant;
    Mpoly *bases;
    Fmpz *exponents;
    int64_t length, allocated;
  };
  static constexpr const char *prefix = "nmod_mpoly_";
  static uint64_t modulus(const Context *ctx) { return ctx->modulus; }
};

/// Looks functions up, and notes whether it has found them all.
struct Binder {
  const preload::Library &library;
  bool complete = true;

  template <class Function>
  void operator()(Function *&function, const std::string &name) {
    function = library.function<Function>(name.c_str());
    complete = complete && function;
  }
};

/// The functions that FLINT has for both kinds of polynomial.
template <class Kind>
struct Functions {
  using Out = typename Kind::Mpoly *;
  using In = const typename Kind::Mpoly *;
  using Factors = typename Kind::Factorization *;
  using C = const typename Kind::Context *;

  int (*gcd)(Out, In, In, C);
  int (*gcd_cofactors)(Out, Out, Out, In, In, C);
  int (*factor)(Factors, In, C);
  int (*factor_squarefree)(Factors, In, C);
  void (*init)(Out, C);
  void (*clear)(Out, C);
  void (*set)(Out, In, C);
  void (*gen)(Out, int64_t, C);
  void (*sort_terms)(Out, C);
  void (*fit_length_reset_bits)(Out, int64_t, uint64_t, C);
  void (*factor_fit_length)(Factors, int64_t, C);

  void bind(Binder &bind) {
    const std::string prefix = Kind::prefix;
    bind(gcd, prefix + "gcd");
    bind(gcd_cofactors, prefix + "gcd_cofactors");
    bind(factor, prefix + "factor");
    bind(factor_squarefree, prefix + "factor_squarefree");
    bind(init, prefix + "init");
    bind(clear, prefix + "clear");
    bind(set, prefix + "set");
    bind(gen, prefix + "gen");
    bind(sort_terms, prefix + "sort_terms");
    bind(fit_length_reset_bits, prefix + "fit_length_reset_bits");
    bind(factor_fit_length, prefix + "factor_fit_length");
  }
};

/// One copy of FLINT.
struct Host : Functions<Integers>, Functions<Residues> {
  static constexpr const char *anchor = "mpoly_ctx_init";

  /// If this is false, nothing is read from FLINT's structures, and every call goes to FLINT.
  bool is_known;
  int (*get_num_threads)();
  void (*fmpz_set_ui_array)(Fmpz *, const uint64_t *, int64_t);
  void (*fmpz_neg)(Fmpz *, const Fmpz *);
  void (*fmpz_mpoly_neg)(Integers::Mpoly *, const Integers::Mpoly *, const Ctx *);
  void (*nmod_mpoly_make_monic)(Residues::Mpoly *, const Residues::Mpoly *, const ModularCtx *);
  void (*nmod_mpoly_scalar_mul_ui)(Residues::Mpoly *, const Residues::Mpoly *, uint64_t, const ModularCtx *);

  explicit Host(const preload::Library &library) {
    Binder bind{library};
    Functions<Integers>::bind(bind);
    Functions<Residues>::bind(bind);
    bind(get_num_threads, "flint_get_num_threads");
    bind(fmpz_set_ui_array, "fmpz_set_ui_array");
    bind(fmpz_neg, "fmpz_neg");
    bind(fmpz_mpoly_neg, "fmpz_mpoly_neg");
    bind(nmod_mpoly_make_monic, "nmod_mpoly_make_monic");
    bind(nmod_mpoly_scalar_mul_ui, "nmod_mpoly_scalar_mul_ui");
    is_known = sizeof(void *) == 8 && bind.complete && has_known_version(library) && has_known_layout(library);
  }

 private:
  static bool has_known_version(const preload::Library &library) {
    const char *version = library.variable<const char>("flint_version");
    int major, minor;
    if (!version || std::sscanf(version, "%d.%d", &major, &minor) != 2) return false;
    return (major == 2 && minor == 9) || (major == 3 && minor <= 6);
  }

  /// Room for a structure of FLINT's that may be larger than we think.
  template <class T>
  struct Roomy : T {
    char spare[4096];
  };

  /// Has FLINT make a context, a polynomial and a big integer, in case that a build differs from its release.
  bool has_known_layout(const preload::Library &library) const {
    auto init = library.function<void(ModularCtx *, int64_t, int, uint64_t)>("nmod_mpoly_ctx_init");
    auto clear = library.function<void(ModularCtx *)>("nmod_mpoly_ctx_clear");
    if (!init || !clear) return false;
    Roomy<ModularCtx> ctx{};
    init(&ctx, 3, DEGREVLEX, 101);
    bool known = ctx.nvars == 3 && ctx.nfields == 4 && ctx.ordering == DEGREVLEX && ctx.is_graded && ctx.is_reversed &&
                 ctx.words_for_bits[31] == 2 && ctx.modulus == 101;
    known = known && makes_known_variable<Integers>(&ctx) && makes_known_variable<Residues>(&ctx);
    clear(&ctx);
    return known;
  }

  template <class Kind>
  bool makes_known_variable(const ModularCtx *ctx) const {
    const Functions<Kind> &flint = *this;
    Roomy<typename Kind::Mpoly> x{};
    flint.init(&x, ctx);
    flint.gen(&x, 0, ctx);
    bool known = x.length == 1 && x.bits == 16 && x.exps[0] == (1 | uint64_t(1) << 48);
    if constexpr (std::is_same_v<Kind, Integers>) {
      const uint64_t limbs[] = {5, 7};
      if (known) fmpz_set_ui_array(x.coeffs, limbs, 2);
      known = known && x.coeffs->is_big() && x.coeffs->big().size == 2 && x.coeffs->big().limbs[1] == 7;
    }
    flint.clear(&x, ctx);
    return known;
  }
};

}  // namespace spf::flint
