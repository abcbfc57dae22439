// Singular's rings and polynomials to and from the library's, through term arrays.

#pragma once

#include "coefficients.hpp"
#include "monomials.hpp"
#include "parameters.hpp"

namespace spf::singular {

/// A ring of Singular, and the library's ring with the same coefficients and as many variables. Parameters
/// are further variables there, which come last. Variables with one number have one name in all these rings.
class Bridge {
 public:
  /// Nothing if the library has no such ring. The answer is valid until the next call but one.
  static std::optional<Bridge> of(ring r) {
    if (!r || rIsNCRing(r)) return std::nullopt;
    const Twin *twin = twin_of(r);
    if (twin && twin->mistake) throw *twin->mistake;
    if (!twin || !twin->library.get()) return std::nullopt;
    return Bridge(r, *twin);
  }

  Cleared to_library(poly p) const {
    if (parameters_of(host)) return cleared_of_fractions(p, host, coefficients_, library);
    Mpz multiplier(1);
    size_t len = 0;
    for (poly term = p; term; pIter(term), len++) {
      check_interrupt();
      if (rField_is_Q(host)) include_denominator(multiplier, pGetCoeff(term));
    }
    size_t nvars = size_t(rVar(host));
    std::vector<int64_t> exponents(len * nvars);
    Limbs integers;
    integers.sizes.reserve(len * library.coefficient_width());
    integers.limbs.reserve(integers.sizes.capacity());
    for (int64_t *exponent = exponents.data(); p; pIter(p)) {
      check_interrupt();
      for (int variable = 1; variable <= rVar(host); variable++) *exponent++ = p_GetExp(p, variable, host);
      coefficients_.write(pGetCoeff(p), multiplier, integers);
    }
    Poly f = library.from_terms_limbs(exponents, integers.sizes, integers.limbs, context());
    if (multiplier.is_one()) return {f, std::nullopt};
    Limbs common;
    append(common, multiplier.get());
    return {f, constant(library, common)};
  }

  /// Divides f by all that lies in the parameters alone, and returns that. Nothing stands for 1.
  std::optional<Poly> take_content(Poly &f) const {
    if (!parameters_of(host) || f.is_zero()) return std::nullopt;
    Poly common = f, one = library.constant(1, context());
    for (size_t v = 0; v < size_t(rVar(host)) && common != one; v++) common = content(common, v, context()).content;
    if (common == one) return std::nullopt;
    f = divide_exact(f, common, context());
    return common;
  }

  /// Terms are sorted in arrays and allocated in their final order: Singular walks such a list several times faster.
  OwnedPoly to_host(const Poly &f, const Monomials &monomials) const {
    Numbers numbers{coefficients_.ground, {}};
    numbers.values.reserve(f.size());
    for (size_t start = 0; start < f.size(); start += block_len) {
      Limbs integers = f.coefficients_limbs({start, block_len}, context());
      Cursor cursor(integers);
      for (size_t i = std::min(block_len, f.size() - start); i != 0; i--) {
        numbers.values.push_back(coefficients_.read(cursor));
      }
    }
    if (parameters_of(host)) return with_parameters(monomials, numbers, host);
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

  /// p over a polynomial that is a number here, such as the multiplier of `to_library`.
  OwnedPoly divided(OwnedPoly p, const std::optional<Poly> &divisor) const {
    if (!divisor) return p;
    OwnedPoly below = to_host(*divisor);
    p.reset(p_Div_nn(p.release(), pGetCoeff(below.get()), host));
    p_Normalize(p.get(), host);
    return p;
  }

  const ring host;
  const Ring &library;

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
      : host(r), library(twin.library), coefficients_(*twin.coefficients) {}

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
    Twin twin = make_twin(std::move(coefficients), r);
    if (latest.size() == kept_rings) latest.pop_back();
    latest.push_front(std::move(twin));
    return &latest.front();
  }

  static Twin make_twin(std::unique_ptr<Coefficients> coefficients, ring r) {
    Twin twin{std::move(coefficients), rVar(r), {}, {}};
    std::vector<std::string> names;
    for (int i = 1; i <= rVar(r) + (parameters_of(r) ? rPar(r) : 0); i++) {
      names.push_back("x" + std::to_string(i));
    }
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
};

}  // namespace spf::singular
