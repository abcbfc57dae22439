// Factorizations and roots.
// A part of sparsefactor.hpp, which is the header to include. MIT OR Apache-2.0.

#ifndef SPARSEFACTOR_FACTOR_HPP
#define SPARSEFACTOR_FACTOR_HPP

#include "arithmetic.hpp"

namespace spf {

struct Factor {
  Poly base;
  uint64_t exponent = 0;

  friend bool operator==(const Factor &a, const Factor &b) noexcept {
    return a.exponent == b.exponent && a.base == b.base;
  }
  friend bool operator!=(const Factor &a, const Factor &b) noexcept { return !(a == b); }
};

namespace detail {

/// What every kind of factorization has: a unit, and a range of powers.
template <class Unit, class Power>
class Product {
 public:
  const Unit &unit() const noexcept { return unit_; }
  size_t size() const noexcept { return factors_.size(); }
  bool empty() const noexcept { return factors_.empty(); }
  typename std::vector<Power>::const_iterator begin() const noexcept { return factors_.begin(); }
  typename std::vector<Power>::const_iterator end() const noexcept { return factors_.end(); }
  const Power &operator[](size_t i) const {
    require(i < size(), "the index is past the last factor");
    return factors_[i];
  }

 protected:
  Unit unit_;
  std::vector<Power> factors_;
};

/// The text of a product, in which `write` gives that of a base with its parentheses.
template <class Power, class Write>
std::string product_text(const Product<Poly, Power> &product, Context &ctx, Write write) {
  std::string text = product.unit().to_string(ctx);
  if (product.empty()) return text;
  text = text == "1" ? "" : text.find_first_of("+-", 1) == std::string::npos ? text : "(" + text + ")";
  for (const Power &power : product) {
    text += (text.empty() ? "" : " * ") + write(power);
    if (power.exponent != 1) text += "^" + std::to_string(power.exponent);
  }
  return text;
}

}  // namespace detail

/// A unit times powers of bases, and a range of the latter.
class Factors : public detail::Product<Poly, Factor> {
 public:
  Factors() = default;
  Factors(Poly unit, std::vector<Factor> factors) noexcept {
    unit_ = std::move(unit);
    factors_ = std::move(factors);
  }

  /// The product.
  Poly expand(Context &ctx = Context::current()) const {
    Poly product = unit_;
    for (const auto &[base, exponent] : factors_) product = mul(product, pow(base, int64_t(exponent), ctx), ctx);
    return product;
  }

  /// A product that reads back as input, as in "-2 * (x) * (x + y)^3".
  std::string to_string(Context &ctx = Context::current()) const {
    return detail::product_text(*this, ctx, [&](const Factor &power) { return "(" + power.base.to_string(ctx) + ")"; });
  }

  friend bool operator==(const Factors &a, const Factors &b) noexcept {
    return a.unit_ == b.unit_ && a.factors_ == b.factors_;
  }
  friend bool operator!=(const Factors &a, const Factors &b) noexcept { return !(a == b); }
  friend std::ostream &operator<<(std::ostream &out, const Factors &factors) { return out << factors.to_string(); }
};

/// f = unit * root^k.
struct Root {
  Poly unit, root;
};

namespace detail {

inline Factors factorize(decltype(spf_factor) *function, const Poly &f, Context &ctx) {
  Output<spf_factors, spf_factors_free> out;
  ctx.call(function, f.get(), out);
  auto keep = [&](const spf_poly *borrowed) { return make(ctx, f.ring(), spf_poly_clone, borrowed); };
  std::vector<Factor> factors(spf_factors_len(out.get()));
  for (size_t i = 0; i < factors.size(); i++) {
    factors[i] = {keep(spf_factors_base(out.get(), i)), spf_factors_exponent(out.get(), i)};
  }
  return Factors(keep(spf_factors_unit(out.get())), std::move(factors));
}

}  // namespace detail

inline Factors factor(const Poly &f, Context &ctx = Context::current()) {
  return detail::factorize(spf_factor, f, ctx);
}

inline Factors factor_squarefree(const Poly &f, Context &ctx = Context::current()) {
  return detail::factorize(spf_factor_squarefree, f, ctx);
}

inline bool is_irreducible(const Poly &f, Context &ctx = Context::current()) {
  bool answer = false;
  ctx.call(spf_is_irreducible, f.get(), &answer);
  return answer;
}

/// SPF_NOT_EXACT if f is no unit times a k-th power.
inline Root root(const Poly &f, uint64_t k, Context &ctx = Context::current()) {
  detail::PolyOutput unit, root;
  ctx.call(spf_root, f.get(), k, unit, root);
  return {{f.ring(), unit}, {f.ring(), root}};
}

}  // namespace spf

#endif  // SPARSEFACTOR_FACTOR_HPP
