// Rings. The members that give polynomials are defined in poly.hpp and terms.hpp.
// A part of sparsefactor.hpp, which is the header to include. MIT OR Apache-2.0.

#ifndef SPARSEFACTOR_RING_HPP
#define SPARSEFACTOR_RING_HPP

#include "integer.hpp"

namespace spf {

class Frac;
class Poly;

/// A domain of coefficients and named variables.
class Ring {
 public:
  /// No ring: a value to assign to. Operations on it throw, as they do on a ring that has been moved from.
  Ring() noexcept = default;
  Ring(const std::string &domain, const std::vector<std::string> &names, Context &ctx = Context::current())
      : Ring(spf_ring_new, domain, names, ctx) {}

  /// A ring whose exponents may be negative.
  static Ring laurent(const std::string &domain, const std::vector<std::string> &names,
                      Context &ctx = Context::current()) {
    return Ring(spf_ring_new_laurent, domain, names, ctx);
  }

  /// The ring of a C handle, which stays the caller's.
  static Ring from_handle(const spf_ring *handle, Context &ctx = Context::current()) {
    Output out;
    ctx.call(spf_ring_clone, handle, out);
    return Ring(out);
  }
  const spf_ring *get() const noexcept { return handle_.get(); }

  std::string domain() const { return std::string(detail::view(spf_ring_domain(get()))); }
  spf_domain_kind domain_kind() const noexcept { return spf_ring_domain_kind(get()); }
  /// The domain without its parameters.
  std::string constant_domain() const { return std::string(detail::view(spf_ring_constant_domain(get()))); }
  size_t extension_degree() const noexcept { return spf_ring_extension_degree(get()); }
  /// The name of the first generator; empty if the domain has none.
  std::string generator_name() const { return std::string(detail::view(spf_ring_generator_name(get()))); }
  size_t coefficient_width() const noexcept { return spf_ring_coefficient_width(get()); }
  bool is_laurent() const noexcept { return spf_ring_is_laurent(get()); }
  size_t nvars() const noexcept { return spf_ring_nvars(get()); }
  size_t ngenerators() const noexcept { return spf_ring_ngenerators(get()); }
  size_t nparameters() const noexcept { return spf_ring_nparameters(get()); }

  Integer characteristic() const {
    return Integer::from_limbs(false, list<uint64_t>(spf_ring_characteristic, spf_ring_characteristic_len(get())));
  }

  std::vector<std::string> names() const { return list<std::string>(spf_ring_name, nvars()); }
  std::vector<std::string> parameter_names() const { return list<std::string>(spf_ring_parameter_name, nparameters()); }
  std::vector<std::string> generator_names() const {
    return list<std::string>(spf_ring_generator_name_at, ngenerators());
  }
  /// The degree of each generator over the field of those before it.
  std::vector<size_t> generator_degrees() const { return list<size_t>(spf_ring_generator_degree, ngenerators()); }

  /// The number of the variable of this name.
  size_t index(std::string_view name) const {
    for (size_t i = 0; i < nvars(); i++) {
      if (name == spf_ring_name(get(), i)) return i;
    }
    throw Error(SPF_INVALID_ARGUMENT, "the ring has no variable `" + std::string(name) + "`");
  }

  Poly parse(std::string_view text, Context &ctx = Context::current()) const;
  /// Reads all that is left of a stream.
  Poly parse(std::istream &in, Context &ctx = Context::current()) const;
  Poly constant(const Integer &value, Context &ctx = Context::current()) const;
  Poly variable(size_t index, Context &ctx = Context::current()) const;
  std::vector<Poly> variables(Context &ctx = Context::current()) const;
  /// The generators and the parameters of the domain, as constants. Without an index, it is the first generator.
  Poly generator(Context &ctx = Context::current()) const;
  Poly generator(size_t index, Context &ctx = Context::current()) const;
  std::vector<Poly> generators(Context &ctx = Context::current()) const;
  Poly parameter(size_t index, Context &ctx = Context::current()) const;
  std::vector<Poly> parameters(Context &ctx = Context::current()) const;

  /// The sum of terms in any order, with repeats and zeros allowed. As arrays, a term is nvars() exponents and
  /// coefficient_width() integers.
  Poly from_terms(Span<Term> terms, Context &ctx = Context::current()) const;
  Poly from_terms_i64(Span<int64_t> exponents, Span<int64_t> coefficients, Context &ctx = Context::current()) const;
  Poly from_terms_u64(Span<int64_t> exponents, Span<uint64_t> coefficients, Context &ctx = Context::current()) const;
  Poly from_terms_limbs(Span<int64_t> exponents, Span<int64_t> sizes, Span<uint64_t> limbs,
                        Context &ctx = Context::current()) const;

  friend bool operator==(const Ring &a, const Ring &b) noexcept {
    return a.get() == b.get() || spf_ring_equal(a.get(), b.get());
  }
  friend bool operator!=(const Ring &a, const Ring &b) noexcept { return !(a == b); }

  /// As in "ZZ[x, y]", or "QQ[x, 1/x]" for a Laurent ring.
  friend std::ostream &operator<<(std::ostream &out, const Ring &ring) {
    std::string list;
    for (const std::string &name : ring.names()) {
      list += (list.empty() ? "" : ", ") + name + (ring.is_laurent() ? ", 1/" + name : "");
    }
    return out << ring.domain() + "[" + list + "]";
  }

 private:
  using Output = detail::Output<spf_ring, spf_ring_free>;

  explicit Ring(Output &out) : handle_(out.take()) {}
  Ring(decltype(spf_ring_new) *make, const std::string &domain, const std::vector<std::string> &names, Context &ctx) {
    std::vector<const char *> pointers(names.size());
    std::transform(names.begin(), names.end(), pointers.begin(), detail::c_string);
    Output out;
    ctx.call(make, detail::c_string(domain), pointers.data(), pointers.size(), out);
    handle_ = out.take();
  }

  template <class T, class Function>
  std::vector<T> list(Function entry, size_t count) const {
    return detail::tabulate<T>(count, [&](size_t i) { return entry(get(), i); });
  }

  size_t count_terms(size_t exponents, size_t integers) const {
    detail::require(get() != nullptr, "the ring is empty");
    size_t len = integers / coefficient_width();
    detail::require(integers % coefficient_width() == 0 && detail::has_shape(exponents, len, nvars()),
                    "a term needs nvars() exponents and coefficient_width() integers");
    return len;
  }

  friend class Frac;
  friend class Poly;
  std::shared_ptr<const spf_ring> handle_;
};

}  // namespace spf

#endif  // SPARSEFACTOR_RING_HPP
