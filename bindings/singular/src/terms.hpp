// Singular's rings and polynomials to and from the library's, through term arrays.

#pragma once

#include "coefficients.hpp"
#include "session.hpp"

namespace spf::singular {

/// A ring of Singular, and the library's ring with the same coefficients and as many variables.
class Bridge {
 public:
  /// Nothing if the library has no such ring. The answer is valid until the next call.
  static std::optional<Bridge> of(ring r) {
    if (!r || rIsNCRing(r)) return std::nullopt;
    const Twin *twin = twin_of(r);
    if (!twin || !twin->library.get()) return std::nullopt;
    return Bridge(r, *twin);
  }

  Poly to_library(poly p) const {
    size_t len = pLength(p);
    std::vector<int64_t> exponents;
    Limbs integers;
    exponents.reserve(len * nvars_);
    integers.sizes.reserve(len * library_.coefficient_width());
    integers.limbs.reserve(integers.sizes.capacity());
    for (; p; pIter(p)) {
      Interruptible::check();
      for (int variable = 1; variable <= rVar(host); variable++) exponents.push_back(p_GetExp(p, variable, host));
      coefficients_.write(pGetCoeff(p), integers);
    }
    return library_.from_terms_limbs(exponents, integers.sizes, integers.limbs, context());
  }

  /// f divides a polynomial of the host's ring, so its exponents fit there.
  OwnedPoly to_host(const Poly &f) const {
    if (f.size() <= block_len) return block_to_host(f, 0);
    auto destroy = [](sBucket *owned) { sBucketDeleteAndDestroy(&owned); };
    std::unique_ptr<sBucket, decltype(destroy)> blocks(sBucketCreate(host), destroy);
    for (size_t start = 0; start < f.size(); start += block_len) {
      sBucket_Merge_p(blocks.get(), block_to_host(f, start).release(), int(std::min(block_len, f.size() - start)));
    }
    poly all;
    int len;
    sBucketClearMerge(blocks.get(), &all, &len);
    return OwnedPoly(all, {host});
  }

  const ring host;

 private:
  /// Terms that are converted and sorted at a time. They stay in the cache, and an interrupt is seen between blocks.
  static constexpr size_t block_len = 4096;
  /// Making a ring tests its modulus, so the latest are kept.
  static constexpr size_t kept_rings = 8;

  struct Twin {
    std::unique_ptr<Coefficients> coefficients;
    int nvars;
    /// Empty for a composite modulus, or past the library's limits.
    Ring library;
  };

  Bridge(ring r, const Twin &twin)
      : host(r), coefficients_(*twin.coefficients), library_(twin.library), nvars_(size_t(twin.nvars)) {}

  static const Twin *twin_of(ring r) {
    // Never freed: Singular's own memory is gone by the time that destructors run.
    static auto &latest = *new std::list<Twin>;
    for (auto twin = latest.begin(); twin != latest.end(); ++twin) {
      if (twin->coefficients->cf != r->cf || twin->nvars != rVar(r)) continue;
      latest.splice(latest.begin(), latest, twin);
      return &latest.front();
    }
    std::unique_ptr<Coefficients> coefficients = coefficients_of(r->cf);
    if (!coefficients) return nullptr;
    Ring library = make_ring(*coefficients, rVar(r));
    if (latest.size() == kept_rings) latest.pop_back();
    latest.push_front({std::move(coefficients), rVar(r), library});
    return &latest.front();
  }

  static Ring make_ring(const Coefficients &coefficients, int nvars) {
    std::vector<std::string> names;
    for (int i = 1; i <= nvars; i++) names.push_back("x" + std::to_string(i));
    try {
      return Ring(coefficients.domain(), names, context());
    } catch (const Error &error) {
      // Z/6 is a ring of Singular's own, whereas a reducible minpoly is a mistake that the user should hear of.
      bool is_composite = error.status() == SPF_INVALID_ARGUMENT && nCoeff_is_Zn(coefficients.cf);
      if (is_composite || error.status() == SPF_TOO_LARGE) return Ring();
      throw;
    }
  }

  OwnedPoly block_to_host(const Poly &f, size_t start) const {
    std::vector<int64_t> exponents = f.exponents({start, block_len}, context());
    Limbs integers = f.coefficients_limbs({start, block_len}, context());
    Cursor cursor(integers);
    poly first = nullptr, *end = &first;
    for (size_t i = 0; i < exponents.size(); i += nvars_) {
      poly term = *end = p_Init(host);
      p_SetExpVL(term, &exponents[i], host);
      pSetCoeff0(term, coefficients_.read(cursor));
      end = &pNext(term);
    }
    return OwnedPoly(p_SortMerge(first, host), {host});
  }

  const Coefficients &coefficients_;
  const Ring &library_;
  size_t nvars_;
};

}  // namespace spf::singular
