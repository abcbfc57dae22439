// The monomials of a polynomial of the library, packed and ordered as a ring of Singular has them.

#pragma once

#include "call.hpp"

namespace spf::singular {

/// Terms that are fetched at a time, so that their arrays stay in the cache.
inline constexpr size_t block_len = 2048;

class Monomials {
 public:
  /// f divides a polynomial of r, so its exponents fit.
  Monomials(const Poly &f, ring r) : r_(r), len_(f.size()), width_(size_t(r->ExpL_Size)) {
    words_.reserve(len_ * width_);
    OwnedPoly term(p_One(r), {r});
    for (size_t start = 0; start < len_; start += block_len) {
      std::vector<int64_t> exponents = f.exponents({start, block_len}, context());
      for (size_t i = 0; i < exponents.size(); i += size_t(rVar(r))) {
        for (int v = 0; v < rVar(r); v++) p_SetExp(term.get(), v + 1, long(exponents[i + size_t(v)]), r);
        p_Setm(term.get(), r);
        words_.insert(words_.end(), term->exp, term->exp + width_);
      }
    }
  }

  void copy_to(poly term, size_t i) const { std::copy_n(&words_[i * width_], width_, term->exp); }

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
    int last = r_->CmpL_Size - 1;
    for (size_t i : order) entries.push_back({key(i, 0), key(i, std::min(1, last)), key(i, std::min(2, last)), i});
    std::sort(entries.begin(), entries.end(), [&](const Entry &x, const Entry &y) {
      check_interrupt();
      return x.a != y.a ? x.a > y.a : x.b != y.b ? x.b > y.b : x.c != y.c ? x.c > y.c : is_greater(x.i, y.i);
    });
    std::transform(entries.begin(), entries.end(), order.begin(), [](const Entry &entry) { return entry.i; });
    return order;
  }

 private:
  /// Singular compares monomials word by word, each word in the direction that the ring gives it.
  unsigned long key(size_t i, int word) const {
    unsigned long value = words_[i * width_ + size_t(word)];
    return r_->ordsgn[word] > 0 ? value : ~value;
  }

  bool is_greater(size_t i, size_t j) const {
    for (int word = 0; word < r_->CmpL_Size; word++) {
      if (key(i, word) != key(j, word)) return key(i, word) > key(j, word);
    }
    return false;
  }

  ring r_;
  size_t len_, width_;
  std::vector<unsigned long> words_;
};

}  // namespace spf::singular
