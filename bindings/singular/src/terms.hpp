// Singular's rings and polynomials to and from the library's, through term arrays.

#pragma once

#include "coefficients.hpp"
#include "monomials.hpp"

namespace spf::singular {

/// A ring of Singular, and the library's ring with the same coefficients and as many variables.
class Bridge {
 public:
  /// Nothing if the library has no such ring. The answer is valid until the next call.
  static std::optional<Bridge> of(ring r) {
    if (!r || rIsNCRing(r)) return std::nullopt;
    const Twin *twin = twin_of(r);
    if (twin && twin->mistake) throw *twin->mistake;
    if (!twin || !twin->library.get()) return std::nullopt;
    return Bridge(r, *twin);
  }

  /// p times a multiplier that comes in as 1. Over Q it becomes the common denominator.
  Poly to_library(poly p, Mpz &multiplier) const {
    size_t len = 0;
    for (poly term = p; term; pIter(term), len++) {
      check_interrupt();
      if (rField_is_Q(host)) include_denominator(multiplier, pGetCoeff(term));
    }
    std::vector<int64_t> exponents(len * nvars_);
    Limbs integers;
    integers.sizes.reserve(len * library_.coefficient_width());
    integers.limbs.reserve(integers.sizes.capacity());
    for (int64_t *exponent = exponents.data(); p; pIter(p)) {
      check_interrupt();
      for (int variable = 1; variable <= rVar(host); variable++) *exponent++ = p_GetExp(p, variable, host);
      coefficients_.write(pGetCoeff(p), multiplier, integers);
    }
    return library_.from_terms_limbs(exponents, integers.sizes, integers.limbs, context());
  }

  /// Terms are sorted in arrays and allocated in their final order: Singular walks such a list several times faster.
  OwnedPoly to_host(const Poly &f, const Monomials &monomials) const {
    Numbers numbers{host->cf, {}};
    numbers.values.reserve(f.size());
    for (size_t start = 0; start < f.size(); start += block_len) {
      Limbs integers = f.coefficients_limbs({start, block_len}, context());
      Cursor cursor(integers);
      for (size_t i = std::min(block_len, f.size() - start); i != 0; i--) {
        numbers.values.push_back(coefficients_.read(cursor));
      }
    }
    poly first = nullptr, *end = &first;
    for (size_t i : monomials.descending()) {
      poly term = *end = p_Init(host);
      monomials.copy_to(term, i);
      pSetCoeff0(term, numbers.values[i]);
      end = &pNext(term);
    }
    numbers.values.clear();
    return OwnedPoly(first, {host});
  }

  OwnedPoly to_host(const Poly &f) const { return to_host(f, Monomials(f, host)); }

  /// Takes a multiplier of `to_library` out again.
  OwnedPoly divided(OwnedPoly p, Mpz &multiplier) const {
    if (multiplier.is_one()) return p;
    Numbers divisor{host->cf, {n_InitMPZ(multiplier.get(), host->cf)}};
    p.reset(p_Div_nn(p.release(), divisor.values[0], host));
    p_Normalize(p.get(), host);
    return p;
  }

  const ring host;

 private:
  /// Making a ring tests its modulus, so the latest are kept.
  static constexpr size_t kept_rings = 8;

  struct Twin {
    std::unique_ptr<Coefficients> coefficients;
    int nvars;
    /// Empty for a composite modulus, or past the library's limits.
    Ring library;
    /// Why the coefficients are no field, although they are declared as one.
    std::optional<Error> mistake;
  };

  Bridge(ring r, const Twin &twin)
      : host(r), coefficients_(*twin.coefficients), library_(twin.library), nvars_(size_t(twin.nvars)) {}

  static const Twin *twin_of(ring r) {
    // Never freed: Singular's own memory is gone by the time that destructors run.
    static thread_local auto &latest = *new std::list<Twin>;
    for (auto twin = latest.begin(); twin != latest.end(); ++twin) {
      if (twin->coefficients->cf != r->cf || twin->nvars != rVar(r)) continue;
      latest.splice(latest.begin(), latest, twin);
      return &latest.front();
    }
    std::unique_ptr<Coefficients> coefficients = coefficients_of(r->cf);
    if (!coefficients) return nullptr;
    Twin twin = make_twin(std::move(coefficients), rVar(r));
    if (latest.size() == kept_rings) latest.pop_back();
    latest.push_front(std::move(twin));
    return &latest.front();
  }

  static Twin make_twin(std::unique_ptr<Coefficients> coefficients, int nvars) {
    Twin twin{std::move(coefficients), nvars, {}, {}};
    std::vector<std::string> names;
    for (int i = 1; i <= nvars; i++) names.push_back("x" + std::to_string(i));
    try {
      twin.library = Ring(twin.coefficients->domain(), names, context());
    } catch (const Error &error) {
      if (error.status() == SPF_TOO_LARGE) return twin;
      if (error.status() != SPF_INVALID_ARGUMENT) throw;
      // Z/6 is a ring of Singular's own, whereas a reducible minpoly is a mistake that the user should hear of.
      if (!nCoeff_is_Zn(twin.coefficients->cf)) twin.mistake = error;
    }
    return twin;
  }

  const Coefficients &coefficients_;
  const Ring &library_;
  size_t nvars_;
};

}  // namespace spf::singular
