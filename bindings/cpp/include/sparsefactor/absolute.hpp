// Factorization over the algebraic closure.
// A part of sparsefactor.hpp, which is the header to include. MIT OR Apache-2.0.

#ifndef SPARSEFACTOR_ABSOLUTE_HPP
#define SPARSEFACTOR_ABSOLUTE_HPP

#include "factor.hpp"

namespace spf {

/// One of `conjugates` factors, each of which has this exponent. The base lies in the ring of the input if there is
/// just one, and otherwise in a ring whose domain has one more generator.
struct AbsoluteFactor {
  Poly base;
  uint64_t exponent = 0;
  size_t conjugates = 0;

  friend bool operator==(const AbsoluteFactor &a, const AbsoluteFactor &b) noexcept {
    return a.exponent == b.exponent && a.conjugates == b.conjugates && a.base == b.base;
  }
  friend bool operator!=(const AbsoluteFactor &a, const AbsoluteFactor &b) noexcept { return !(a == b); }
};

/// A unit times the powers of all conjugates of some bases, and a range of the bases.
class AbsoluteFactors : public detail::Product<Poly, AbsoluteFactor> {
 public:
  AbsoluteFactors() = default;

  /// As in "2 * (x) * norm(x + a*y, QQ[a]/(a^2+1))^3", where a norm is the product of the conjugates of a base.
  std::string to_string(Context &ctx = Context::current()) const {
    return detail::product_text(*this, ctx, [&](const AbsoluteFactor &power) {
      std::string base = power.base.to_string(ctx);
      return power.conjugates == 1 ? "(" + base + ")" : "norm(" + base + ", " + power.base.ring().domain() + ")";
    });
  }

  friend bool operator==(const AbsoluteFactors &a, const AbsoluteFactors &b) noexcept {
    return a.unit_ == b.unit_ && a.factors_ == b.factors_;
  }
  friend bool operator!=(const AbsoluteFactors &a, const AbsoluteFactors &b) noexcept { return !(a == b); }
  friend std::ostream &operator<<(std::ostream &out, const AbsoluteFactors &factors) {
    return out << factors.to_string();
  }

 private:
  AbsoluteFactors(const spf_factors *factors, Context &ctx) {
    unit_ = Poly::from_handle(spf_factors_unit(factors), ctx);
    for (size_t i = 0; i < spf_factors_len(factors); i++) {
      Poly base = Poly::from_handle(spf_factors_base(factors, i), ctx);
      factors_.push_back({std::move(base), spf_factors_exponent(factors, i), spf_factors_conjugates(factors, i)});
    }
  }

  friend AbsoluteFactors factor_absolute(const Poly &, Context &);
};

/// One base for each irreducible factor of f; SPF_UNSUPPORTED if the domain has parameters.
inline AbsoluteFactors factor_absolute(const Poly &f, Context &ctx = Context::current()) {
  detail::Output<spf_factors, spf_factors_free> out;
  ctx.call(spf_factor_absolute, f.get(), out);
  return AbsoluteFactors(out.get(), ctx);
}

inline bool is_absolutely_irreducible(const Poly &f, Context &ctx = Context::current()) {
  bool answer = false;
  ctx.call(spf_is_absolutely_irreducible, f.get(), &answer);
  return answer;
}

}  // namespace spf

#endif  // SPARSEFACTOR_ABSOLUTE_HPP
