// Puts the terms of a graded ordering in lex order, by a radix sort. The library would sort them by comparisons, which
// costs more than most gcds that turn out to be 1.

#pragma once

#include <numeric>
#include <vector>

#include "exponents.hpp"

namespace spf::flint {

inline unsigned bit_width(uint64_t n) { return n ? 64 - unsigned(__builtin_clzll(n)) : 0; }

/// The numbers of `len` distinct rows of exponents, greatest row first. It is empty, and the sort is left to the
/// library, for a few rows or if a row and its number do not fit a word.
inline std::vector<uint64_t> lex_order(const int64_t *rows, size_t len, size_t nvars) {
  if (len < 64) return {};
  Buffer<uint64_t> widths(nvars);
  std::fill_n(widths.data(), nvars, 0);
  for (size_t i = 0; i < len; i++) {
    for (size_t v = 0; v < nvars; v++) widths[v] |= uint64_t(rows[i * nvars + v]);
  }
  const unsigned low = bit_width(len);
  uint64_t high = low;
  for (size_t v = 0; v < nvars; v++) high += widths[v] = bit_width(widths[v]);
  if (high > 64 || high == low) return {};

  std::vector<uint64_t> keys(len), sorted(len);
  for (size_t i = 0; i < len; i++) {
    uint64_t key = 0;
    for (size_t v = 0; v < nvars; v++) key = key << widths[v] | uint64_t(rows[i * nvars + v]);
    keys[i] = ~key << low | i;
  }
  constexpr unsigned MAX_DIGIT = 11;
  const uint64_t widest = std::min(low, MAX_DIGIT), passes = (high - low + widest - 1) / widest;
  const uint64_t digit = (high - low + passes - 1) / passes, mask = (uint64_t(1) << digit) - 1;
  uint32_t places[1 << MAX_DIGIT];
  for (uint64_t shift = low; shift < high; shift += digit) {
    std::fill_n(places, mask + 1, 0);
    for (uint64_t key : keys) places[key >> shift & mask]++;
    std::exclusive_scan(places, places + mask + 1, places, uint32_t(0));
    for (uint64_t key : keys) sorted[places[key >> shift & mask]++] = key;
    keys.swap(sorted);
  }
  for (uint64_t &key : keys) key &= (uint64_t(1) << low) - 1;
  return keys;
}

}  // namespace spf::flint
