// Each kind of Singular's coefficients as a domain of the library, and its numbers as the integers of a term array.

#pragma once

#include "integers.hpp"

namespace spf::singular {

/// Parameters are variables to the library, so the numbers that cross are those of the field below them.
inline coeffs ground_of(coeffs cf) { return nCoeff_is_transExt(cf) ? cf->extRing->cf : cf; }

class Coefficients {
 public:
  /// The reference keeps `cf` alive, so that no other domain takes its address.
  explicit Coefficients(coeffs domain) : cf(nCopyCoeff(domain)), ground(ground_of(domain)) {}
  Coefficients(const Coefficients &) = delete;
  Coefficients &operator=(const Coefficients &) = delete;
  virtual ~Coefficients() { nKillChar(cf); }

  /// As spf_ring_new reads it.
  virtual std::string domain() const = 0;
  /// Appends n * multiplier. Only over Q is that other than 1.
  virtual void write(number n, Mpz &multiplier, Limbs &out) const = 0;
  virtual number read(Cursor &in) const = 0;

  const coeffs cf, ground;
};

// A rational is a tagged word, or else a GMP integer with a denominator or without.
inline bool is_word(number q) { return SR_HDL(q) & SR_INT; }
inline bool has_denominator(number q) { return !is_word(q) && q->s != 3; }

inline std::string text_of(mpz_srcptr n) {
  std::vector<char> digits(mpz_sizeinbase(n, 10) + 2);
  return mpz_get_str(digits.data(), 10, n);
}

/// A number of Q or Z/p.
inline std::string text_of(number n, coeffs cf) {
  if (nCoeff_is_Zp(cf)) return std::to_string(n_Int(n, cf));
  if (is_word(n)) return std::to_string(SR_TO_INT(n));
  return has_denominator(n) ? text_of(n->z) + "/" + text_of(n->n) : text_of(n->z);
}

/// Q or Z/p.
inline std::string prime_field(coeffs cf) {
  return n_GetChar(cf) == 0 ? "QQ" : "GF(" + std::to_string(n_GetChar(cf)) + ")";
}

/// `integer`, and `(integer, p)`. A number is a GMP integer or, in some builds, a tagged word.
class Integers final : public Coefficients {
 public:
  using Coefficients::Coefficients;

  std::string domain() const override { return nCoeff_is_Z(cf) ? "ZZ" : "GF(" + text_of(cf->modNumber) + ")"; }
  void write(number n, Mpz &, Limbs &out) const override {
    is_word(n) ? append(out, SR_TO_INT(n)) : append(out, reinterpret_cast<mpz_srcptr>(n));
  }
  number read(Cursor &in) const override { return in.next_number(cf); }
};

/// Z/p, for p below 2^31. A number is the residue itself.
class Residues final : public Coefficients {
 public:
  using Coefficients::Coefficients;

  std::string domain() const override { return prime_field(ground); }
  void write(number n, Mpz &, Limbs &out) const override { append(out, long(n)); }
  number read(Cursor &in) const override { return in.next_number(ground); }
};

inline void include_denominator(Mpz &common, number q) {
  if (has_denominator(q) && !mpz_divisible_p(common.get(), q->n)) mpz_lcm(common.get(), common.get(), q->n);
}

/// Appends q * common, which is an integer.
inline void append_cleared(Limbs &out, number q, Mpz &common) {
  if (common.is_one()) return is_word(q) ? append(out, SR_TO_INT(q)) : append(out, q->z);
  Mpz scaled;
  is_word(q) ? mpz_mul_si(scaled.get(), common.get(), SR_TO_INT(q)) : mpz_mul(scaled.get(), common.get(), q->z);
  if (has_denominator(q)) mpz_divexact(scaled.get(), scaled.get(), q->n);
  append(out, scaled.get());
}

/// Q crosses as Z, with the denominators cleared. That halves the arrays, and spares a gcd for each term.
class Rationals final : public Coefficients {
 public:
  using Coefficients::Coefficients;

  std::string domain() const override { return "ZZ"; }
  void write(number q, Mpz &multiplier, Limbs &out) const override { append_cleared(out, q, multiplier); }
  number read(Cursor &in) const override { return in.next_number(ground); }
};

/// Q or Z/p with a `minpoly`. A number is a polynomial in the parameter.
class Extension final : public Coefficients {
 public:
  explicit Extension(coeffs domain)
      : Coefficients(domain),
        r_(cf->extRing),
        is_rational_(nCoeff_is_Q(r_->cf)),
        coordinates_(power(r_->qideal->m[0])) {}

  std::string domain() const override {
    std::string modulus;
    for (poly term = r_->qideal->m[0]; term; pIter(term)) {
      modulus += "+(" + text_of(pGetCoeff(term), r_->cf) + ")*a^" + std::to_string(power(term));
    }
    return prime_field(r_->cf) + "[a]/(" + modulus.substr(1) + ")";
  }

  void write(number n, Mpz &, Limbs &out) const override {
    // Singular reduces every product by the minpoly, but not every number: the parameter may have degree 1.
    OwnedPoly reduced(nullptr, {r_});
    if (power(poly(n)) >= coordinates_.size()) {
      OwnedPoly one(p_One(r_), {r_});
      reduced.reset(poly(n_Mult(n, number(one.get()), cf)));
      n = number(reduced.get());
    }
    std::fill(coordinates_.begin(), coordinates_.end(), is_rational_ ? INT_TO_SR(0) : number(0));
    for (poly term = poly(n); term; pIter(term)) coordinates_.at(power(term)) = pGetCoeff(term);
    if (is_rational_) return write_over_one_denominator(out);
    for (number c : coordinates_) append(out, n_Int(c, r_->cf));
  }

  number read(Cursor &in) const override {
    for (number &c : coordinates_) c = in.next_number(r_->cf);
    if (is_rational_) {
      number denominator = in.next_number(r_->cf);
      for (number &c : coordinates_) {
        number numerator = std::exchange(c, n_Div(c, denominator, r_->cf));
        n_Normalize(c, r_->cf);
        n_Delete(&numerator, r_->cf);
      }
      n_Delete(&denominator, r_->cf);
    }
    poly sum = nullptr;
    for (size_t i = 0; i < coordinates_.size(); i++) {
      poly term = p_NSet(coordinates_[i], r_);
      if (!term) continue;
      p_SetExp(term, 1, i, r_);
      p_Setm(term, r_);
      pNext(term) = std::exchange(sum, term);
    }
    return number(sum);
  }

 private:
  size_t power(poly term) const { return size_t(p_GetExp(term, 1, r_)); }

  void write_over_one_denominator(Limbs &out) const {
    Mpz common(1);
    for (number q : coordinates_) include_denominator(common, q);
    for (number q : coordinates_) append_cleared(out, q, common);
    append(out, common.get());
  }

  ring r_;
  bool is_rational_;
  /// Scratch space, which owns nothing.
  mutable std::vector<number> coordinates_;
};

/// `(q, a)` for a prime power q below 2^16. A number is a logarithm, at most q, so tables convert it.
class SmallField final : public Coefficients {
 public:
  explicit SmallField(coeffs domain) : Coefficients(domain), p_(cf->m_nfCharP), codes_(size_t(cf->m_nfCharQ) + 1) {
    number a = n_Param(1, cf);
    for (long code = 0; code < cf->m_nfCharQ; code++) {
      number n = n_Init(code % p_, cf);
      if (code >= p_) n = n_Add(n, n_Mult(numbers_[size_t(code / p_)], a, cf), cf);
      numbers_.push_back(n);
      codes_.at(size_t(n)) = code;
    }
    for (long size = 1; size < cf->m_nfCharQ; size *= p_) degree_++;
  }

  std::string domain() const override {
    number top;
    n_Power(n_Param(1, cf), degree_, &top, cf);
    std::string modulus = "a^" + std::to_string(degree_);
    long code = codes_[size_t(top)];
    for (int i = 0; i < degree_; i++, code /= p_) {
      modulus += "-" + std::to_string(code % p_) + "*a^" + std::to_string(i);
    }
    return "GF(" + std::to_string(p_) + ")[a]/(" + modulus + ")";
  }

  void write(number n, Mpz &, Limbs &out) const override {
    long code = codes_[size_t(n)];
    for (int i = 0; i < degree_; i++, code /= p_) append(out, code % p_);
  }

  number read(Cursor &in) const override {
    long code = 0, place = 1;
    for (int i = 0; i < degree_; i++, place *= p_) code += mpz_get_si(in.next()) * place;
    return numbers_[size_t(code)];
  }

 private:
  long p_;
  int degree_ = 0;
  /// The digits of a code in base p are the coordinates on 1, a, a^2 and so on.
  std::vector<long> codes_;
  std::vector<number> numbers_;
};

/// Nothing if the library has no such domain.
inline std::unique_ptr<Coefficients> coefficients_of(coeffs cf) {
  if (nCoeff_is_Q(ground_of(cf))) return std::make_unique<Rationals>(cf);
  if (nCoeff_is_Zp(ground_of(cf))) return std::make_unique<Residues>(cf);
  switch (getCoeffType(cf)) {
    case n_Z:
    case n_Zn:
      return std::make_unique<Integers>(cf);
    case n_GF:
      return std::make_unique<SmallField>(cf);
    case n_algExt:
      if (nCoeff_is_Q(cf->extRing->cf) || nCoeff_is_Zp(cf->extRing->cf)) return std::make_unique<Extension>(cf);
      return nullptr;
    default:
      return nullptr;
  }
}

}  // namespace spf::singular
