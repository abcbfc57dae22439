// The monomials of a polynomial of the library, packed and ordered as a ring of Singular has them.

#pragma once

#include "call.hpp"

namespace spf::singular {

/// Terms that are fetched at a time, so that their arrays stay in the cache.
inline constexpr size_t block_len = 2048;

/// With parameters, which are the last variables of f, a monomial in them follows each and breaks ties.
class Monomials {
 public:
  Monomials(const Poly &f, ring r)
      : r_(r),
        below_(parameters_of(r)),
        len_(f.size()),
        width_(size_t(r->ExpL_Size + (below_ ? below_->ExpL_Size : 0))),
        compared_(r->CmpL_Size + (below_ ? below_->CmpL_Size : 0)) {
    words_.reserve(len_ * width_);
    OwnedPoly term(p_One(r), {r}), inner(below_ ? p_One(below_) : nullptr, {below_});
    for (size_t start = 0; start < len_; start += block_len) {
      std::vector<int64_t> exponents = f.exponents({start, block_len}, context());
      const int64_t *next = exponents.data();
      for (size_t i = std::min(block_len, len_ - start); i != 0; i--) {
        pack(next, term.get(), r);
        if (below_) pack(next, inner.get(), below_);
      }
    }
  }

  void copy_to(poly term, size_t i) const { std::copy_n(&words_[i * width_], r_->ExpL_Size, term->exp); }

  void copy_parameters_to(poly term, size_t i) const {
    std::copy_n(&words_[i * width_] + r_->ExpL_Size, below_->ExpL_Size, term->exp);
  }

  /// Whether two differ in their parameters at most.
  bool share_variables(size_t i, size_t j) const {
    return std::equal(&words_[i * width_], &words_[i * width_] + r_->ExpL_Size, &words_[j * width_]);
  }

  size_t greatest() const {
    size_t best = 0;
    for (size_t i = 1; i < len_; i++) {
      if (is_greater(i, best)) best = i;
    }
    return best;
  }

  /// The numbers of the terms, greatest first.
  std::vector<size_t> descending() const {
    std::vector<size_t> order(len_);
    std::iota(order.begin(), order.end(), size_t(0));
    if (std::is_sorted(order.begin(), order.end(), [&](size_t i, size_t j) { return is_greater(i, j); })) return order;
    // The first words settle most comparisons, so they move with the number.
    struct Entry {
      unsigned long a, b, c;
      size_t i;
    };
    std::vector<Entry> entries;
    entries.reserve(len_);
    int last = compared_ - 1;
    for (size_t i : order) entries.push_back({key(i, 0), key(i, std::min(1, last)), key(i, std::min(2, last)), i});
    std::sort(entries.begin(), entries.end(), [&](const Entry &x, const Entry &y) {
      check_interrupt();
      return x.a != y.a ? x.a > y.a : x.b != y.b ? x.b > y.b : x.c != y.c ? x.c > y.c : is_greater(x.i, y.i);
    });
    std::transform(entries.begin(), entries.end(), order.begin(), [](const Entry &entry) { return entry.i; });
    return order;
  }

 private:
  /// A divisor's exponents always fit, but clearing denominators may raise those of the parameters.
  void pack(const int64_t *&exponent, poly term, ring r) {
    for (int v = 1; v <= rVar(r); v++, exponent++) {
      if (uint64_t(*exponent) > r->bitmask) throw Error(SPF_TOO_LARGE, "an exponent is past the bound of the ring");
      p_SetExp(term, v, long(*exponent), r);
    }
    p_Setm(term, r);
    words_.insert(words_.end(), term->exp, term->exp + r->ExpL_Size);
  }

  /// Singular compares monomials word by word, each word in the direction that the ring gives it.
  unsigned long key(size_t i, int word) const {
    int inner = word - r_->CmpL_Size;
    unsigned long value = words_[i * width_ + size_t(inner < 0 ? word : r_->ExpL_Size + inner)];
    return (inner < 0 ? r_->ordsgn[word] : below_->ordsgn[inner]) > 0 ? value : ~value;
  }

  bool is_greater(size_t i, size_t j) const {
    for (int word = 0; word < compared_; word++) {
      if (key(i, word) != key(j, word)) return key(i, word) > key(j, word);
    }
    return false;
  }

  ring r_, below_;
  size_t len_, width_;
  int compared_;
  std::vector<unsigned long> words_;
};

}  // namespace spf::singular
