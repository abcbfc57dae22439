// GMP's integers to and from the sizes and limbs of a term array.

#pragma once

#include "call.hpp"

namespace spf::singular {

// On macOS the two are different types of one size.
static_assert(sizeof(mp_limb_t) == sizeof(uint64_t) && GMP_NAIL_BITS == 0, "GMP's limbs must have 64 bits");

class Mpz {
 public:
  explicit Mpz(long value = 0) { mpz_init_set_si(value_, value); }
  /// From an integer or a residue of Singular.
  Mpz(number n, coeffs cf) { n_MPZ(value_, n, cf); }
  Mpz(const Mpz &) = delete;
  Mpz &operator=(const Mpz &) = delete;
  ~Mpz() { mpz_clear(value_); }

  mpz_ptr get() { return value_; }
  bool is_one() const { return value_->_mp_size == 1 && value_->_mp_d[0] == 1; }

 private:
  mpz_t value_;
};

inline void append(Limbs &out, long value) {
  out.sizes.push_back((value > 0) - (value < 0));
  if (value != 0) out.limbs.push_back(value < 0 ? 0 - uint64_t(value) : uint64_t(value));
}

inline void append(Limbs &out, mpz_srcptr value) {
  out.sizes.push_back(value->_mp_size);
  out.limbs.insert(out.limbs.end(), value->_mp_d, value->_mp_d + std::abs(value->_mp_size));
}

inline Poly constant(const Ring &library, const Limbs &integers) {
  return library.from_terms_limbs(std::vector<int64_t>(library.nvars()), integers.sizes, integers.limbs, context());
}

/// Reads integers in turn, without copying them.
class Cursor {
 public:
  explicit Cursor(const Limbs &all) : size_(all.sizes.data()), limbs_(all.limbs.data()) {}

  /// Valid until the next call, and not to be changed.
  mpz_ptr next() {
    mpz_roinit_n(view_, reinterpret_cast<const mp_limb_t *>(limbs_), mp_size_t(*size_));
    skip(1);
    return view_;
  }

  number next_number(coeffs cf) {
    mpz_ptr value = next();
    return mpz_fits_slong_p(value) ? n_Init(mpz_get_si(value), cf) : n_InitMPZ(value, cf);
  }

  void skip(size_t count) {
    for (; count != 0; count--) limbs_ += std::abs(*size_++);
  }

 private:
  const int64_t *size_;
  const uint64_t *limbs_;
  mpz_t view_;
};

}  // namespace spf::singular
