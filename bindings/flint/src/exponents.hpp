// FLINT's packed exponents. A term has a field of `bits` bits for each variable, and in a graded ordering one more for
// the total degree. A field lies within a word, or takes several whole words.

#pragma once

#include <sparsefactor.hpp>

#include "abi.hpp"

namespace spf::flint {

/// An array that is not zeroed, and lies on the stack if it is short.
template <class T, size_t Inline = 64>
class Buffer {
 public:
  explicit Buffer(size_t size) : heap_(size > Inline ? new T[size] : nullptr), size_(size) {}

  T *data() { return heap_ ? heap_.get() : inline_; }
  const T *data() const { return heap_ ? heap_.get() : inline_; }
  size_t size() const { return size_; }
  T &operator[](size_t i) { return data()[i]; }
  const T &operator[](size_t i) const { return data()[i]; }

 private:
  std::unique_ptr<T[]> heap_;
  size_t size_;
  T inline_[Inline];
};

struct Field {
  uint32_t word, shift;
};

class Packing {
 public:
  Packing(const Ctx &ctx, uint64_t bits)
      : ctx_(ctx), bits_(uint32_t(bits)), per_word_(bits <= 64 ? 64 / bits_ : 1), span_((bits_ + 63) / 64),
        words_((uint32_t(ctx.nfields) + per_word_ - 1) / per_word_ * span_) {}

  /// The words of a term.
  size_t words() const { return words_; }

  /// For each variable, ORs its exponents into `bounds`, which gives at most twice its degree. An exponent past a word
  /// counts as the greatest word.
  void gather(const uint64_t *packed, size_t len, uint64_t *bounds) const {
    Buffer<uint64_t> all(words_);
    for (size_t w = 0; w < words_; w++) all[w] = 0;
    for (const uint64_t *end = packed + len * words_; packed != end; packed += words_) {
      for (size_t w = 0; w < words_; w++) all[w] |= packed[w];
    }
    for (size_t v = 0; v < size_t(ctx_.nvars); v++) {
      Field at = of_variable(v);
      bounds[v] |= all[at.word] >> at.shift & mask();
      for (size_t w = 1; w < span_; w++) bounds[v] |= all[at.word + w] ? UINT64_MAX : 0;
    }
  }

  /// Writes a row for each term, with the exponents of these variables.
  void unpack(const uint64_t *packed, size_t len, Span<uint32_t> variables, int64_t *__restrict rows) const {
    Buffer<Field> fields(variables.size());
    for (size_t i = 0; i < variables.size(); i++) fields[i] = of_variable(variables[i]);
    Span<Field> all(fields);
    const uint64_t mask = this->mask();
    for (const uint64_t *end = packed + len * words_; packed != end; packed += words_) {
      for (Field at : all) *rows++ = int64_t(packed[at.word] >> at.shift & mask);
    }
  }

  /// The inverse of `unpack`. Each exponent and total degree must fit a field.
  void pack(const int64_t *rows, size_t len, Span<uint32_t> variables, uint64_t *__restrict packed) const {
    Buffer<Field> fields(variables.size());
    for (size_t i = 0; i < variables.size(); i++) fields[i] = of_variable(variables[i]);
    Span<Field> all(fields);
    const Field top = field(uint32_t(ctx_.nvars));
    std::fill_n(packed, len * words_, 0);
    for (const uint64_t *end = packed + len * words_; packed != end; packed += words_) {
      uint64_t degree = 0;
      for (Field at : all) {
        degree += uint64_t(*rows);
        packed[at.word] |= uint64_t(*rows++) << at.shift;
      }
      if (ctx_.is_graded) packed[top.word] |= degree << top.shift;
    }
  }

 private:
  uint64_t mask() const { return bits_ < 64 ? (uint64_t(1) << bits_) - 1 : UINT64_MAX; }
  Field field(uint32_t i) const { return {i / per_word_ * span_, i % per_word_ * bits_}; }
  Field of_variable(size_t v) const { return field(uint32_t(ctx_.is_reversed ? v : size_t(ctx_.nvars) - 1 - v)); }

  const Ctx &ctx_;
  uint32_t bits_, per_word_, span_, words_;
};

/// The variables that occur in the inputs of a call. Our ring has only those, so a large context costs nothing.
class Support {
 public:
  template <class Mpoly>
  Support(const Ctx &ctx, std::initializer_list<const Mpoly *> inputs)
      : variables_(size_t(ctx.nvars)), bounds_(size_t(ctx.nvars)) {
    std::fill_n(bounds_.data(), bounds_.size(), 0);
    for (const Mpoly *A : inputs) Packing(ctx, A->bits).gather(A->exps, size_t(A->length), bounds_.data());
    for (size_t v = 0; v < bounds_.size(); v++) {
      if (bounds_[v] == 0) continue;
      degree_ = std::max(degree_, bounds_[v]);
      variables_[size_++] = uint32_t(v);
    }
  }

  Span<uint32_t> variables() const { return {variables_.data(), size_}; }
  size_t size() const { return size_; }
  /// Between the greatest exponent and twice that.
  uint64_t degree() const { return degree_; }

 private:
  Buffer<uint32_t> variables_;
  Buffer<uint64_t> bounds_;
  size_t size_ = 0;
  uint64_t degree_ = 0;
};

}  // namespace spf::flint
