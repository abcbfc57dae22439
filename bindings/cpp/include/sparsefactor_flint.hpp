// sparsefactor for FLINT's fmpz_mpoly and nmod_mpoly, in any monomial order. MIT OR Apache-2.0.
//
// Put `spf::` before a call of FLINT's gcd, gcd_cofactors, factor or factor_squarefree. The arguments, which may alias
// as in FLINT, and the normalization are the same. The result is 1, or 0 with the outputs untouched and the reason in
// Context::error. from_flint and to_flint convert, and throw spf::Error. Link with -lflint -lgmp.

#ifndef SPARSEFACTOR_FLINT_HPP
#define SPARSEFACTOR_FLINT_HPP

// FLINT 2 defines `ulong` and `slong` as macros, so the standard headers come first.
#include <sparsefactor.hpp>

#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/mpoly.h>
#include <flint/nmod_mpoly.h>
#include <flint/nmod_mpoly_factor.h>
#include <flint/ulong_extras.h>

namespace spf {
namespace detail {

static_assert(sizeof(ulong) == sizeof(uint64_t), "sparsefactor_flint.hpp needs FLINT's words to have 64 bits");

/// An array of words as another type of their size. On macOS, FLINT's are `long` and ours are `long long`, and the
/// compiler takes those for unrelated. So only a library may read or write through the result, and no inline code.
template <class To, class From>
To *as_words(From *words) {
  static_assert(sizeof(To) == sizeof(From));
  return reinterpret_cast<To *>(words);
}

struct Fmpz {
  fmpz_t value = {0};

  Fmpz() = default;
  Fmpz(const Fmpz &) = delete;
  Fmpz &operator=(const Fmpz &) = delete;
  ~Fmpz() { fmpz_clear(value); }
};

/// A polynomial as arrays. Once all results are in this form, nothing can fail while FLINT's outputs are written.
template <class Coefficients>
struct Arrays {
  size_t len;
  std::vector<int64_t> exponents;
  Coefficients coefficients;

  const ulong *row(size_t i, slong nvars) const {
    return as_words<const ulong>(exponents.data()) + i * size_t(nvars);
  }
};

/// What differs between FLINT's two kinds of polynomial.
struct FlintIntegers {
  using Ctx = const fmpz_mpoly_ctx_struct *;
  using Mpoly = fmpz_mpoly_struct;
  using Factorization = fmpz_mpoly_factor_struct;
  using Staged = Arrays<Limbs>;
  /// A sign.
  using Unit = int;

  static std::string domain(Ctx) { return "ZZ"; }

  static Poly read(const Mpoly *A, Span<int64_t> exponents, const Ring &ring, Context &ctx) {
    Span<fmpz> coefficients(A->coeffs, size_t(A->length));
    // A small fmpz is its own value.
    if (std::none_of(coefficients.begin(), coefficients.end(), [](fmpz c) { return COEFF_IS_MPZ(c); })) {
      return ring.from_terms_i64(exponents, {as_words<const int64_t>(A->coeffs), coefficients.size()}, ctx);
    }
    Limbs all;
    Fmpz magnitude;
    for (const fmpz &c : coefficients) {
      slong size = fmpz_size(&c);
      all.sizes.push_back(fmpz_sgn(&c) * size);
      all.limbs.resize(all.limbs.size() + size_t(size));
      fmpz_abs(magnitude.value, &c);
      if (size == 0) continue;
      fmpz_get_ui_array(as_words<ulong>(all.limbs.data() + all.limbs.size() - size), size, magnitude.value);
    }
    return ring.from_terms_limbs(exponents, all.sizes, all.limbs, ctx);
  }

  static Staged stage(const Poly &f, Context &ctx) {
    return {f.size(), f.exponents({}, ctx), f.coefficients_limbs({}, ctx)};
  }

  static void set(fmpz_t c, int64_t size, const uint64_t *limbs) {
    if (size == 0) return fmpz_zero(c);
    fmpz_set_ui_array(c, as_words<const ulong>(limbs), slong(magnitude(size)));
    if (size < 0) fmpz_neg(c, c);
  }

  static void write(Mpoly *A, const Staged &f, Ctx flint) {
    fmpz_mpoly_zero(A, flint);
    fmpz_mpoly_fit_length(A, slong(f.len), flint);
    const uint64_t *limbs = f.coefficients.limbs.data();
    for (size_t i = 0; i < f.len; i++) {
      fmpz_mpoly_push_term_ui_ui(A, 1, f.row(i, flint->minfo->nvars), flint);
      set(A->coeffs + i, f.coefficients.sizes[i], limbs);
      limbs += magnitude(f.coefficients.sizes[i]);
    }
    if (flint->minfo->ord != ORD_LEX) fmpz_mpoly_sort_terms(A, flint);
  }

  static Unit normalize(Mpoly *A, Ctx flint) {
    Unit sign = A->length != 0 ? fmpz_sgn(A->coeffs) : 1;
    scale(A, sign, flint);
    return sign;
  }

  static void scale(Mpoly *A, Unit sign, Ctx flint) {
    if (sign < 0) fmpz_mpoly_neg(A, A, flint);
  }

  static void start(Factorization *F, const Staged &unit, size_t len, Ctx flint) {
    fmpz_mpoly_factor_fit_length(F, slong(len), flint);
    set(F->constant, unit.len != 0 ? unit.coefficients.sizes[0] : 0, unit.coefficients.limbs.data());
  }

  static void absorb(Factorization *F, Unit sign, uint64_t exponent, Ctx) {
    if (sign < 0 && exponent % 2 == 1) fmpz_neg(F->constant, F->constant);
  }
};

struct FlintResidues {
  using Ctx = const nmod_mpoly_ctx_struct *;
  using Mpoly = nmod_mpoly_struct;
  using Factorization = nmod_mpoly_factor_struct;
  using Staged = Arrays<std::vector<uint64_t>>;
  /// A residue.
  using Unit = ulong;

  static std::string domain(Ctx flint) { return "GF(" + std::to_string(flint->mod.n) + ")"; }

  static Poly read(const Mpoly *A, Span<int64_t> exponents, const Ring &ring, Context &ctx) {
    return ring.from_terms_u64(exponents, {as_words<const uint64_t>(A->coeffs), size_t(A->length)}, ctx);
  }

  static Staged stage(const Poly &f, Context &ctx) {
    return {f.size(), f.exponents({}, ctx), f.coefficients_u64({}, ctx)};
  }

  static void write(Mpoly *A, const Staged &f, Ctx flint) {
    nmod_mpoly_zero(A, flint);
    nmod_mpoly_fit_length(A, slong(f.len), flint);
    for (size_t i = 0; i < f.len; i++) {
      nmod_mpoly_push_term_ui_ui(A, f.coefficients[i], f.row(i, flint->minfo->nvars), flint);
    }
    if (flint->minfo->ord != ORD_LEX) nmod_mpoly_sort_terms(A, flint);
  }

  static Unit normalize(Mpoly *A, Ctx flint) {
    Unit leading = A->length != 0 ? A->coeffs[0] : 1;
    if (leading != 1) nmod_mpoly_make_monic(A, A, flint);
    return leading;
  }

  static void scale(Mpoly *A, Unit unit, Ctx flint) {
    if (unit != 1) nmod_mpoly_scalar_mul_ui(A, A, unit, flint);
  }

  static void start(Factorization *F, const Staged &unit, size_t len, Ctx flint) {
    nmod_mpoly_factor_fit_length(F, slong(len), flint);
    F->constant = unit.len != 0 ? unit.coefficients[0] : 0;
  }

  static void absorb(Factorization *F, Unit unit, uint64_t exponent, Ctx flint) {
    ulong power = n_powmod2_ui_preinv(unit, exponent, flint->mod.n, flint->mod.ninv);
    F->constant = n_mulmod2_preinv(F->constant, power, flint->mod.n, flint->mod.ninv);
  }
};

/// The conversions and operations, for either kind.
template <class Kind>
class Flint {
 public:
  using Mpoly = typename Kind::Mpoly;

  Flint(typename Kind::Ctx flint, Context &ctx) : flint_(flint), nvars_(size_t(flint->minfo->nvars)), ctx_(ctx) {}

  Ring ring() const {
    std::vector<std::string> names(nvars_);
    for (size_t i = 0; i < nvars_; i++) names[i] = "x" + std::to_string(i + 1);
    return Ring(Kind::domain(flint_), names, ctx_);
  }

  const Ring &matching(const Ring &ring) const {
    require(ring.nvars() == nvars_ && ring.domain() == Kind::domain(flint_),
            "the ring and FLINT's context differ in their domain or their number of variables");
    return ring;
  }

  Poly read(const Mpoly *A, const Ring &ring) const {
    size_t len = size_t(A->length);
    // Exponents past a word stay at this value, so that the library refuses them and names its limit.
    std::vector<int64_t> exponents(len * nvars_, std::numeric_limits<int64_t>::max());
    if (A->bits <= FLINT_BITS || mpoly_degrees_fit_si(A->exps, A->length, A->bits, flint_->minfo)) {
      size_t words = size_t(mpoly_words_per_exp(A->bits, flint_->minfo));
      for (size_t i = 0; i < len; i++) {
        slong *row = as_words<slong>(exponents.data() + i * nvars_);
        mpoly_get_monomial_si(row, A->exps + i * words, A->bits, flint_->minfo);
      }
    }
    return Kind::read(A, exponents, ring, ctx_);
  }

  void write(Mpoly *A, const Poly &f) const {
    bool is_laurent = matching(f.ring()).is_laurent();
    auto staged = Kind::stage(f, ctx_);
    if (is_laurent && std::any_of(staged.exponents.begin(), staged.exponents.end(), [](int64_t e) { return e < 0; })) {
      throw Error(SPF_NOT_EXACT, "FLINT has no negative exponents");
    }
    Kind::write(A, staged, flint_);
  }

  // Our answers are normalized in lex order and FLINT's in the order of its context, so units move between the parts.

  int gcd(Mpoly *G, const Mpoly *A, const Mpoly *B) const try {
    Ring common = ring();
    Kind::write(G, Kind::stage(spf::gcd(read(A, common), read(B, common), ctx_), ctx_), flint_);
    Kind::normalize(G, flint_);
    return 1;
  } catch (const Error &) {
    return 0;
  }

  int gcd_cofactors(Mpoly *G, Mpoly *Abar, Mpoly *Bbar, const Mpoly *A, const Mpoly *B) const try {
    Ring common = ring();
    Cofactors parts = spf::gcd_cofactors(read(A, common), read(B, common), ctx_);
    auto g = Kind::stage(parts.gcd, ctx_);
    auto a = Kind::stage(parts.a_over_gcd, ctx_);
    auto b = Kind::stage(parts.b_over_gcd, ctx_);
    Kind::write(G, g, flint_);
    Kind::write(Abar, a, flint_);
    Kind::write(Bbar, b, flint_);
    auto unit = Kind::normalize(G, flint_);
    Kind::scale(Abar, unit, flint_);
    Kind::scale(Bbar, unit, flint_);
    return 1;
  } catch (const Error &) {
    return 0;
  }

  int factor(decltype(spf_factor) *function, typename Kind::Factorization *F, const Mpoly *A) const try {
    Factors factors = factorize(function, read(A, ring()), ctx_);
    std::vector<typename Kind::Staged> bases;
    for (const Factor &factor : factors) bases.push_back(Kind::stage(factor.base, ctx_));
    Kind::start(F, Kind::stage(factors.unit(), ctx_), bases.size(), flint_);
    F->num = slong(bases.size());
    for (size_t i = 0; i < bases.size(); i++) {
      Kind::write(F->poly + i, bases[i], flint_);
      fmpz_set_ui(F->exp + i, factors[i].exponent);
      Kind::absorb(F, Kind::normalize(F->poly + i, flint_), factors[i].exponent, flint_);
    }
    return 1;
  } catch (const Error &) {
    return 0;
  }

 private:
  typename Kind::Ctx flint_;
  size_t nvars_;
  Context &ctx_;
};

inline Flint<FlintIntegers> bridge(const fmpz_mpoly_ctx_t flint, Context &ctx) { return {flint, ctx}; }
inline Flint<FlintResidues> bridge(const nmod_mpoly_ctx_t flint, Context &ctx) { return {flint, ctx}; }

}  // namespace detail

// Conversions, for an fmpz_mpoly_t or an nmod_mpoly_t with its context

/// A in the ring with FLINT's default names: x1, x2, and so on.
template <class Mpoly, class FlintCtx>
Poly from_flint(const Mpoly *A, const FlintCtx *flint, Context &ctx = Context::current()) {
  auto bridge = detail::bridge(flint, ctx);
  return bridge.read(A, bridge.ring());
}

/// A in a ring with the domain and the number of variables of FLINT's context.
template <class Mpoly, class FlintCtx>
Poly from_flint(const Mpoly *A, const FlintCtx *flint, const Ring &ring, Context &ctx = Context::current()) {
  auto bridge = detail::bridge(flint, ctx);
  return bridge.read(A, bridge.matching(ring));
}

/// Sets A, which is initialized, to f.
template <class Mpoly, class FlintCtx>
void to_flint(Mpoly *A, const Poly &f, const FlintCtx *flint, Context &ctx = Context::current()) {
  detail::bridge(flint, ctx).write(A, f);
}

// In place of FLINT's functions

inline int fmpz_mpoly_gcd(fmpz_mpoly_t G, const fmpz_mpoly_t A, const fmpz_mpoly_t B, const fmpz_mpoly_ctx_t flint,
                          Context &ctx = Context::current()) {
  return detail::bridge(flint, ctx).gcd(G, A, B);
}

inline int fmpz_mpoly_gcd_cofactors(fmpz_mpoly_t G, fmpz_mpoly_t Abar, fmpz_mpoly_t Bbar, const fmpz_mpoly_t A,
                                    const fmpz_mpoly_t B, const fmpz_mpoly_ctx_t flint,
                                    Context &ctx = Context::current()) {
  return detail::bridge(flint, ctx).gcd_cofactors(G, Abar, Bbar, A, B);
}

inline int fmpz_mpoly_factor(fmpz_mpoly_factor_t F, const fmpz_mpoly_t A, const fmpz_mpoly_ctx_t flint,
                             Context &ctx = Context::current()) {
  return detail::bridge(flint, ctx).factor(spf_factor, F, A);
}

inline int fmpz_mpoly_factor_squarefree(fmpz_mpoly_factor_t F, const fmpz_mpoly_t A, const fmpz_mpoly_ctx_t flint,
                                        Context &ctx = Context::current()) {
  return detail::bridge(flint, ctx).factor(spf_factor_squarefree, F, A);
}

inline int nmod_mpoly_gcd(nmod_mpoly_t G, const nmod_mpoly_t A, const nmod_mpoly_t B, const nmod_mpoly_ctx_t flint,
                          Context &ctx = Context::current()) {
  return detail::bridge(flint, ctx).gcd(G, A, B);
}

inline int nmod_mpoly_gcd_cofactors(nmod_mpoly_t G, nmod_mpoly_t Abar, nmod_mpoly_t Bbar, const nmod_mpoly_t A,
                                    const nmod_mpoly_t B, const nmod_mpoly_ctx_t flint,
                                    Context &ctx = Context::current()) {
  return detail::bridge(flint, ctx).gcd_cofactors(G, Abar, Bbar, A, B);
}

inline int nmod_mpoly_factor(nmod_mpoly_factor_t F, const nmod_mpoly_t A, const nmod_mpoly_ctx_t flint,
                             Context &ctx = Context::current()) {
  return detail::bridge(flint, ctx).factor(spf_factor, F, A);
}

inline int nmod_mpoly_factor_squarefree(nmod_mpoly_factor_t F, const nmod_mpoly_t A, const nmod_mpoly_ctx_t flint,
                                        Context &ctx = Context::current()) {
  return detail::bridge(flint, ctx).factor(spf_factor_squarefree, F, A);
}

}  // namespace spf

#endif  // SPARSEFACTOR_FLINT_HPP
