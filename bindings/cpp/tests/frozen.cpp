// Every public name and signature. Users' programs rely on these lines, so add to them and never change one.

#include "frozen.hpp"

#include <sparsefactor_flint.hpp>

using namespace spf;

TEST(errors_and_contexts) {
  FUNCTION(version, 0, std::string_view() noexcept);
  FUNCTION(kernel, 0, std::string_view() noexcept);

  CONSTRUCTOR(Error, spf_status, const std::string &);
  CONSTRUCTOR(Error, spf_status, const std::string &, std::optional<size_t>);
  METHOD(Error, status, 0, spf_status() const noexcept);
  METHOD(Error, offset, 0, std::optional<size_t>() const noexcept);

  FUNCTION(name, 1, std::string_view(spf_status) noexcept);
  FUNCTION(name, 1, std::string_view(spf_stage) noexcept);

  FIELDS(Report, method, weight, primes, points, lifts, retries, times);
  SAME(decltype(Report::method), std::string);
  SAME(decltype(Report::weight), std::vector<int64_t>);
  SAME(decltype(Report::primes), uint64_t);
  SAME(decltype(Report::points), uint64_t);
  SAME(decltype(Report::lifts), uint64_t);
  SAME(decltype(Report::retries), uint64_t);
  SAME(decltype(Report::times), std::vector<std::chrono::nanoseconds>);

  CONSTRUCTOR(Context);
  FUNCTION(Context::current, 0, Context &());
  METHOD(Context, set_threads, 1, Context &(uint32_t));
  METHOD(Context, set_seed, 1, Context &(uint64_t));
  METHOD(Context, set_method, 1, Context &(const std::string &));
  METHOD(Context, set_memory_limit, 1, Context &(uint64_t));
  METHOD(Context, set_time_limit, 1, Context &(std::chrono::milliseconds));
  METHOD(Context, set_interpolation_limits, 2, Context &(uint64_t, uint64_t));
  METHOD(Context, set_poll, 1, Context &(std::function<bool()>));
  METHOD(Context, set_progress, 1, Context &(std::function<void(spf_stage)>));
  METHOD(Context, cancel, 0, void() noexcept);
  METHOD(Context, reset_cancel, 0, void() noexcept);
  METHOD(Context, error, 0, std::string() const);
  METHOD(Context, report, 0, Report());
  METHOD(Context, get, 0, spf_ctx *() const noexcept);
}

TEST(rings_polynomials_and_terms) {
  CONSTRUCTOR(Integer);
  FUNCTION(Integer::from_limbs, 2, Integer(bool, Span<uint64_t>));
  METHOD(Integer, is_negative, 0, bool() const noexcept);
  METHOD(Integer, limbs, 0, const std::vector<uint64_t> &() const noexcept);
  METHOD(Integer, to_string, 0, std::string(Context &) const);
  BINARY(bool, const Integer &, ==, const Integer &);
  BINARY(bool, const Integer &, !=, const Integer &);
  BINARY(std::ostream &, std::ostream &, <<, const Integer &);

  METHOD(Limbs, push_back, 1, void(const Integer &));
  FIELDS(Limbs, sizes, limbs);
  SAME(decltype(Limbs::sizes), std::vector<int64_t>);
  SAME(decltype(Limbs::limbs), std::vector<uint64_t>);

  BINARY(bool, const Term &, ==, const Term &);
  BINARY(bool, const Term &, !=, const Term &);
  FIELDS(Term, exponents, coefficient);
  SAME(decltype(Term::exponents), std::vector<int64_t>);
  SAME(decltype(Term::coefficient), std::vector<Integer>);

  CONSTRUCTOR(Ring);
  CONSTRUCTOR(Ring, const std::string &, const std::vector<std::string> &);
  CONSTRUCTOR(Ring, const std::string &, const std::vector<std::string> &, Context &);
  FUNCTION(Ring::laurent, 2, Ring(const std::string &, const std::vector<std::string> &, Context &));
  FUNCTION(Ring::from_handle, 1, Ring(const spf_ring *, Context &));
  METHOD(Ring, get, 0, const spf_ring *() const noexcept);
  METHOD(Ring, domain, 0, std::string() const);
  METHOD(Ring, domain_kind, 0, spf_domain_kind() const noexcept);
  METHOD(Ring, extension_degree, 0, size_t() const noexcept);
  METHOD(Ring, generator_name, 0, std::string() const);
  METHOD(Ring, coefficient_width, 0, size_t() const noexcept);
  METHOD(Ring, is_laurent, 0, bool() const noexcept);
  METHOD(Ring, nvars, 0, size_t() const noexcept);
  METHOD(Ring, characteristic, 0, Integer() const);
  METHOD(Ring, names, 0, std::vector<std::string>() const);
  METHOD(Ring, index, 1, size_t(std::string_view) const);
  METHOD(Ring, parse, 1, Poly(std::string_view, Context &) const);
  METHOD(Ring, parse, 1, Poly(std::istream &, Context &) const);
  METHOD(Ring, constant, 1, Poly(const Integer &, Context &) const);
  METHOD(Ring, variable, 1, Poly(size_t, Context &) const);
  METHOD(Ring, variables, 0, std::vector<Poly>(Context &) const);
  METHOD(Ring, generator, 0, Poly(Context &) const);
  METHOD(Ring, from_terms, 1, Poly(Span<Term>, Context &) const);
  METHOD(Ring, from_terms_i64, 2, Poly(Span<int64_t>, Span<int64_t>, Context &) const);
  METHOD(Ring, from_terms_u64, 2, Poly(Span<int64_t>, Span<uint64_t>, Context &) const);
  METHOD(Ring, from_terms_limbs, 3, Poly(Span<int64_t>, Span<int64_t>, Span<uint64_t>, Context &) const);
  BINARY(bool, const Ring &, ==, const Ring &);
  BINARY(bool, const Ring &, !=, const Ring &);
  BINARY(std::ostream &, std::ostream &, <<, const Ring &);

  FIELDS(Degrees, least, greatest);
  SAME(decltype(Degrees::least), std::vector<int64_t>);
  SAME(decltype(Degrees::greatest), std::vector<int64_t>);

  FIELDS(Slice, start, count);
  SAME(decltype(Slice::start), size_t);
  SAME(decltype(Slice::count), size_t);

  CONSTRUCTOR(Poly);
  FUNCTION(Poly::from_handle, 1, Poly(const spf_poly *, Context &));
  METHOD(Poly, get, 0, const spf_poly *() const noexcept);
  METHOD(Poly, ring, 0, const Ring &() const noexcept);
  METHOD(Poly, size, 0, size_t() const noexcept);
  METHOD(Poly, is_zero, 0, bool() const noexcept);
  METHOD(Poly, degrees, 0, Degrees(Context &) const);
  METHOD(Poly, total_degree, 0, int64_t(Context &) const);
  METHOD(Poly, to_string, 0, std::string(Context &) const);
  METHOD(Poly, terms, 0, Terms(Context &) const);
  METHOD(Poly, exponents, 0, std::vector<int64_t>(Slice, Context &) const);
  METHOD(Poly, coefficients_i64, 0, std::vector<int64_t>(Slice, Context &) const);
  METHOD(Poly, coefficients_u64, 0, std::vector<uint64_t>(Slice, Context &) const);
  METHOD(Poly, coefficients_limbs, 0, Limbs(Slice, Context &) const);

  SAME(Terms::iterator::iterator_category, std::input_iterator_tag);
  SAME(Terms::iterator::value_type, Term);
  SAME(Terms::iterator::difference_type, std::ptrdiff_t);
  SAME(Terms::iterator::pointer, const Term *);
  SAME(Terms::iterator::reference, const Term &);
  CONSTRUCTOR(Terms::iterator);
  METHOD(Terms::iterator, operator*, 0, const Term &() const noexcept);
  METHOD(Terms::iterator, operator->, 0, const Term *() const noexcept);
  METHOD(Terms::iterator, operator++, 0, Terms::iterator &());
  METHOD(Terms::iterator, operator++, 1, Terms::iterator(int));
  BINARY(bool, const Terms::iterator &, ==, const Terms::iterator &);
  BINARY(bool, const Terms::iterator &, !=, const Terms::iterator &);

  METHOD(Terms, begin, 0, Terms::iterator() const);
  METHOD(Terms, end, 0, Terms::iterator() const);
  METHOD(Terms, size, 0, size_t() const noexcept);
}

TEST(operations) {
  FUNCTION(add, 2, Poly(const Poly &, const Poly &, Context &));
  FUNCTION(sub, 2, Poly(const Poly &, const Poly &, Context &));
  FUNCTION(mul, 2, Poly(const Poly &, const Poly &, Context &));
  FUNCTION(divide_exact, 2, Poly(const Poly &, const Poly &, Context &));
  FUNCTION(neg, 1, Poly(const Poly &, Context &));
  FUNCTION(pow, 2, Poly(const Poly &, int64_t, Context &));
  UNARY(Poly, +, const Poly &);
  UNARY(Poly, -, const Poly &);
  BINARY(Poly, const Poly &, +, const Poly &);
  BINARY(Poly, const Poly &, +, const Integer &);
  BINARY(Poly, const Integer &, +, const Poly &);
  BINARY(Poly &, Poly &, +=, const Poly &);
  BINARY(Poly &, Poly &, +=, const Integer &);
  BINARY(Poly, const Poly &, -, const Poly &);
  BINARY(Poly, const Poly &, -, const Integer &);
  BINARY(Poly, const Integer &, -, const Poly &);
  BINARY(Poly &, Poly &, -=, const Poly &);
  BINARY(Poly &, Poly &, -=, const Integer &);
  BINARY(Poly, const Poly &, *, const Poly &);
  BINARY(Poly, const Poly &, *, const Integer &);
  BINARY(Poly, const Integer &, *, const Poly &);
  BINARY(Poly &, Poly &, *=, const Poly &);
  BINARY(Poly &, Poly &, *=, const Integer &);
  BINARY(Poly, const Poly &, /, const Poly &);
  BINARY(Poly, const Poly &, /, const Integer &);
  BINARY(Poly, const Integer &, /, const Poly &);
  BINARY(Poly &, Poly &, /=, const Poly &);
  BINARY(Poly &, Poly &, /=, const Integer &);
  BINARY(bool, const Poly &, ==, const Poly &);
  BINARY(bool, const Poly &, ==, const Integer &);
  BINARY(bool, const Integer &, ==, const Poly &);
  BINARY(bool, const Poly &, !=, const Poly &);
  BINARY(bool, const Poly &, !=, const Integer &);
  BINARY(bool, const Integer &, !=, const Poly &);
  BINARY(std::ostream &, std::ostream &, <<, const Poly &);
  BINARY(std::istream &, std::istream &, >>, Poly &);

  FIELDS(Cofactors, gcd, a_over_gcd, b_over_gcd);
  SAME(decltype(Cofactors::gcd), Poly);
  SAME(decltype(Cofactors::a_over_gcd), Poly);
  SAME(decltype(Cofactors::b_over_gcd), Poly);

  FIELDS(Content, content, rest);
  SAME(decltype(Content::content), Poly);
  SAME(decltype(Content::rest), Poly);

  FUNCTION(gcd, 2, Poly(const Poly &, const Poly &, Context &));
  FUNCTION(gcd, 1, Poly(Span<Poly>, Context &));
  FUNCTION(gcd_cofactors, 2, Cofactors(const Poly &, const Poly &, Context &));
  FUNCTION(lcm, 2, Poly(const Poly &, const Poly &, Context &));
  FUNCTION(divides, 2, bool(const Poly &, const Poly &, Context &));
  FUNCTION(content, 2, Content(const Poly &, size_t, Context &));

  BINARY(bool, const Factor &, ==, const Factor &);
  BINARY(bool, const Factor &, !=, const Factor &);
  FIELDS(Factor, base, exponent);
  SAME(decltype(Factor::base), Poly);
  SAME(decltype(Factor::exponent), uint64_t);

  CONSTRUCTOR(Factors);
  CONSTRUCTOR(Factors, Poly, std::vector<Factor>);
  METHOD(Factors, unit, 0, const Poly &() const noexcept);
  METHOD(Factors, size, 0, size_t() const noexcept);
  METHOD(Factors, empty, 0, bool() const noexcept);
  METHOD(Factors, begin, 0, std::vector<Factor>::const_iterator() const noexcept);
  METHOD(Factors, end, 0, std::vector<Factor>::const_iterator() const noexcept);
  METHOD(Factors, operator[], 1, const Factor &(size_t) const);
  METHOD(Factors, expand, 0, Poly(Context &) const);
  METHOD(Factors, to_string, 0, std::string(Context &) const);
  BINARY(bool, const Factors &, ==, const Factors &);
  BINARY(bool, const Factors &, !=, const Factors &);
  BINARY(std::ostream &, std::ostream &, <<, const Factors &);

  FIELDS(Root, unit, root);
  SAME(decltype(Root::unit), Poly);
  SAME(decltype(Root::root), Poly);

  FUNCTION(factor, 1, Factors(const Poly &, Context &));
  FUNCTION(factor_squarefree, 1, Factors(const Poly &, Context &));
  FUNCTION(is_irreducible, 1, bool(const Poly &, Context &));
  FUNCTION(root, 2, Root(const Poly &, uint64_t, Context &));
  FUNCTION(derivative, 2, Poly(const Poly &, size_t, Context &));
  FUNCTION(substitute, 2, Poly(const Poly &, Span<std::pair<size_t, Poly>>, Context &));
  FUNCTION(change_ring, 2, Poly(const Poly &, const Ring &, Context &));
  FUNCTION(monomial_map, 3, Poly(const Poly &, const Ring &, Span<int64_t>, Context &));
  FUNCTION(regularizing_weight, 1, std::vector<int64_t>(const Poly &, Context &));
  FUNCTION(leading_part, 2, Poly(const Poly &, Span<int64_t>, Context &));
  FUNCTION(trailing_part, 2, Poly(const Poly &, Span<int64_t>, Context &));
  FUNCTION(evaluate_progression, 5,
           std::vector<uint64_t>(const Poly &, uint64_t, Span<uint64_t>, Span<uint64_t>, size_t, Context &));
  SAME(BlackBox, std::function<std::optional<uint64_t>(uint64_t, Span<uint64_t>)>);
  SAME(BatchedBlackBox, std::function<bool(uint64_t, const uint64_t *, size_t, uint64_t *)>);
  FUNCTION(interpolate_batched, 2, Poly(const Ring &, const BatchedBlackBox &, Span<uint64_t>, Context &));
  FUNCTION(interpolate, 2, Poly(const Ring &, const BlackBox &, Span<uint64_t>, Context &));
}

TEST(fractions) {
  CONSTRUCTOR(Frac);
  CONSTRUCTOR(Frac, const Poly &);
  CONSTRUCTOR(Frac, const Poly &, Context &);
  CONSTRUCTOR(Frac, const Poly &, const Poly &);
  CONSTRUCTOR(Frac, const Poly &, const Poly &, Context &);
  FUNCTION(Frac::parse, 2, Frac(const Ring &, std::string_view, Context &));
  FUNCTION(Frac::from_handle, 1, Frac(const spf_frac *, Context &));
  METHOD(Frac, get, 0, const spf_frac *() const noexcept);
  METHOD(Frac, ring, 0, const Ring &() const noexcept);
  METHOD(Frac, is_zero, 0, bool() const noexcept);
  METHOD(Frac, bytes, 0, size_t() const noexcept);
  METHOD(Frac, numerator, 0, Poly(Context &) const);
  METHOD(Frac, denominator, 0, Poly(Context &) const);
  METHOD(Frac, to_string, 0, std::string(Context &) const);

  FUNCTION(add, 2, Frac(const Frac &, const Frac &, Context &));
  FUNCTION(sub, 2, Frac(const Frac &, const Frac &, Context &));
  FUNCTION(mul, 2, Frac(const Frac &, const Frac &, Context &));
  FUNCTION(div, 2, Frac(const Frac &, const Frac &, Context &));
  FUNCTION(neg, 1, Frac(const Frac &, Context &));
  FUNCTION(pow, 2, Frac(const Frac &, int64_t, Context &));
  FUNCTION(derivative, 2, Frac(const Frac &, size_t, Context &));
  FUNCTION(sum, 2, Frac(const Ring &, Span<Frac>, Context &));
  FUNCTION(substitute, 2, Frac(const Frac &, Span<std::pair<size_t, Frac>>, Context &));
  FUNCTION(equal, 2, bool(const Frac &, const Frac &, Context &));
  UNARY(Frac, +, const Frac &);
  UNARY(Frac, -, const Frac &);
  BINARY(Frac, const Frac &, +, const Frac &);
  BINARY(Frac, const Frac &, +, const Poly &);
  BINARY(Frac, const Poly &, +, const Frac &);
  BINARY(Frac, const Frac &, +, const Integer &);
  BINARY(Frac, const Integer &, +, const Frac &);
  BINARY(Frac &, Frac &, +=, const Frac &);
  BINARY(Frac &, Frac &, +=, const Poly &);
  BINARY(Frac &, Frac &, +=, const Integer &);
  BINARY(Frac, const Frac &, -, const Frac &);
  BINARY(Frac, const Frac &, -, const Poly &);
  BINARY(Frac, const Poly &, -, const Frac &);
  BINARY(Frac, const Frac &, -, const Integer &);
  BINARY(Frac, const Integer &, -, const Frac &);
  BINARY(Frac &, Frac &, -=, const Frac &);
  BINARY(Frac &, Frac &, -=, const Poly &);
  BINARY(Frac &, Frac &, -=, const Integer &);
  BINARY(Frac, const Frac &, *, const Frac &);
  BINARY(Frac, const Frac &, *, const Poly &);
  BINARY(Frac, const Poly &, *, const Frac &);
  BINARY(Frac, const Frac &, *, const Integer &);
  BINARY(Frac, const Integer &, *, const Frac &);
  BINARY(Frac &, Frac &, *=, const Frac &);
  BINARY(Frac &, Frac &, *=, const Poly &);
  BINARY(Frac &, Frac &, *=, const Integer &);
  BINARY(Frac, const Frac &, /, const Frac &);
  BINARY(Frac, const Frac &, /, const Poly &);
  BINARY(Frac, const Poly &, /, const Frac &);
  BINARY(Frac, const Frac &, /, const Integer &);
  BINARY(Frac, const Integer &, /, const Frac &);
  BINARY(Frac &, Frac &, /=, const Frac &);
  BINARY(Frac &, Frac &, /=, const Poly &);
  BINARY(Frac &, Frac &, /=, const Integer &);
  BINARY(bool, const Frac &, ==, const Frac &);
  BINARY(bool, const Frac &, ==, const Poly &);
  BINARY(bool, const Poly &, ==, const Frac &);
  BINARY(bool, const Frac &, ==, const Integer &);
  BINARY(bool, const Integer &, ==, const Frac &);
  BINARY(bool, const Frac &, !=, const Frac &);
  BINARY(bool, const Frac &, !=, const Poly &);
  BINARY(bool, const Poly &, !=, const Frac &);
  BINARY(bool, const Frac &, !=, const Integer &);
  BINARY(bool, const Integer &, !=, const Frac &);
  BINARY(std::ostream &, std::ostream &, <<, const Frac &);

  FIELDS(FracFactor, base, exponent);
  SAME(decltype(FracFactor::base), Poly);
  SAME(decltype(FracFactor::exponent), int64_t);

  CONSTRUCTOR(FracFactors);
  METHOD(FracFactors, unit, 0, const Frac &() const noexcept);
  METHOD(FracFactors, size, 0, size_t() const noexcept);
  METHOD(FracFactors, empty, 0, bool() const noexcept);
  METHOD(FracFactors, begin, 0, std::vector<FracFactor>::const_iterator() const noexcept);
  METHOD(FracFactors, end, 0, std::vector<FracFactor>::const_iterator() const noexcept);
  METHOD(FracFactors, operator[], 1, const FracFactor &(size_t) const);
  METHOD(FracFactors, expand, 0, Frac(Context &) const);
  METHOD(FracFactors, to_string, 0, std::string(Context &) const);
  BINARY(std::ostream &, std::ostream &, <<, const FracFactors &);

  FUNCTION(factor, 1, FracFactors(const Frac &, Context &));
  FUNCTION(factor_squarefree, 1, FracFactors(const Frac &, Context &));
}

TEST(templates_and_conversions) {
  using Words = Span<int64_t>;
  CONSTRUCTOR(Words);
  CONSTRUCTOR(Words, const int64_t *, size_t);
  CONVERTS(std::initializer_list<int64_t>, Words);
  CONVERTS(const std::vector<int64_t> &, Words);
  METHOD(Words, data, 0, const int64_t *() const noexcept);
  METHOD(Words, size, 0, size_t() const noexcept);
  METHOD(Words, begin, 0, const int64_t *() const noexcept);
  METHOD(Words, end, 0, const int64_t *() const noexcept);
  METHOD(Words, operator[], 1, const int64_t &(size_t) const noexcept);

  CONVERTS(int, Integer);
  CONVERTS(uint64_t, Integer);
  METHOD(Integer, template fits<int>, 0, bool() const noexcept);
  METHOD(Integer, template to<int>, 0, int() const);

  CONVERTS(const Error *, const std::runtime_error *);
  CONSTRUCTOR(Context, Context &&);
  SAME(decltype(any<Context &>().call(spf_ctx_set_seed, 1u)), Context &);
  SAME(decltype(Frac::make(any<Context &>(), Ring(), spf_frac_neg, Frac().get())), Frac);
  SAME(decltype(std::hash<Poly>()(Poly())), size_t);
  SAME(decltype(std::hash<Frac>()(Frac())), size_t);
  static_assert(std::is_copy_assignable_v<std::tuple<Integer, Ring, Poly, Terms, Factors, Frac, FracFactors>>);
}

TEST(the_bridge_to_flint) {
  using Fmpz = fmpz_mpoly_struct;
  using FmpzCtx = const fmpz_mpoly_ctx_struct *;
  using Nmod = nmod_mpoly_struct;
  using NmodCtx = const nmod_mpoly_ctx_struct *;

  FUNCTION(fmpz_mpoly_gcd, 4, int(Fmpz *, const Fmpz *, const Fmpz *, FmpzCtx, Context &));
  FUNCTION(fmpz_mpoly_gcd_cofactors, 6, int(Fmpz *, Fmpz *, Fmpz *, const Fmpz *, const Fmpz *, FmpzCtx, Context &));
  FUNCTION(fmpz_mpoly_factor, 3, int(fmpz_mpoly_factor_struct *, const Fmpz *, FmpzCtx, Context &));
  FUNCTION(fmpz_mpoly_factor_squarefree, 3, int(fmpz_mpoly_factor_struct *, const Fmpz *, FmpzCtx, Context &));
  FUNCTION(from_flint, 2, Poly(const Fmpz *, FmpzCtx, Context &));
  FUNCTION(from_flint, 3, Poly(const Fmpz *, FmpzCtx, const Ring &, Context &));
  FUNCTION(to_flint, 3, void(Fmpz *, const Poly &, FmpzCtx, Context &));

  FUNCTION(nmod_mpoly_gcd, 4, int(Nmod *, const Nmod *, const Nmod *, NmodCtx, Context &));
  FUNCTION(nmod_mpoly_gcd_cofactors, 6, int(Nmod *, Nmod *, Nmod *, const Nmod *, const Nmod *, NmodCtx, Context &));
  FUNCTION(nmod_mpoly_factor, 3, int(nmod_mpoly_factor_struct *, const Nmod *, NmodCtx, Context &));
  FUNCTION(nmod_mpoly_factor_squarefree, 3, int(nmod_mpoly_factor_struct *, const Nmod *, NmodCtx, Context &));
  FUNCTION(from_flint, 2, Poly(const Nmod *, NmodCtx, Context &));
  FUNCTION(from_flint, 3, Poly(const Nmod *, NmodCtx, const Ring &, Context &));
  FUNCTION(to_flint, 3, void(Nmod *, const Poly &, NmodCtx, Context &));
}

TEST(towers_and_parameters) {
  METHOD(Ring, ngenerators, 0, size_t() const noexcept);
  METHOD(Ring, generator_names, 0, std::vector<std::string>() const);
  METHOD(Ring, generator_degrees, 0, std::vector<size_t>() const);
  METHOD(Ring, generator, 1, Poly(size_t, Context &) const);
  METHOD(Ring, generators, 0, std::vector<Poly>(Context &) const);
  METHOD(Ring, nparameters, 0, size_t() const noexcept);
  METHOD(Ring, parameter_names, 0, std::vector<std::string>() const);
  METHOD(Ring, parameter, 1, Poly(size_t, Context &) const);
  METHOD(Ring, parameters, 0, std::vector<Poly>(Context &) const);
  METHOD(Ring, constant_domain, 0, std::string() const);
  METHOD(Poly, coefficient, 1, Poly(size_t, Context &) const);
  METHOD(Poly, parameter_denominator, 0, Poly(Context &) const);
}

TEST(absolute_factors) {
  FIELDS(AbsoluteFactor, base, exponent, conjugates);
  SAME(decltype(AbsoluteFactor::base), Poly);
  SAME(decltype(AbsoluteFactor::exponent), uint64_t);
  SAME(decltype(AbsoluteFactor::conjugates), size_t);
  BINARY(bool, const AbsoluteFactor &, ==, const AbsoluteFactor &);
  BINARY(bool, const AbsoluteFactor &, !=, const AbsoluteFactor &);

  CONSTRUCTOR(AbsoluteFactors);
  static_assert(std::is_copy_assignable_v<AbsoluteFactors>);
  METHOD(AbsoluteFactors, unit, 0, const Poly &() const noexcept);
  METHOD(AbsoluteFactors, size, 0, size_t() const noexcept);
  METHOD(AbsoluteFactors, empty, 0, bool() const noexcept);
  METHOD(AbsoluteFactors, begin, 0, std::vector<AbsoluteFactor>::const_iterator() const noexcept);
  METHOD(AbsoluteFactors, end, 0, std::vector<AbsoluteFactor>::const_iterator() const noexcept);
  METHOD(AbsoluteFactors, operator[], 1, const AbsoluteFactor &(size_t) const);
  METHOD(AbsoluteFactors, to_string, 0, std::string(Context &) const);
  BINARY(bool, const AbsoluteFactors &, ==, const AbsoluteFactors &);
  BINARY(bool, const AbsoluteFactors &, !=, const AbsoluteFactors &);
  BINARY(std::ostream &, std::ostream &, <<, const AbsoluteFactors &);

  FUNCTION(factor_absolute, 1, AbsoluteFactors(const Poly &, Context &));
  FUNCTION(is_absolutely_irreducible, 1, bool(const Poly &, Context &));
}

int main() { return run_tests(); }
