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

  /// Writes a row for each term, with the exponents of these variables. `order` is null, or numbers the terms.
  void unpack(const uint64_t *packed, size_t len, const uint64_t *order, Span<uint32_t> variables,
              int64_t *__restrict rows) const {
    Buffer<Field> fields(variables.size());
    for (size_t i = 0; i < variables.size(); i++) fields[i] = of_variable(variables[i]);
    Span<Field> all(fields);
    const uint64_t mask = this->mask();
    for (size_t i = 0; i < len; i++) {
      const uint64_t *term = packed + (order ? order[i] : i) * words_;
      for (Field at : all) *rows++ = int64_t(term[at.word] >> at.shift & mask);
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

/// What one variable does in a polynomial.
struct Use {
  /// Between its greatest exponent and twice that, or the greatest word if an exponent is past that.
  uint64_t bound;
  /// Whether its exponent differs between terms.
  bool varies;
};

/// Gives the use of each variable in the order of the fields, at a step for each word and each field. It allocates
/// nothing, so an interrupt may leave it at any point.
class Uses {
 public:
  template <class Mpoly>
  Uses(const Ctx &ctx, const Mpoly *A)
      : next_(A->exps), bits_(A->bits), len_(size_t(A->length)),
        words_(bits_ <= 64 ? size_t(ctx.words_for_bits[bits_ - 1]) : bits_ / 64 * size_t(ctx.nfields)) {}

  Use next() {
    if (left_ < bits_) load();
    if (bits_ < 64) {
      const uint64_t mask = (uint64_t(1) << bits_) - 1, shift = 64 - left_;
      left_ -= bits_;
      return {any_ >> shift & mask, ((any_ ^ all_) >> shift & mask) != 0};
    }
    Use use{any_, any_ != all_};
    for (size_t high = 1; high < bits_ / 64; high++) {
      load();
      if (any_) use.bound = UINT64_MAX;
    }
    left_ = 0;
    return use;
  }

 private:
  void load() {
    uint64_t any = 0, all = UINT64_MAX;
    for (size_t i = 0; i < len_; i++) any |= next_[i * words_], all &= next_[i * words_];
    any_ = any, all_ = all, left_ = 64, next_++;
  }

  const uint64_t *next_;
  uint64_t bits_, any_ = 0, all_ = 0, left_ = 0;
  size_t len_, words_;
};

/// The variables that occur in the inputs of a call. Our ring has only those, so a large context costs little.
class Support {
 public:
  /// B is null for one input.
  template <class Mpoly>
  Support(const Ctx &ctx, const Mpoly *A, const Mpoly *B) : variables_(size_t(ctx.nvars)) {
    Uses a(ctx, A), b(ctx, B ? B : A);
    for (int64_t i = 0; i < ctx.nvars; i++) {
      const bool occurs = a.next().bound | (B ? b.next().bound : 0);
      if (occurs) variables_[size_++] = uint32_t(ctx.is_reversed ? i : ctx.nvars - 1 - i);
    }
    if (!ctx.is_reversed) std::reverse(variables_.data(), variables_.data() + size_);
  }

  Span<uint32_t> variables() const { return {variables_.data(), size_}; }
  size_t size() const { return size_; }

 private:
  Buffer<uint32_t> variables_;
  size_t size_ = 0;
};

}  // namespace spf::flint
