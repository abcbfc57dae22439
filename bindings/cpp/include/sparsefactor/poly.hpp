// Polynomials.
// A part of sparsefactor.hpp, which is the header to include. MIT OR Apache-2.0.

#ifndef SPARSEFACTOR_POLY_HPP
#define SPARSEFACTOR_POLY_HPP

#include "ring.hpp"

namespace spf {

/// The least and the greatest exponent of each variable; 0 and -1 for the zero polynomial.
struct Degrees {
  std::vector<int64_t> least, greatest;
};

/// The terms from `start` on, and at most `count` of them.
struct Slice {
  size_t start = 0;
  size_t count = std::numeric_limits<size_t>::max();
};

/// An element of a ring.
class Poly {
 public:
  /// No polynomial: a value to assign to. Operations on it throw, as they do on one that has been moved from.
  Poly() noexcept = default;

  /// Takes over the output of a C function, which is an element of `ring`.
  Poly(Ring ring, detail::PolyOutput &out) : ring_(std::move(ring)), handle_(out.take()) {}

  /// The polynomial of a C handle, which stays the caller's.
  static Poly from_handle(const spf_poly *handle, Context &ctx = Context::current());
  const spf_poly *get() const noexcept { return handle_.get(); }

  const Ring &ring() const noexcept { return ring_; }
  /// The number of terms.
  size_t size() const noexcept { return spf_poly_len(get()); }
  bool is_zero() const noexcept { return get() && size() == 0; }

  Degrees degrees(Context &ctx = Context::current()) const {
    Degrees degrees{std::vector<int64_t>(ring_.nvars()), std::vector<int64_t>(ring_.nvars())};
    ctx.call(spf_poly_degrees, get(), degrees.least.data(), degrees.greatest.data());
    return degrees;
  }

  int64_t total_degree(Context &ctx = Context::current()) const {
    int64_t degree = 0;
    ctx.call(spf_poly_total_degree, get(), &degree);
    return degree;
  }

  std::string to_string(Context &ctx = Context::current()) const {
    detail::Output<char, spf_string_free> text;
    ctx.call(spf_poly_to_string, get(), text);
    return text.get();
  }

  /// The coefficient of a term, as a constant of the same ring.
  Poly coefficient(size_t term, Context &ctx = Context::current()) const;
  /// The least polynomial in the parameters whose product with this one has none of them in a denominator.
  Poly parameter_denominator(Context &ctx = Context::current()) const;

  /// The terms in lex order, as a range. It keeps the polynomial alive, but not the context. With parameters, a
  /// coefficient is no list of integers, so this and coefficients_* give SPF_UNSUPPORTED: use coefficient().
  Terms terms(Context &ctx = Context::current()) const;

  /// The terms as arrays, in the form that Ring::from_terms_* reads.
  std::vector<int64_t> exponents(Slice slice = {}, Context &ctx = Context::current()) const {
    return array<int64_t>(spf_poly_exponents, ring_.nvars(), slice, ctx);
  }
  std::vector<int64_t> coefficients_i64(Slice slice = {}, Context &ctx = Context::current()) const {
    return array<int64_t>(spf_poly_coefficients_i64, ring_.coefficient_width(), slice, ctx);
  }
  std::vector<uint64_t> coefficients_u64(Slice slice = {}, Context &ctx = Context::current()) const {
    return array<uint64_t>(spf_poly_coefficients_u64, ring_.coefficient_width(), slice, ctx);
  }
  Limbs coefficients_limbs(Slice slice = {}, Context &ctx = Context::current()) const {
    size_t count = count_in(slice), nlimbs = 0;
    ctx.call(spf_poly_limb_count, get(), slice.start, count, &nlimbs);
    Limbs out{std::vector<int64_t>(count * ring_.coefficient_width()), std::vector<uint64_t>(nlimbs)};
    ctx.call(spf_poly_coefficients_limbs, get(), slice.start, count, out.sizes.data(), out.limbs.data(), nlimbs);
    return out;
  }

 private:
  size_t count_in(Slice slice) const noexcept { return std::min(slice.count, size() - std::min(slice.start, size())); }

  template <class T, class Function>
  std::vector<T> array(Function write, size_t width, Slice slice, Context &ctx) const {
    std::vector<T> out(count_in(slice) * width);
    ctx.call(write, get(), slice.start, count_in(slice), out.data());
    return out;
  }

  Ring ring_;
  std::shared_ptr<const spf_poly> handle_;
};

namespace detail {

/// The element of `ring` that a C function writes to its last argument.
template <class Function, class... Arguments>
Poly make(Context &ctx, const Ring &ring, Function function, Arguments... arguments) {
  PolyOutput out;
  ctx.call(function, arguments..., out);
  return Poly(ring, out);
}

inline void require_per_variable(const Ring &ring, size_t size) {
  require(size == ring.nvars(), "the array needs an entry for each variable");
}

}  // namespace detail

inline Poly Ring::parse(std::string_view text, Context &ctx) const {
  return detail::make(ctx, *this, spf_poly_parse, get(), text.data(), text.size());
}

inline Poly Ring::parse(std::istream &in, Context &ctx) const {
  detail::require(!in.fail(), "the stream cannot be read");
  std::string text;
  char block[4096];
  while (std::streamsize len = in.rdbuf()->sgetn(block, sizeof block)) text.append(block, size_t(len));
  in.setstate(std::ios_base::eofbit);
  return parse(text, ctx);
}

inline Poly Ring::constant(const Integer &value, Context &ctx) const {
  if (value.fits<int64_t>()) return detail::make(ctx, *this, spf_poly_constant, get(), value.to<int64_t>());
  return parse(value.to_string(ctx), ctx);
}

inline Poly Ring::variable(size_t index, Context &ctx) const {
  return detail::make(ctx, *this, spf_poly_variable, get(), index);
}

inline std::vector<Poly> Ring::variables(Context &ctx) const {
  return detail::tabulate<Poly>(nvars(), [&](size_t i) { return variable(i, ctx); });
}

inline Poly Ring::generator(Context &ctx) const { return detail::make(ctx, *this, spf_poly_generator, get()); }

inline Poly Ring::generator(size_t index, Context &ctx) const {
  return detail::make(ctx, *this, spf_poly_generator_at, get(), index);
}

inline std::vector<Poly> Ring::generators(Context &ctx) const {
  return detail::tabulate<Poly>(ngenerators(), [&](size_t i) { return generator(i, ctx); });
}

inline Poly Ring::parameter(size_t index, Context &ctx) const {
  return detail::make(ctx, *this, spf_poly_parameter, get(), index);
}

inline std::vector<Poly> Ring::parameters(Context &ctx) const {
  return detail::tabulate<Poly>(nparameters(), [&](size_t i) { return parameter(i, ctx); });
}

inline Poly Poly::coefficient(size_t term, Context &ctx) const {
  return detail::make(ctx, ring_, spf_poly_coefficient, get(), term);
}

inline Poly Poly::parameter_denominator(Context &ctx) const {
  return detail::make(ctx, ring_, spf_poly_parameter_denominator, get());
}

inline Poly Poly::from_handle(const spf_poly *handle, Context &ctx) {
  Ring::Output ring;
  ctx.call(spf_poly_ring, handle, ring);
  return detail::make(ctx, Ring(ring), spf_poly_clone, handle);
}

}  // namespace spf

template <>
struct std::hash<spf::Poly> {
  size_t operator()(const spf::Poly &f) const noexcept { return size_t(spf_poly_hash(f.get())); }
};

#endif  // SPARSEFACTOR_POLY_HPP
