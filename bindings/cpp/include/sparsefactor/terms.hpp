// Polynomials from their terms, and a range over those.
// A part of sparsefactor.hpp, which is the header to include. MIT OR Apache-2.0.

#ifndef SPARSEFACTOR_TERMS_HPP
#define SPARSEFACTOR_TERMS_HPP

#include "poly.hpp"

namespace spf {

/// The terms of a polynomial. An iterator fetches them in blocks, and holds one at a time.
class Terms {
 public:
  class iterator {
   public:
    using iterator_category = std::input_iterator_tag;
    using value_type = Term;
    using difference_type = std::ptrdiff_t;
    using pointer = const Term *;
    using reference = const Term &;

    iterator() = default;
    const Term &operator*() const noexcept { return term_; }
    const Term *operator->() const noexcept { return &term_; }
    iterator &operator++() {
      index_++;
      load();
      return *this;
    }
    iterator operator++(int) {
      iterator before = *this;
      ++*this;
      return before;
    }
    friend bool operator==(const iterator &a, const iterator &b) noexcept { return a.index_ == b.index_; }
    friend bool operator!=(const iterator &a, const iterator &b) noexcept { return !(a == b); }

   private:
    /// Enough terms to hide the cost of a call, and few enough to stay in the cache.
    static constexpr size_t block_len = 512;

    struct Block {
      std::vector<int64_t> exponents;
      Limbs coefficients;
    };

    iterator(const Terms &terms, size_t index) : f_(terms.f_), ctx_(terms.ctx_), index_(index), len_(f_.size()) {
      term_.exponents.resize(f_.ring().nvars());
      term_.coefficient.resize(f_.ring().coefficient_width());
      load();
    }

    void load() {
      if (index_ >= len_) return;
      size_t row = index_ % block_len, nvars = term_.exponents.size(), width = term_.coefficient.size();
      if (row == 0) {
        Slice slice{index_, block_len};
        block_ = std::make_shared<Block>(Block{f_.exponents(slice, *ctx_), f_.coefficients_limbs(slice, *ctx_)});
        limb_ = 0;
      }
      std::copy_n(block_->exponents.data() + row * nvars, nvars, term_.exponents.data());
      for (size_t i = 0; i < width; i++) {
        int64_t size = block_->coefficients.sizes[row * width + i];
        Span<uint64_t> limbs(block_->coefficients.limbs.data() + limb_, detail::magnitude(size));
        term_.coefficient[i].assign(size < 0, limbs);
        limb_ += limbs.size();
      }
    }

    friend class Terms;
    Poly f_;
    Context *ctx_ = nullptr;
    size_t index_ = 0, len_ = 0, limb_ = 0;
    std::shared_ptr<const Block> block_;
    Term term_;
  };

  iterator begin() const { return iterator(*this, 0); }
  iterator end() const {
    iterator past;
    past.index_ = size();
    return past;
  }
  size_t size() const noexcept { return f_.size(); }

 private:
  Terms(Poly f, Context &ctx) noexcept : f_(std::move(f)), ctx_(&ctx) {}

  friend class Poly;
  Poly f_;
  Context *ctx_;
};

inline Poly Ring::from_terms(Span<Term> terms, Context &ctx) const {
  std::vector<int64_t> exponents;
  Limbs coefficients;
  for (const Term &term : terms) {
    detail::require(count_terms(term.exponents.size(), term.coefficient.size()) == 1,
                    "a term needs nvars() exponents and coefficient_width() integers");
    exponents.insert(exponents.end(), term.exponents.begin(), term.exponents.end());
    for (const Integer &n : term.coefficient) coefficients.push_back(n);
  }
  return from_terms_limbs(exponents, coefficients.sizes, coefficients.limbs, ctx);
}

inline Poly Ring::from_terms_i64(Span<int64_t> exponents, Span<int64_t> coefficients, Context &ctx) const {
  size_t len = count_terms(exponents.size(), coefficients.size());
  return detail::make(ctx, *this, spf_poly_from_terms_i64, get(), len, exponents.data(), coefficients.data());
}

inline Poly Ring::from_terms_u64(Span<int64_t> exponents, Span<uint64_t> coefficients, Context &ctx) const {
  size_t len = count_terms(exponents.size(), coefficients.size());
  return detail::make(ctx, *this, spf_poly_from_terms_u64, get(), len, exponents.data(), coefficients.data());
}

inline Poly Ring::from_terms_limbs(Span<int64_t> exponents, Span<int64_t> sizes, Span<uint64_t> limbs,
                                   Context &ctx) const {
  size_t len = count_terms(exponents.size(), sizes.size());
  return detail::make(ctx, *this, spf_poly_from_terms_limbs, get(), len, exponents.data(), sizes.data(), limbs.data(),
                      limbs.size());
}

inline Terms Poly::terms(Context &ctx) const {
  detail::require(get() != nullptr, "the polynomial is empty");
  if (ring_.nparameters() != 0) {
    throw Error(SPF_UNSUPPORTED, "with parameters, a coefficient is no list of integers: use Poly::coefficient");
  }
  return Terms(*this, ctx);
}

inline std::string Integer::to_string(Context &ctx) const {
  std::string sign = negative_ ? "-" : "";
  if (limbs_.size() <= 1) return sign + std::to_string(limbs_.empty() ? 0 : limbs_[0]);
  return sign + Ring("ZZ", {}, ctx).from_terms_limbs({}, {int64_t(limbs_.size())}, limbs_, ctx).to_string(ctx);
}

}  // namespace spf

#endif  // SPARSEFACTOR_TERMS_HPP
