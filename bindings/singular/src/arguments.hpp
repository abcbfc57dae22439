// The arguments of a call from the interpreter.

#pragma once

#include "integers.hpp"
#include "tokens.hpp"

namespace spf::singular {

/// Conversions and built-ins take single values, so the chain of arguments is cut, and joined again for its owner.
class Arguments {
 public:
  Arguments(leftv chain, size_t least, const char *usage, size_t most = 2) {
    for (leftv argument = chain; argument; argument = argument->next) {
      if (size_ < values_.size()) values_[size_] = argument;
      size_++;
    }
    if (size_ < least || size_ > most) throw std::invalid_argument(std::string("expected ") + usage);
    chain->next = nullptr;
  }
  Arguments(const Arguments &) = delete;
  Arguments &operator=(const Arguments &) = delete;
  ~Arguments() { values_[0]->next = values_[1]; }

  size_t size() const { return size_; }
  int type(size_t i) const { return values_[i]->Typ(); }
  void *data(size_t i) const { return values_[i]->Data(); }

  /// A sum arrives as a `polyBucket`.
  bool is_poly(size_t i) const { return type(i) == tokens.poly || type(i) == tokens.bucket; }
  bool converts_to(size_t i, int target) const { return iiTestConvert(type(i), target) != 0; }

  /// Argument i as a value of a type that it converts to. The conversion may consume it, so call this once.
  void *as(size_t i, int target) {
    leftv value = values_[i];
    if (int from = type(i); from != target) {
      value = &converted_[i];
      if (iiConvert(from, target, iiTestConvert(from, target), values_[i], value)) {
        throw std::invalid_argument(std::string("expected `") + Tok2Cmdname(target) + "`");
      }
    }
    void *data = value->Data();
    if (errorreported) throw std::invalid_argument("an argument has no value");
    return data;
  }

  uint64_t as_word(size_t i) {
    if (converts_to(i, tokens.bigint)) {
      Mpz value(static_cast<number>(as(i, tokens.bigint)), coeffs_BIGINT);
      if (mpz_fits_ulong_p(value.get())) return mpz_get_ui(value.get());
    }
    throw std::invalid_argument("the value must be an `int` or a `bigint` from 0 to 2^64 - 1");
  }

  /// Hands the arguments to the built-in with this token, which also reports wrong types.
  BOOLEAN call_builtin(leftv result, int token) {
    if (size_ == 1) return iiExprArith1(result, values_[0], token);
    return iiExprArith2(result, values_[0], token, values_[1], /* proccall: */ TRUE);
  }

 private:
  std::array<leftv, 2> values_{};
  std::array<Value, 2> converted_;
  size_t size_ = 0;
};

}  // namespace spf::singular
