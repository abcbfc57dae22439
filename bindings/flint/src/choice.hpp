// Which calls are ours. A call costs us about 3 µs and its conversion before any work is done, and FLINT settles some
// in less. The sizes here are where the two were measured to meet; the benchmark's group `edges` lies around them.
//
// Nothing here owns memory or makes a system call, so a call that goes to FLINT is as fast and interruptible as before.

#pragma once

#include "exponents.hpp"

namespace spf::flint {

/// The library's limit on an exponent.
constexpr uint64_t MAX_EXPONENT = INT32_MAX;

/// What the exponents of one or two inputs show. A variable counts if its exponent varies.
struct Shape {
  size_t variables = 0, shared = 0;
  /// Bounds on the greatest and on the least degree of a variable, at most twice too high.
  uint64_t degree = 0, least_degree = UINT64_MAX;
  bool fits = true;

  /// B is null for one input.
  template <class Mpoly>
  Shape(const Ctx &ctx, const Mpoly *A, const Mpoly *B = nullptr) {
    Uses in_a(ctx, A), in_b(ctx, B ? B : A);
    for (int64_t i = 0; i < ctx.nvars; i++) {
      const Use a = in_a.next(), b = B ? in_b.next() : a;
      const uint64_t bound = a.bound | b.bound;
      fits = fits && bound <= MAX_EXPONENT;
      if (!a.varies && !b.varies) continue;
      variables++;
      shared += a.varies && b.varies;
      degree = std::max(degree, bound);
      least_degree = std::min(least_degree, bound);
    }
  }
};

/// Whether a b = c d. Over the integers only the lowest words are compared.
inline bool products_agree(Fmpz a, Fmpz b, Fmpz c, Fmpz d, uint64_t) { return a.low() * b.low() == c.low() * d.low(); }

inline bool products_agree([[maybe_unused]] uint64_t a, [[maybe_unused]] uint64_t b, [[maybe_unused]] uint64_t c,
                           [[maybe_unused]] uint64_t d, [[maybe_unused]] uint64_t modulus) {
#ifdef __SIZEOF_INT128__
  return __uint128_t(a) * b % modulus == __uint128_t(c) * d % modulus;
#else
  return false;
#endif
}

/// Whether the first and last terms allow that A is a term times B. FLINT settles that case in one pass.
template <class Kind, class Mpoly>
bool look_proportional(const Mpoly *A, const Mpoly *B, const typename Kind::Context *ctx) {
  if (A->length != B->length || A->bits > 64) return false;
  const int64_t last = A->length - 1, at = last * ctx->words_for_bits[A->bits - 1];
  if (A->bits == B->bits && A->exps[0] - A->exps[at] != B->exps[0] - B->exps[at]) return false;
  return products_agree(A->coeffs[0], B->coeffs[last], B->coeffs[0], A->coeffs[last], Kind::modulus(ctx));
}

/// Whether B has a long coefficient at an end, and those at its ends allow that it divides A. The time then goes into
/// products of long integers, at which GMP is faster.
inline bool looks_like_long_divisor(const Host &host, const Integers::Mpoly *A, const Integers::Mpoly *B) {
  const Fmpz *first = B->coeffs, *last = B->coeffs + B->length - 1;
  auto is_long = [](const Fmpz *c) { return c->is_big() && std::abs(c->big().size) >= 12; };
  return (is_long(first) || is_long(last)) && host.fmpz_divisible(A->coeffs, first) &&
         host.fmpz_divisible(A->coeffs + A->length - 1, last);
}

/// Whether the four corners of A, which has two variables, allow that it is f(x) g(y). FLINT takes contents first, and
/// is then left with short problems in one variable. In a very small field the corners would often agree by chance.
template <class Kind, class Mpoly>
bool looks_separated(const Mpoly *A, const typename Kind::Context *ctx) {
  const uint64_t modulus = Kind::modulus(ctx);
  if (A->bits > 32 || ctx->words_for_bits[A->bits - 1] != 1 || (modulus != 0 && modulus < 16)) return false;
  const uint64_t *exps = A->exps, *end = exps + A->length;
  const uint64_t variables = UINT64_MAX >> (64 - A->bits * uint64_t(ctx->nvars));
  const uint64_t both = (exps[0] ^ end[-1]) & variables;
  if (both == 0) return false;
  const uint64_t one = both & UINT64_MAX >> (64 - (uint64_t(__builtin_ctzll(both)) / A->bits + 1) * A->bits);
  auto corner = [&](uint64_t change) {
    return std::find_if(exps, end, [&](uint64_t term) { return ((term ^ exps[0]) & variables) == change; }) - exps;
  };
  const int64_t i = corner(one), j = corner(both ^ one), last = A->length - 1;
  return i < last && j < last && products_agree(A->coeffs[0], A->coeffs[last], A->coeffs[i], A->coeffs[j], modulus);
}

/// In one variable FLINT packs short coefficients into one integer, and GMP's gcd of those is faster than ours.
inline bool has_short_coefficients(const Integers::Mpoly *A) {
  return std::all_of(A->coeffs, A->coeffs + A->length, [](Fmpz c) { return std::abs(c.word) < (1 << 26); });
}

/// The terms from which a gcd in one variable may be ours. The modulus is 0 over the integers.
inline int64_t enough_in_one_variable(uint64_t modulus, bool is_dense) {
  if (modulus == 0) return is_dense ? 80 : 200;
  if (modulus == 2) return 200;
  if (modulus < 64) return INT64_MAX;
  return modulus >> 50 ? 8000 : 600;
}

enum class Gain {
  NONE,
  /// FLINT is faster if the gcd is a term or an input, by a few microseconds, and far slower if it is a proper factor.
  IF_PROPER,
  SURE,
};

template <class Kind, class Mpoly>
Gain gain_on_gcd(const Host &host, const Mpoly *A, const Mpoly *B, const typename Kind::Context *ctx) {
  const int64_t shorter = std::min(A->length, B->length), terms = A->length + B->length;
  if (shorter < 2 || ((shorter < 256 || ctx->is_graded) && look_proportional<Kind>(A, B, ctx))) return Gain::NONE;
  const Shape shape(*ctx, A, B);
  const uint64_t modulus = Kind::modulus(ctx);
  if (shape.shared == 0 || !shape.fits) return Gain::NONE;
  if (shape.variables == 1) {
    const bool is_dense = shape.degree <= 8 * uint64_t(terms);
    if (shorter < 16 || terms < enough_in_one_variable(modulus, is_dense)) return Gain::NONE;
    if constexpr (std::is_same_v<Kind, Integers>) {
      if (has_short_coefficients(A) && has_short_coefficients(B)) return Gain::NONE;
    }
    return Gain::SURE;
  }
  if constexpr (std::is_same_v<Kind, Integers>) {
    if (looks_like_long_divisor(host, A, B) || looks_like_long_divisor(host, B, A)) return Gain::NONE;
  }
  // In a tiny field FLINT runs out of points, and moves to an extension.
  if (modulus != 0 && modulus <= 3 && shape.shared >= 2) return Gain::SURE;
  int64_t enough = shape.variables >= 6 ? 0 : shape.variables >= 4 ? 128 : 256;
  // In a graded ordering we have to sort the terms, and in a small field it is we who move to an extension.
  if (ctx->is_graded) enough = 4 * enough + 64;
  if (modulus != 0 && modulus < 64 && shape.variables == 2) enough = 4096;
  if (shape.shared >= 2 && terms >= enough && (shorter >= 8 || shape.variables >= 6)) return Gain::SURE;
  if (terms < (shape.variables == 2 ? 48 : 12)) return Gain::NONE;
  if (shape.variables == 2 && looks_separated<Kind>(A, ctx) && looks_separated<Kind>(B, ctx)) return Gain::NONE;
  return Gain::IF_PROPER;
}

/// Decides the gcds of a thread that gain only if they are proper, by those before them. A proper gcd pays for what we
/// would lose on a number of the others, whoever answered it. The answers do not depend on this.
class Credit {
 public:
  bool is_left() const { return calls_ > 0; }

  void note(int64_t gcd_terms, int64_t a_terms, int64_t b_terms) {
    const int64_t terms = a_terms + b_terms;
    // In longer inputs we also gain where one divides the other.
    const bool gains = gcd_terms > 1 && (terms >= 64 || (gcd_terms != a_terms && gcd_terms != b_terms));
    calls_ = std::clamp<int64_t>(calls_ + (gains ? std::min<int64_t>(terms / 8, 16) : -1), 0, 64);
  }

 private:
  int64_t calls_ = 0;
};

template <class Kind, class Mpoly>
bool gains_on_factoring(const Mpoly *A, const typename Kind::Context *ctx) {
  if (A->length < 3) return false;
  const Shape shape(*ctx, A);
  const uint64_t modulus = Kind::modulus(ctx);
  const bool is_tiny_field = modulus != 0 && modulus <= 3;
  if (!shape.fits || (is_tiny_field && A->length < 8)) return false;
  if (shape.variables == 1) {
    const uint64_t enough = modulus == 2 ? 32 : modulus != 0 && modulus < 64 ? 256 : 8;
    return shape.degree >= enough && A->length >= 5;
  }
  // A long and narrow input in two variables needs long products of series in a small extension.
  if (is_tiny_field && shape.variables == 2 && shape.degree / 32 > shape.least_degree) return false;
  if (shape.variables == 2 && shape.degree < 16 && looks_separated<Kind>(A, ctx)) return false;
  return A->length >= 5 || shape.variables >= 4;
}

/// FLINT's method is a sequence of gcds, and those come to us in any case.
template <class Kind, class Mpoly>
bool gains_on_squarefree_parts(const Mpoly *A, const typename Kind::Context *ctx) {
  if (A->length < 16) return false;
  const Shape shape(*ctx, A);
  const uint64_t modulus = Kind::modulus(ctx);
  // Where a derivative can vanish, FLINT's grouping depends on the course of its algorithm.
  if (!shape.fits || (modulus != 0 && modulus <= shape.degree)) return false;
  return shape.variables >= 5 || A->length >= 400;
}

}  // namespace spf::flint
