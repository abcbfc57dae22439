// sparsefactor: gcds and factorization of sparse multivariate polynomials. MIT OR Apache-2.0.
//
// These rules hold for every function.
//
// Errors   A function that can fail returns an `spf_status`, and `spf_ctx_error` says why. A failed call sets
//          the handles and single values that it outputs to NULL or 0; what it leaves in an array of numbers
//          is unspecified. The context stays usable.
// NULL     No pointer may be NULL, unless that is stated or it is an array of no elements. A function with a
//          status then returns SPF_INVALID_ARGUMENT, as it does for two outputs at one address. The others
//          return NULL, 0 or false, or do nothing.
// Owning   The caller frees each handle that it gets through an output, in any order. A pointer that a
//          function returns is borrowed from its argument, or static. No argument is kept, except callbacks.
// Threads  Rings, polynomials, fractions, factorizations and reports are immutable and may be shared. A context
//          serves one call at a time; a second, from a callback or another thread, gets SPF_INVALID_ARGUMENT.
//          Callbacks run on the calling thread and must return: no longjmp and no exception may leave them.
// Rings    The operands of one call belong to one ring. Rings of the same kind, domain and names are the
//          same ring, whichever handle made them. Variables are numbered from 0, and `nvars` is their count.
// Terms    Terms are in lex order, first variable greatest. As arrays, a term is `nvars` exponents and
//          `spf_ring_coefficient_width` integers, and terms follow one another without gaps.
// Answers  They do not depend on seed, method, threads or processor.
//
//                           gcd, content, lcm            factors, roots               unit
//          ZZ               positive leading term,       primitive, positive          signed integer
//                           integer content included     leading term                 content
//          QQ               monic                        as over ZZ                   a rational
//          other fields     monic                        monic                        leading coefficient
//
//          In a Laurent ring a monomial is a unit: the unit of a factorization is one term, and gcds and
//          factors are polynomials that no variable divides.
//          With parameters, the unit has all that lies in them alone, and factors are normalized as if they were
//          the last variables. Gcds are monic.

#ifndef SPARSEFACTOR_H
#define SPARSEFACTOR_H

// Written by `./test header` from src/capi. Edit that, not this file.

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The version of this header. Later versions only add to it.
#define SPF_VERSION_MAJOR 0

#define SPF_VERSION_MINOR 2

#define SPF_VERSION_PATCH 0

// The outcome of a call, passed as a 32-bit integer.
typedef enum {
  SPF_OK = 0,
  // NULL, mixed rings, a composite modulus, an unknown method and the like.
  SPF_INVALID_ARGUMENT = 1,
  // The message gives line, column and what was expected.
  SPF_PARSE_ERROR = 2,
  // There is no such quotient or root.
  SPF_NOT_EXACT = 3,
  // The forced method cannot do this input.
  SPF_NOT_APPLICABLE = 4,
  // By `spf_ctx_cancel` or the poll callback.
  SPF_CANCELLED = 5,
  SPF_TIME_LIMIT = 6,
  // The context's limit, or the system's.
  SPF_MEMORY_LIMIT = 7,
  // Past a documented limit, which the message names.
  SPF_TOO_LARGE = 8,
  // The operation does not exist for this ring.
  SPF_UNSUPPORTED = 9,
  SPF_CALLBACK_FAILED = 10,
  // A caught panic: always a bug.
  SPF_INTERNAL = 11,
} spf_status;

// A step of a call, passed as a 32-bit integer. Later versions may add more.
typedef enum {
  // Reading text or term arrays.
  SPF_STAGE_PARSE = 0,
  // Writing text or term arrays.
  SPF_STAGE_PRINT = 1,
  // Sums, products and quotients that the caller asked for.
  SPF_STAGE_ARITHMETIC = 2,
  // Degrees, contents, lattices and the choice of a weight.
  SPF_STAGE_PREPARE = 3,
  // Evaluating the inputs.
  SPF_STAGE_EVALUATE = 4,
  // Gcds, roots and factors of images in one or two variables.
  SPF_STAGE_IMAGES = 5,
  // Hensel lifting.
  SPF_STAGE_LIFT = 6,
  // Recovering terms from values.
  SPF_STAGE_INTERPOLATE = 7,
  // The exact check of an answer.
  SPF_STAGE_VERIFY = 8,
} spf_stage;

// The kind of a ring's coefficients, passed as a 32-bit integer.
typedef enum {
  // The answer for NULL.
  SPF_DOMAIN_NONE = 0,
  // ZZ.
  SPF_DOMAIN_INTEGERS = 1,
  // QQ.
  SPF_DOMAIN_RATIONALS = 2,
  // GF(p).
  SPF_DOMAIN_PRIME_FIELD = 3,
  // GF(p)[a]/(m), or a tower over GF(p).
  SPF_DOMAIN_EXTENSION_FIELD = 4,
  // QQ[a]/(m), or a tower over QQ.
  SPF_DOMAIN_NUMBER_FIELD = 5,
  // A field with parameters, such as QQ(t,u).
  SPF_DOMAIN_FUNCTION_FIELD = 6,
} spf_domain_kind;

// Settings, threads, and the error and report of the last call.
typedef struct spf_ctx spf_ctx;

// A unit times powers of bases. Bases are ordered by their number of terms (fewer first), then by their
// monomials (greater first), then by their coefficients (smaller first).
typedef struct spf_factors spf_factors;

// A quotient of two polynomials of a ring, in lowest terms. It keeps the ring alive.
typedef struct spf_frac spf_frac;

// A unit times powers of bases, with exponents of either sign. The bases of the numerator come first, and on
// each side they are normalized and ordered as in an `spf_factors`.
typedef struct spf_frac_factors spf_frac_factors;

// An element of a ring, which it keeps alive.
typedef struct spf_poly spf_poly;

// What a call did. Unlike its answer, this depends on the seed and the method.
typedef struct spf_report spf_report;

// A ring of polynomials or of Laurent polynomials: a domain of coefficients, and named variables.
typedef struct spf_ring spf_ring;

// Asked often during a long call, about every 0.2 ms. Any answer but 0 ends the call with SPF_CANCELLED.
typedef int (*spf_poll)(void *user);

// Told during a long call that it is in another stage. Short stages may pass untold.
typedef void (*spf_progress)(void *user, spf_stage stage);

// Writes values[i] = f(points[i * nvars ...]) modulo `prime`, for i < count, on the calling thread. Returns 0,
// or 1 to ask for other points or another prime, or any other value to fail. Primes that the library
// chooses are below 2^63.
typedef int (*spf_black_box)(void *user, uint64_t prime, const uint64_t *points, size_t count, uint64_t *values);

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The version of the library, as in "0.2.0".
const char *spf_version(void);

// The vector kernel in use: "portable", "avx2" or "avx512". The environment variable SPF_SIMD caps it.
const char *spf_kernel(void);

// The name of an `spf_status`, as in "SPF_NOT_EXACT"; NULL for a number that is none.
const char *spf_status_name(int32_t status);

// Makes a context: one thread, a fixed seed, the method "auto", and no limit on time or memory.
spf_status spf_ctx_new(spf_ctx **out);

// Frees a context and ends its threads; from one of its callbacks, once the call returns. Accepts NULL.
void spf_ctx_free(spf_ctx *ctx);

// Why the last call failed, in UTF-8; "" if it did not. Never NULL; valid until the context's next call.
const char *spf_ctx_error(const spf_ctx *ctx);

// The byte of the text at which the last call failed; -1 if it did not fail in a text, or for NULL.
int64_t spf_ctx_error_offset(const spf_ctx *ctx);

// Lets calls use up to this many threads, the caller's among them. The default is 1; 0 is every core.
spf_status spf_ctx_set_threads(spf_ctx *ctx, uint32_t threads);

// Seeds the random choices, which change the time of a call and never its answer.
spf_status spf_ctx_set_seed(spf_ctx *ctx, uint64_t seed);

// Forces a method: "iterative" or "weights" for gcds; "iterated", "projective", "homotopy" or "moments"
// for factoring. Each of the two operations has its own slot, and "auto", the default, resets both.
spf_status spf_ctx_set_method(spf_ctx *ctx, const char *method);

// Ends each call with SPF_TIME_LIMIT once it has run this long; 0 is no limit.
spf_status spf_ctx_set_time_limit_ms(spf_ctx *ctx, uint64_t milliseconds);

// Ends each call with SPF_MEMORY_LIMIT before it adds more than this many bytes; 0 is no limit.
spf_status spf_ctx_set_memory_limit(spf_ctx *ctx, uint64_t bytes);

// Caps the terms, and the bits of a coefficient, that `spf_interpolate` looks for before it returns
// SPF_TOO_LARGE. For either, 0 restores the default, which is finite.
spf_status spf_ctx_set_interpolation_limits(spf_ctx *ctx, uint64_t terms, uint64_t bits);

// Sets the poll callback, for a host that keeps its own interrupt flag; NULL removes it. `user` may be NULL.
spf_status spf_ctx_set_poll(spf_ctx *ctx, spf_poll poll, void *user);

// Sets the progress callback; NULL removes it. `user` may be NULL.
spf_status spf_ctx_set_progress(spf_ctx *ctx, spf_progress progress, void *user);

// Ends the running call, and all later ones, with SPF_CANCELLED. Safe from any thread or signal handler.
// Settings can still be changed and the report read.
void spf_ctx_cancel(spf_ctx *ctx);

// Lets calls run again after `spf_ctx_cancel`. Safe from any thread or signal handler.
void spf_ctx_reset_cancel(spf_ctx *ctx);

// The name of an `spf_stage`, as in "evaluate"; NULL for a number that is none, which ends a loop over all.
const char *spf_stage_name(int32_t stage);

// Copies the report of the context's last call on rings or polynomials, failed or not. Printing a result or
// reading its terms is such a call too, so ask first.
spf_status spf_ctx_report(spf_ctx *ctx, spf_report **out);

// Frees a report. Accepts NULL.
void spf_report_free(spf_report *report);

// The method or shortcut that gave the answer; "" if none was needed.
const char *spf_report_method(const spf_report *report);

// The number of entries in the regularizing weight that was used; 0 if none was.
size_t spf_report_weight_len(const spf_report *report);

// Entry `i` of that weight; 0 past the end.
int64_t spf_report_weight(const spf_report *report, size_t i);

// The number of primes chosen for modular images.
uint64_t spf_report_primes(const spf_report *report);

// The number of points at which the inputs were evaluated, or orders to which they were expanded.
uint64_t spf_report_points(const spf_report *report);

// The number of Hensel lifts.
uint64_t spf_report_lifts(const spf_report *report);

// The number of attempts that an unlucky choice ended.
uint64_t spf_report_retries(const spf_report *report);

// Nanoseconds spent in an `spf_stage`, without the stages that it entered; -1 for a number that is no
// stage, or for NULL. The first 20 microseconds of a call are estimated from its work.
int64_t spf_report_time_ns(const spf_report *report, int32_t stage);

// Makes a polynomial ring. `domain` is "ZZ", "QQ", "GF(p)" for a prime of any size, "GF(p^k)", or as in
// "GF(2)[a]/(a^2+a+1)", "QQ[a,b]/(a^2-2, b^2-a)" and "QQ[I, sqrt(2)]". A field may be followed by
// parameters, as in "QQ(t,u)". `names` holds `nvars` distinct names, in UTF-8.
spf_status spf_ring_new(spf_ctx *ctx, const char *domain, const char *const *names, size_t nvars, spf_ring **out);

// Like `spf_ring_new`, for a ring whose exponents may be negative.
spf_status spf_ring_new_laurent(spf_ctx *ctx,
                                const char *domain,
                                const char *const *names,
                                size_t nvars,
                                spf_ring **out);

// Another handle on the same ring, in constant time. It works on a cancelled context too.
spf_status spf_ring_clone(spf_ctx *ctx, const spf_ring *ring, spf_ring **out);

// Frees a handle. The ring's polynomials stay valid. Accepts NULL.
void spf_ring_free(spf_ring *ring);

// Whether two rings have the same kind, domain and names.
bool spf_ring_equal(const spf_ring *a, const spf_ring *b);

// The domain in a canonical form, which `spf_ring_new` reads back. It spells out an extension's modulus.
const char *spf_ring_domain(const spf_ring *ring);

// The kind of the domain.
spf_domain_kind spf_ring_domain_kind(const spf_ring *ring);

// The number of 64-bit limbs in the characteristic; 0 in characteristic 0.
size_t spf_ring_characteristic_len(const spf_ring *ring);

// Limb `i` of the characteristic, least first; 0 past the end.
uint64_t spf_ring_characteristic(const spf_ring *ring, size_t i);

// The degree k of an extension or a number field, which is the product of those of its generators; 1 for
// the other domains.
size_t spf_ring_extension_degree(const spf_ring *ring);

// The name of the first generator of an extension or a number field; NULL for the other domains.
const char *spf_ring_generator_name(const spf_ring *ring);

// The number of generators of the domain.
size_t spf_ring_ngenerators(const spf_ring *ring);

// The name of generator `i`; NULL past the end.
const char *spf_ring_generator_name_at(const spf_ring *ring, size_t i);

// The degree of generator `i` over the field of those before it; 0 past the end.
size_t spf_ring_generator_degree(const spf_ring *ring, size_t i);

// The number of parameters of the domain. They are not among the `nvars` variables.
size_t spf_ring_nparameters(const spf_ring *ring);

// The name of parameter `i`; NULL past the end.
const char *spf_ring_parameter_name(const spf_ring *ring, size_t i);

// The domain without its parameters, such as "QQ" for "QQ(t,u)".
const char *spf_ring_constant_domain(const spf_ring *ring);

// How many integers stand for one coefficient in a term array.
//
// - `ZZ` and `GF(p)`: 1, the integer or the residue.
// - `QQ`: 2, the numerator and the denominator.
// - `GF(p)[a]/(m)`, of degree k: k, the coordinates on 1, a, ..., a^(k-1).
// - `QQ[a]/(m)`: k + 1, the numerators of those coordinates, then their common denominator.
//
// In a tower the basis is the products of powers of the generators, with the exponent of the first running
// fastest: 1, a, b, a*b. With parameters the width is that of the constant domain. Terms can then only go
// in: to read coefficients, make the parameters variables by `spf_poly_change_ring`.
//
// Going in, residues may be any integers, and fractions need only a denominator other than 0. Coming out,
// residues lie in 0 to p - 1, and each coefficient is in lowest terms with a positive denominator.
size_t spf_ring_coefficient_width(const spf_ring *ring);

// Whether exponents may be negative.
bool spf_ring_is_laurent(const spf_ring *ring);

// The number of variables.
size_t spf_ring_nvars(const spf_ring *ring);

// The name of a variable; NULL past the end.
const char *spf_ring_name(const spf_ring *ring, size_t variable);

// Reads `len` bytes of UTF-8, which need no closing zero: any expression in + - * / ^ ( ), as other
// systems print it and people type it.
spf_status spf_poly_parse(spf_ctx *ctx, const spf_ring *ring, const char *text, size_t len, spf_poly **out);

// The expanded text, as in "-3/2*x^2*y + z - 1", which reads back unchanged. Free it with
// `spf_string_free`.
spf_status spf_poly_to_string(spf_ctx *ctx, const spf_poly *f, char **out);

// Frees a string from a `_to_string` function. Accepts NULL.
void spf_string_free(char *string);

// The constant `value`. Term arrays and text make larger ones.
spf_status spf_poly_constant(spf_ctx *ctx, const spf_ring *ring, int64_t value, spf_poly **out);

// A variable, as a polynomial.
spf_status spf_poly_variable(spf_ctx *ctx, const spf_ring *ring, size_t variable, spf_poly **out);

// The first generator of an extension or a number field, as a constant; SPF_UNSUPPORTED for other domains.
spf_status spf_poly_generator(spf_ctx *ctx, const spf_ring *ring, spf_poly **out);

// Generator `i` of the domain, as a constant.
spf_status spf_poly_generator_at(spf_ctx *ctx, const spf_ring *ring, size_t i, spf_poly **out);

// Parameter `i` of the domain, as a constant.
spf_status spf_poly_parameter(spf_ctx *ctx, const spf_ring *ring, size_t i, spf_poly **out);

// Another handle on the same polynomial, in constant time. It is how a borrowed factor outlives its
// factorization. It works on a cancelled context too.
spf_status spf_poly_clone(spf_ctx *ctx, const spf_poly *f, spf_poly **out);

// Frees a polynomial that is not borrowed. Accepts NULL.
void spf_poly_free(spf_poly *f);

// A new handle on the ring of `f`, in constant time. It works on a cancelled context too.
spf_status spf_poly_ring(spf_ctx *ctx, const spf_poly *f, spf_ring **out);

// Whether `a` and `b` have the same ring and the same terms.
bool spf_poly_equal(const spf_poly *a, const spf_poly *b);

// A hash on which equal polynomials agree. It may change from version to version.
uint64_t spf_poly_hash(const spf_poly *f);

// The number of terms; 0 for the zero polynomial.
size_t spf_poly_len(const spf_poly *f);

// Writes the least and the greatest exponent of each variable, `nvars` entries to each array. For the zero
// polynomial they are 0 and -1.
spf_status spf_poly_degrees(spf_ctx *ctx, const spf_poly *f, int64_t *least, int64_t *greatest);

// The greatest sum of the exponents of a term; -1 for the zero polynomial.
spf_status spf_poly_total_degree(spf_ctx *ctx, const spf_poly *f, int64_t *out);

// The coefficient of a term, as a constant of the same ring.
spf_status spf_poly_coefficient(spf_ctx *ctx, const spf_poly *f, size_t term, spf_poly **out);

// The least polynomial in the parameters whose product with f has none of them in a denominator, normalized
// as a factor is. It is 1 in a ring without parameters.
spf_status spf_poly_parameter_denominator(spf_ctx *ctx, const spf_poly *f, spf_poly **out);

// a + b.
spf_status spf_poly_add(spf_ctx *ctx, const spf_poly *a, const spf_poly *b, spf_poly **out);

// a - b.
spf_status spf_poly_sub(spf_ctx *ctx, const spf_poly *a, const spf_poly *b, spf_poly **out);

// -f.
spf_status spf_poly_neg(spf_ctx *ctx, const spf_poly *f, spf_poly **out);

// a * b.
spf_status spf_poly_mul(spf_ctx *ctx, const spf_poly *a, const spf_poly *b, spf_poly **out);

// f^exponent, where 0^0 is 1. Only a unit has negative powers: SPF_NOT_EXACT for others.
spf_status spf_poly_pow(spf_ctx *ctx, const spf_poly *f, int64_t exponent, spf_poly **out);

// a / b; SPF_NOT_EXACT if b does not divide a, or is 0.
spf_status spf_poly_divide_exact(spf_ctx *ctx, const spf_poly *a, const spf_poly *b, spf_poly **out);

// The sum of `len` terms, in any order, with repeats and zeros allowed. `exponents` has len * nvars entries
// and `coefficients` len * width, where width is `spf_ring_coefficient_width`. Sorted input is the fastest.
spf_status spf_poly_from_terms_i64(spf_ctx *ctx,
                                   const spf_ring *ring,
                                   size_t len,
                                   const int64_t *exponents,
                                   const int64_t *coefficients,
                                   spf_poly **out);

// Like `spf_poly_from_terms_i64`, for unsigned words, such as residues modulo a 64-bit prime.
spf_status spf_poly_from_terms_u64(spf_ctx *ctx,
                                   const spf_ring *ring,
                                   size_t len,
                                   const int64_t *exponents,
                                   const uint64_t *coefficients,
                                   spf_poly **out);

// Like `spf_poly_from_terms_i64`, for integers of any size. `sizes` has len * width entries: as in GMP, each
// is the number of limbs of an integer, negated if that is negative. `limbs` has `nlimbs` entries: the
// magnitudes one after another, each with its least limb first. Zero limbs at the top do no harm.
spf_status spf_poly_from_terms_limbs(spf_ctx *ctx,
                                     const spf_ring *ring,
                                     size_t len,
                                     const int64_t *exponents,
                                     const int64_t *sizes,
                                     const uint64_t *limbs,
                                     size_t nlimbs,
                                     spf_poly **out);

// Writes the count * nvars exponents of the `count` terms from `start` on. Here and in the functions on
// coefficients, 0 and `spf_poly_len` give all terms, and the cost follows `count`.
spf_status spf_poly_exponents(spf_ctx *ctx, const spf_poly *f, size_t start, size_t count, int64_t *exponents);

// Writes the count * width integers of those terms; SPF_TOO_LARGE if one does not fit.
spf_status spf_poly_coefficients_i64(spf_ctx *ctx,
                                     const spf_poly *f,
                                     size_t start,
                                     size_t count,
                                     int64_t *coefficients);

// Like `spf_poly_coefficients_i64`, for unsigned words, which no negative integer fits.
spf_status spf_poly_coefficients_u64(spf_ctx *ctx,
                                     const spf_poly *f,
                                     size_t start,
                                     size_t count,
                                     uint64_t *coefficients);

// The number of limbs that `spf_poly_coefficients_limbs` writes for those terms.
spf_status spf_poly_limb_count(spf_ctx *ctx, const spf_poly *f, size_t start, size_t count, size_t *out);

// Writes count * width `sizes`, and the `limbs` that go with them, as `spf_poly_from_terms_limbs` reads them.
// Zero has size 0, and no top limb is zero. SPF_INVALID_ARGUMENT if `capacity` limbs are too few.
spf_status spf_poly_coefficients_limbs(spf_ctx *ctx,
                                       const spf_poly *f,
                                       size_t start,
                                       size_t count,
                                       int64_t *sizes,
                                       uint64_t *limbs,
                                       size_t capacity);

// The greatest common divisor. gcd(0, 0) is 0.
spf_status spf_gcd(spf_ctx *ctx, const spf_poly *a, const spf_poly *b, spf_poly **out);

// The gcd and the two quotients by it. For 0 and 0 all three are 0.
spf_status spf_gcd_cofactors(spf_ctx *ctx,
                             const spf_poly *a,
                             const spf_poly *b,
                             spf_poly **gcd,
                             spf_poly **a_over_gcd,
                             spf_poly **b_over_gcd);

// The gcd of `count` polynomials, at least one.
spf_status spf_gcd_list(spf_ctx *ctx, const spf_poly *const *polys, size_t count, spf_poly **out);

// The least common multiple, normalized as a gcd is. It is 0 if a or b is.
spf_status spf_lcm(spf_ctx *ctx, const spf_poly *a, const spf_poly *b, spf_poly **out);

// Whether a divides b, that is, b = a * q for some q. Everything divides 0.
spf_status spf_divides(spf_ctx *ctx, const spf_poly *a, const spf_poly *b, bool *out);

// f = content * rest, where `content` is the gcd of the coefficients of f as a polynomial in `variable`.
// For 0 both are 0.
spf_status spf_content(spf_ctx *ctx, const spf_poly *f, size_t variable, spf_poly **content, spf_poly **rest);

// f = unit * root^k, for k >= 1, with unit and root normalized as in a factorization; SPF_NOT_EXACT if there
// is no such root. For 0 they are 0 and 1.
spf_status spf_root(spf_ctx *ctx, const spf_poly *f, uint64_t k, spf_poly **unit, spf_poly **root);

// The factorization into irreducibles. A variable that divides f is a factor like any other, except in a
// Laurent ring. The factorization of 0 has unit 0 and no factors.
spf_status spf_factor(spf_ctx *ctx, const spf_poly *f, spf_factors **out);

// A factorization into square-free, pairwise coprime parts. Parts may share an exponent, since merging them
// can swell.
spf_status spf_factor_squarefree(spf_ctx *ctx, const spf_poly *f, spf_factors **out);

// Whether `spf_factor` gives one factor with exponent 1. So no constant is irreducible, and over ZZ the
// integer content does not count.
spf_status spf_is_irreducible(spf_ctx *ctx, const spf_poly *f, bool *out);

// The factorization over the algebraic closure, with one base for each factor that `spf_factor` gives, in that
// order. A factor that does not split is its own base. One that splits is a product of conjugates, and its
// base is one of them: monic, and in a ring over the least field that holds it, which `spf_poly_ring` gives.
// That field is the domain of f, or QQ for ZZ, with one more generator. So f is the unit times the powers of
// all conjugates of the bases. SPF_UNSUPPORTED if the domain has parameters.
spf_status spf_factor_absolute(spf_ctx *ctx, const spf_poly *f, spf_factors **out);

// Whether f is irreducible over the algebraic closure. As a rule this costs little more than
// `spf_is_irreducible`.
spf_status spf_is_absolutely_irreducible(spf_ctx *ctx, const spf_poly *f, bool *out);

// The number of bases.
size_t spf_factors_len(const spf_factors *factors);

// The unit, borrowed.
const spf_poly *spf_factors_unit(const spf_factors *factors);

// Base `i`, borrowed; NULL past the end.
const spf_poly *spf_factors_base(const spf_factors *factors, size_t i);

// The exponent of base `i`; 0 past the end.
uint64_t spf_factors_exponent(const spf_factors *factors, size_t i);

// The number of distinct factors that base `i` stands for, which is 1 unless it is from
// `spf_factor_absolute`; 0 past the end.
size_t spf_factors_conjugates(const spf_factors *factors, size_t i);

// Frees a factorization, and with it the polynomials borrowed from it. Accepts NULL.
void spf_factors_free(spf_factors *factors);

// The partial derivative.
spf_status spf_poly_derivative(spf_ctx *ctx, const spf_poly *f, size_t variable, spf_poly **out);

// Puts values[i] in place of variables[i], for all i < count at once. The variables are distinct. One with
// a negative exponent needs a unit as its value: SPF_NOT_EXACT otherwise.
spf_status spf_poly_substitute(spf_ctx *ctx,
                               const spf_poly *f,
                               const size_t *variables,
                               const spf_poly *const *values,
                               size_t count,
                               spf_poly **out);

// The image of f in `ring`. Variables and parameters are matched by name, and each that occurs in f must be
// there as one or the other. Integers and fractions go to any domain, and residues to one of their own
// characteristic or, as integers in 0 to p - 1, of characteristic 0. Generators have an image as far as both
// domains begin with the same ones. SPF_NOT_EXACT if a coefficient or a negative exponent has no image;
// SPF_UNSUPPORTED between two prime characteristics.
spf_status spf_poly_change_ring(spf_ctx *ctx, const spf_poly *f, const spf_ring *ring, spf_poly **out);

// Takes each term c * x^e of f to c * y^(M e) in `ring`, which has the same domain. `matrix` is M, row by
// row: a row for each variable of `ring`, a column for each variable of f. SPF_NOT_EXACT if an exponent
// becomes negative and `ring` is not a Laurent ring.
spf_status spf_poly_monomial_map(spf_ctx *ctx,
                                 const spf_poly *f,
                                 const spf_ring *ring,
                                 const int64_t *matrix,
                                 spf_poly **out);

// Writes to `weight` `nvars` entries, under which one term of f outweighs all others and the weights of its
// terms span a small range. f is not 0. Which such weight comes out may depend on the seed.
spf_status spf_regularizing_weight(spf_ctx *ctx, const spf_poly *f, int64_t *weight);

// The terms c * x^e of f for which the scalar product of e and `weight`, of `nvars` entries, is greatest.
spf_status spf_poly_leading_part(spf_ctx *ctx, const spf_poly *f, const int64_t *weight, spf_poly **out);

// Like `spf_poly_leading_part`, for the least scalar product.
spf_status spf_poly_trailing_part(spf_ctx *ctx, const spf_poly *f, const int64_t *weight, spf_poly **out);

// Evaluates f at a geometric progression modulo a prime: values[j] = f(start[0] * ratio[0]^j, ...) for
// j < count. `start` and `ratio` have `nvars` entries. The domain is ZZ, QQ, or GF(prime) itself;
// SPF_UNSUPPORTED for others. SPF_NOT_EXACT where the value would need a division by 0.
spf_status spf_evaluate_progression(spf_ctx *ctx,
                                    const spf_poly *f,
                                    uint64_t prime,
                                    const uint64_t *start,
                                    const uint64_t *ratio,
                                    size_t count,
                                    uint64_t *values);

// Recovers a polynomial over ZZ, QQ or a large word prime from its values; no bound on terms is needed.
// `degree_bounds` is NULL, or bounds the magnitude of the exponents of each variable. Bounds save
// evaluations, and negative exponents are found only with them. `user` may be NULL.
// Alone among the answers, this one is checked only at random points.
// A box that is no sparse polynomial ends in SPF_TOO_LARGE: see `spf_ctx_set_interpolation_limits`.
spf_status spf_interpolate(spf_ctx *ctx,
                           const spf_ring *ring,
                           spf_black_box black_box,
                           void *user,
                           const uint64_t *degree_bounds,
                           spf_poly **out);

// numerator / denominator, for any two polynomials of one ring; SPF_NOT_EXACT if the denominator is 0.
spf_status spf_frac_new(spf_ctx *ctx, const spf_poly *numerator, const spf_poly *denominator, spf_frac **out);

// The polynomial f as a fraction.
spf_status spf_frac_from_poly(spf_ctx *ctx, const spf_poly *f, spf_frac **out);

// Like `spf_poly_parse`, but any divisor other than 0 is allowed, and so is any negative power of one.
spf_status spf_frac_parse(spf_ctx *ctx, const spf_ring *ring, const char *text, size_t len, spf_frac **out);

// The expanded text, as in "2/(x^2 - 1)", which reads back unchanged. Free it with `spf_string_free`.
spf_status spf_frac_to_string(spf_ctx *ctx, const spf_frac *f, char **out);

// Another handle on the same fraction, in constant time. It works on a cancelled context too.
spf_status spf_frac_clone(spf_ctx *ctx, const spf_frac *f, spf_frac **out);

// Frees a fraction that is not borrowed. Accepts NULL.
void spf_frac_free(spf_frac *f);

// A new handle on the ring of `f`, in constant time. It works on a cancelled context too.
spf_status spf_frac_ring(spf_ctx *ctx, const spf_frac *f, spf_ring **out);

// Whether `a` and `b` have the same ring and the same value. It takes a context because it may take gcds.
spf_status spf_frac_equal(spf_ctx *ctx, const spf_frac *a, const spf_frac *b, bool *out);

// A hash on which equal fractions agree. It may change from version to version.
uint64_t spf_frac_hash(const spf_frac *f);

// Whether `f` is 0, in constant time.
bool spf_frac_is_zero(const spf_frac *f);

// About the bytes that `f` keeps alive, some of which other fractions may share. It is for a host whose
// garbage collector has to know.
size_t spf_frac_bytes(const spf_frac *f);

// The numerator, expanded. Over ZZ its integer content is coprime to the denominator's.
spf_status spf_frac_numerator(spf_ctx *ctx, const spf_frac *f, spf_poly **out);

// The denominator, expanded: over ZZ with a positive leading coefficient, over a field monic, and in a
// Laurent ring a polynomial that no variable divides. That of 0 is 1.
spf_status spf_frac_denominator(spf_ctx *ctx, const spf_frac *f, spf_poly **out);

// a + b.
spf_status spf_frac_add(spf_ctx *ctx, const spf_frac *a, const spf_frac *b, spf_frac **out);

// a - b.
spf_status spf_frac_sub(spf_ctx *ctx, const spf_frac *a, const spf_frac *b, spf_frac **out);

// a * b.
spf_status spf_frac_mul(spf_ctx *ctx, const spf_frac *a, const spf_frac *b, spf_frac **out);

// a / b; SPF_NOT_EXACT if b is 0.
spf_status spf_frac_div(spf_ctx *ctx, const spf_frac *a, const spf_frac *b, spf_frac **out);

// -f.
spf_status spf_frac_neg(spf_ctx *ctx, const spf_frac *f, spf_frac **out);

// f^exponent, where 0^0 is 1; SPF_NOT_EXACT for a negative power of 0.
spf_status spf_frac_pow(spf_ctx *ctx, const spf_frac *f, int64_t exponent, spf_frac **out);

// The partial derivative.
spf_status spf_frac_derivative(spf_ctx *ctx, const spf_frac *f, size_t variable, spf_frac **out);

// The sum of `count` fractions over `ring`, which is 0 for none. It is faster than adding them one by one.
spf_status spf_frac_sum(spf_ctx *ctx,
                        const spf_ring *ring,
                        const spf_frac *const *summands,
                        size_t count,
                        spf_frac **out);

// Puts values[i] in place of variables[i], for all i < count at once. The variables are distinct.
// SPF_NOT_EXACT if the denominator becomes 0.
spf_status spf_frac_substitute(spf_ctx *ctx,
                               const spf_frac *f,
                               const size_t *variables,
                               const spf_frac *const *values,
                               size_t count,
                               spf_frac **out);

// The factorization of the numerator and the denominator into irreducibles.
spf_status spf_frac_factor(spf_ctx *ctx, const spf_frac *f, spf_frac_factors **out);

// The factorization into square-free, pairwise coprime parts: the variables, and one more part for each
// exponent.
spf_status spf_frac_factor_squarefree(spf_ctx *ctx, const spf_frac *f, spf_frac_factors **out);

// The factored text, as in "2/((x - 1)*(x + 1))", which reads back as the fraction. Free it with
// `spf_string_free`.
spf_status spf_frac_factors_to_string(spf_ctx *ctx, const spf_frac_factors *factors, char **out);

// The number of bases.
size_t spf_frac_factors_len(const spf_frac_factors *factors);

// The unit, borrowed: a constant, or in a Laurent ring one term. It is 0 for 0.
const spf_frac *spf_frac_factors_unit(const spf_frac_factors *factors);

// Base `i`, borrowed; NULL past the end.
const spf_poly *spf_frac_factors_base(const spf_frac_factors *factors, size_t i);

// The exponent of base `i`, which is negative in the denominator; 0 past the end.
int64_t spf_frac_factors_exponent(const spf_frac_factors *factors, size_t i);

// Frees a factorization, and with it what was borrowed from it. Accepts NULL.
void spf_frac_factors_free(spf_frac_factors *factors);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* SPARSEFACTOR_H */
