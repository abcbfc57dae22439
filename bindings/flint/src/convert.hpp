// Polynomials from and to FLINT. What FLINT will own is allocated by FLINT's functions, and so by its allocator.

#pragma once

#include <map>

#include "exponents.hpp"
#include "order.hpp"

namespace spf::flint {

/// The rings that a thread has met, since making one tests its prime.
class Rings {
 public:
  /// Over ZZ for the modulus 0. The ring is empty if the modulus is no prime.
  const Ring &get(uint64_t modulus, size_t nvars, Context &ctx) {
    auto found = rings_.find({modulus, nvars});
    if (found != rings_.end()) return found->second;
    if (rings_.size() == CAPACITY) rings_.clear();
    std::vector<std::string> names(nvars);
    for (size_t i = 0; i < nvars; i++) names[i] = "x" + std::to_string(i);
    Ring ring;
    try {
      ring = Ring(modulus ? "GF(" + std::to_string(modulus) + ")" : "ZZ", names, ctx);
    } catch (const Error &error) {
      if (error.status() != SPF_INVALID_ARGUMENT) throw;
    }
    return rings_[{modulus, nvars}] = ring;
  }

 private:
  static constexpr size_t CAPACITY = 256;
  std::map<std::pair<uint64_t, size_t>, Ring> rings_;
};

/// The conversions of one call.
template <class Kind>
class Converter {
  static constexpr bool is_modular = std::is_same_v<Kind, Residues>;
  using Mpoly = typename Kind::Mpoly;

 public:
  /// A polynomial of FLINT's that we own. Results are made in these and moved out last, so arguments may alias.
  class Owned : public Mpoly {
   public:
    explicit Owned(const Converter &owner) : owner_(owner) { owner.flint_.init(this, owner.flint_ctx_); }
    Owned(Owned &&other) : Owned(other.owner_) { other.move_to(this); }
    ~Owned() { owner_.flint_.clear(this, owner_.flint_ctx_); }

    void move_to(Mpoly *A) { std::swap(*static_cast<Mpoly *>(this), *A); }

   private:
    const Converter &owner_;
  };

  Converter(const Host &host, const typename Kind::Context *flint_ctx, const Support &support, const Ring &ring,
            Context &ctx)
      : host_(host), flint_(host), flint_ctx_(flint_ctx), variables_(support.variables()), ring_(ring), ctx_(ctx) {}

  Poly read(const Mpoly *A) const {
    const size_t len = size_t(A->length);
    Buffer<int64_t, 512> rows(len * variables_.size());
    const Packing packing(*flint_ctx_, A->bits);
    packing.unpack(A->exps, len, nullptr, variables_, rows.data());
    std::vector<uint64_t> order;
    if (flint_ctx_->ordering != LEX) order = lex_order(rows.data(), len, variables_.size());
    if (order.empty()) return from_terms(rows, A->coeffs, len);
    packing.unpack(A->exps, len, order.data(), variables_, rows.data());
    Buffer<std::remove_pointer_t<decltype(A->coeffs)>> coeffs(len);
    for (size_t i = 0; i < len; i++) coeffs[i] = A->coeffs[order[i]];
    return from_terms(rows, coeffs.data(), len);
  }

  /// f, which divides a polynomial whose exponents have this many bits.
  Owned write(const Poly &f, uint64_t bits) const {
    const size_t len = f.size();
    Buffer<int64_t, 512> rows(len * variables_.size());
    ctx_.call(spf_poly_exponents, f.get(), size_t(0), len, rows.data());
    Owned A(*this);
    flint_.fit_length_reset_bits(&A, int64_t(len), bits, flint_ctx_);
    Packing(*flint_ctx_, bits).pack(rows.data(), len, variables_, A.exps);
    if constexpr (is_modular) ctx_.call(spf_poly_coefficients_u64, f.get(), size_t(0), len, A.coeffs);
    else write_integers(A.coeffs, f);
    A.length = int64_t(len);
    if (flint_ctx_->ordering != LEX) flint_.sort_terms(&A, flint_ctx_);
    return A;
  }

  Owned copy(const Mpoly *A) const {
    Owned B(*this);
    flint_.set(&B, A, flint_ctx_);
    return B;
  }

  /// Our answers are normalized in lex order, and FLINT's in the order of its context. This makes A positive or monic
  /// there, and multiplies the others by the unit that it took from A.
  void normalize(Mpoly *A, std::initializer_list<Mpoly *> others = {}) const {
    const auto leading = A->coeffs[0];
    if constexpr (is_modular) {
      if (leading == 1) return;
      host_.nmod_mpoly_make_monic(A, A, flint_ctx_);
      for (Mpoly *B : others) host_.nmod_mpoly_scalar_mul_ui(B, B, leading, flint_ctx_);
    } else if (leading.is_negative()) {
      host_.fmpz_mpoly_neg(A, A, flint_ctx_);
      for (Mpoly *B : others) host_.fmpz_mpoly_neg(B, B, flint_ctx_);
    }
  }

 private:
  Poly from_terms(Span<int64_t> rows, const uint64_t *coeffs, size_t len) const {
    return ring_.from_terms_u64(rows, {coeffs, len}, ctx_);
  }

  Poly from_terms(Span<int64_t> rows, const Fmpz *coeffs, size_t len) const {
    size_t big_limbs = 0;
    for (Fmpz c : Span<Fmpz>(coeffs, len)) big_limbs += c.is_big() ? detail::magnitude(c.big().size) : 0;
    if (big_limbs == 0) return ring_.from_terms_i64(rows, {&coeffs->word, len}, ctx_);
    Buffer<int64_t> sizes(len);
    Buffer<uint64_t, 256> limbs(len + big_limbs);
    uint64_t *next = limbs.data();
    for (size_t i = 0; i < len; i++) {
      const Fmpz c = coeffs[i];
      sizes[i] = c.is_big() ? c.big().size : c.word < 0 ? -1 : 1;
      if (c.is_big()) next = std::copy_n(c.big().limbs, detail::magnitude(sizes[i]), next);
      else *next++ = detail::magnitude(c.word);
    }
    return ring_.from_terms_limbs(rows, sizes, {limbs.data(), size_t(next - limbs.data())}, ctx_);
  }

  /// Writes the coefficients of f over zeros.
  void write_integers(Fmpz *coeffs, const Poly &f) const {
    const size_t len = f.size();
    size_t count;
    ctx_.call(spf_poly_limb_count, f.get(), size_t(0), len, &count);
    Buffer<int64_t> sizes(len);
    Buffer<uint64_t, 256> limbs(count);
    ctx_.call(spf_poly_coefficients_limbs, f.get(), size_t(0), len, sizes.data(), limbs.data(), count);
    const uint64_t *next = limbs.data();
    for (size_t i = 0; i < len; i++) {
      const size_t size = detail::magnitude(sizes[i]);
      if (size == 1 && *next <= uint64_t(Fmpz::MAX_SMALL)) {
        coeffs[i].word = sizes[i] * int64_t(*next);
      } else {
        host_.fmpz_set_ui_array(coeffs + i, next, int64_t(size));
        if (sizes[i] < 0) host_.fmpz_neg(coeffs + i, coeffs + i);
      }
      next += size;
    }
  }

  const Host &host_;
  const Functions<Kind> &flint_;
  const typename Kind::Context *flint_ctx_;
  Span<uint32_t> variables_;
  const Ring &ring_;
  Context &ctx_;
};

}  // namespace spf::flint
