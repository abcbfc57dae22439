// Reads bytes as a program of C calls on a few slots, which may be NULL or hold polynomials of different rings.
// No call may end in SPF_INTERNAL or go long without a poll, and every answer that can be checked is.
#include <sparsefactor.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define CHECK(condition) ((condition) ? (void)0 : fail(__LINE__, #condition))
// Whether a call succeeded. MUST is for one that only a limit may stop.
#define TRY(call) (start_clock(), tried(__LINE__, call, false))
#define MUST(call) (start_clock(), tried(__LINE__, call, true))

enum { SLOTS = 8, NVARS = 12, TERMS = 12, STEPS = 24, POLLS = 150, KEPT = 4096, MEMORY = 4 << 20 };
// In processor time. Instrumented code is some twenty times slower than a release.
static const clock_t LONGEST_GAP = CLOCKS_PER_SEC;

static const char *const DOMAINS[] = {"ZZ",
                                      "QQ",
                                      "GF(2)",
                                      "GF(3)",
                                      "GF(7)",
                                      "GF(101)",
                                      "GF(32003)",
                                      "GF(2147483647)",
                                      "GF(2305843009213693951)",
                                      "GF(18446744073709551557)",
                                      "GF(170141183460469231731687303715884105727)",
                                      "GF(2^2)",
                                      "GF(2^8)",
                                      "GF(3^3)",
                                      "GF(2^70)",
                                      "GF(101)[a]/(a^2+2)",
                                      "GF(2147483647)[a]/(a^2+1)",
                                      "QQ[a]/(a^2+1)",
                                      "QQ[a]/(2*a^3-3)",
                                      "QQ[a]/(a^4+1)",
                                      "QQ[a]/(a-2)",
                                      "GF(5)[a]/(a+1)",
                                      "GF(170141183460469231731687303715884105727)[a]/(a^2+1)"};
static const char *const NAMES[NVARS] = {"x", "y", "z", "u", "v", "w", "p", "q", "r", "s", "t", "b"};
static const char *const METHODS[] = {"auto",       "iterative", "weights", "iterated",
                                      "projective", "homotopy",  "moments", "?"};

static const uint8_t *next, *end;
static spf_ctx *ctx, *box_ctx;
static spf_ring *ring;
static spf_poly *slots[SLOTS];
// What one step has made, freed at its end.
static spf_poly *kept[KEPT];
static size_t kept_len;
static unsigned polls;
static clock_t last_poll;
static bool trace;

static void fail(int line, const char *what) {
  fprintf(stderr, "calls.c:%d: %s (%s)\n", line, what, spf_ctx_error(ctx));
  abort();
}

static void start_clock(void) { last_poll = clock(); }

static void check_gap(void) {
  clock_t now = clock();
  CHECK(now - last_poll < LONGEST_GAP);
  last_poll = now;
}

static int count_poll(void *unused) {
  (void)unused;
  check_gap();
  return ++polls > POLLS;
}

static bool tried(int line, spf_status status, bool must) {
  check_gap();
  if (status == SPF_OK) return true;
  bool stopped = status >= SPF_NOT_APPLICABLE && status <= SPF_TOO_LARGE;
  if (status == SPF_INTERNAL || (must && !stopped) || !*spf_ctx_error(ctx)) fail(line, spf_status_name(status));
  return false;
}

static unsigned byte(void) { return next < end ? *next++ : 0; }

// Most often in 0 to 3; else negative, near a power of two, or below 256.
static int64_t number(void) {
  unsigned first = byte();
  if (first < 232) return first < 200 ? first % 4 : first % 16;
  if (first < 244) return 231 - (int64_t)first;
  if (first < 248) return byte();
  return (int64_t)(((first & 4 ? UINT64_MAX : 1) << byte() % 64) + first % 4 - 2);
}

// An exponent. Those between would spend the time on single operations with long integers.
static int64_t small_or_hopeless(void) {
  int64_t exponent = number();
  return exponent > -(1 << 29) && exponent < 1 << 29 ? exponent % 256 : exponent;
}

static void numbers(int64_t *out, size_t count) {
  for (size_t i = 0; i < count; i++) out[i] = number();
}

static spf_poly **fresh(void) {
  CHECK(kept_len < KEPT);
  kept[kept_len] = NULL;
  return kept + kept_len++;
}

static void show(const char *label, const spf_poly *f) {
  char *text;
  spf_ring *own;
  if (!trace || spf_poly_to_string(box_ctx, f, &text) != SPF_OK) return;
  CHECK(spf_poly_ring(box_ctx, f, &own) == SPF_OK);
  fprintf(stderr, "%s over %s%s: %.3000s\n", label, spf_ring_domain(own), spf_ring_is_laurent(own) ? ", Laurent" : "",
          text);
  spf_ring_free(own);
  spf_string_free(text);
}

// NULL if the call fails.
static spf_poly *product(const spf_poly *a, const spf_poly *b) {
  spf_poly **out = fresh();
  TRY(spf_poly_mul(ctx, a, b, out));
  return *out;
}

static spf_poly *power(const spf_poly *f, int64_t exponent) {
  spf_poly **out = fresh();
  TRY(spf_poly_pow(ctx, f, exponent, out));
  return *out;
}

static void check_same(const spf_poly *made, const spf_poly *wanted) { CHECK(!made || spf_poly_equal(made, wanted)); }

static void check_divides(const spf_poly *a, const spf_poly *b) {
  bool divides;
  if (MUST(spf_divides(ctx, a, b, &divides))) CHECK(divides);
}

static void new_ring(void) {
  const char *domain = DOMAINS[byte() % COUNT(DOMAINS)];
  unsigned shape = byte();
  spf_ring_free(ring);
  TRY((shape & 128 ? spf_ring_new_laurent : spf_ring_new)(ctx, domain, NAMES,
                                                          shape & 64 ? shape % (NVARS + 1) : 1 + shape % 4, &ring));
}

static spf_poly *new_poly(void) {
  int64_t exponents[TERMS * NVARS], integers[TERMS * 70] = {0};
  size_t len = 1 + byte() % TERMS, nvars = spf_ring_nvars(ring), width = spf_ring_coefficient_width(ring);
  bool fractions = spf_ring_characteristic_len(ring) == 0 && width > 1;
  for (size_t term = 0; term < len; term++) {
    numbers(exponents + term * nvars, nvars);
    numbers(integers + term * width, width < 5 ? width : 5);
    integers[term * width + (fractions ? width - 1 : 0)] ^= 1;
  }
  spf_poly **out = fresh();
  TRY(spf_poly_from_terms_i64(ctx, ring, len, exponents, integers, out));
  return *out;
}

static spf_poly *checked_gcd(const spf_poly *a, const spf_poly *b) {
  spf_poly **gcd = fresh(), **a_rest = fresh(), **b_rest = fresh(), **again = fresh();
  show("gcd of", a), show("and", b);
  if (!TRY(spf_gcd_cofactors(ctx, a, b, gcd, a_rest, b_rest))) {
    CHECK(!*gcd && !*a_rest && !*b_rest);
    return NULL;
  }
  check_same(product(*gcd, *a_rest), a);
  check_same(product(*gcd, *b_rest), b);
  if (MUST(spf_gcd(ctx, b, a, again))) check_same(*again, *gcd);
  return *gcd;
}

// The number of factors, with multiplicity; -1 if the call fails or f is 0. The last base goes to `last`.
static int64_t checked_factors(const spf_poly *f, bool squarefree, spf_poly **last) {
  spf_factors *factors;
  show(squarefree ? "squarefree" : "factor", f);
  if (!TRY((squarefree ? spf_factor_squarefree : spf_factor)(ctx, f, &factors))) {
    CHECK(!factors);
    return -1;
  }
  const spf_poly *whole = spf_factors_unit(factors);
  size_t len = spf_factors_len(factors);
  int64_t count = 0;
  for (size_t i = 0; i < len; i++) {
    count += (int64_t)spf_factors_exponent(factors, i);
    if (len < KEPT / 8)
      whole = product(whole, power(spf_factors_base(factors, i), (int64_t)spf_factors_exponent(factors, i)));
  }
  if (len < KEPT / 8) check_same(whole, f);
  CHECK(!spf_factors_base(factors, len));
  if (last && TRY(spf_poly_clone(ctx, spf_factors_base(factors, len - 1), fresh()))) *last = kept[kept_len - 1];
  spf_factors_free(factors);
  return spf_poly_len(f) ? count : -1;
}

static int evaluate(void *f, uint64_t prime, const uint64_t *points, size_t count, uint64_t *values) {
  for (size_t i = 0; i < count; i++) {
    const uint64_t *point = points + i * spf_ring_nvars(ring);
    spf_status status = spf_evaluate_progression(box_ctx, f, prime, point, point, 1, values + i);
    CHECK(status != SPF_INTERNAL);
    if (status != SPF_OK) return status == SPF_NOT_EXACT ? 1 : 2;
    if (i % 16 == 15 && count_poll(NULL)) return 2;
  }
  return 0;
}

static void interpolate(spf_poly *f) {
  spf_poly **own = fresh(), **out = fresh();
  int64_t least[NVARS], greatest[NVARS];
  uint64_t bounds[NVARS];
  if (spf_poly_len(f) > 50 || !TRY(spf_poly_change_ring(ctx, f, ring, own))) return;
  if (!MUST(spf_poly_degrees(ctx, *own, least, greatest))) return;
  for (size_t i = 0; i < spf_ring_nvars(ring); i++) bounds[i] = (uint64_t)(llabs(least[i]) + llabs(greatest[i]));
  bool bounded = spf_ring_is_laurent(ring) || byte() % 2;
  show("interpolate", *own);
  // Only over a large field is a check at random points beyond doubt.
  if (TRY(spf_interpolate(ctx, ring, evaluate, *own, bounded ? bounds : NULL, out)) &&
      spf_ring_characteristic(ring, 0) - 1 > UINT32_MAX)
    check_same(*out, *own);
}

static void change_setting(void) {
  unsigned which = byte() % 6, value = byte();
  if (trace) fprintf(stderr, "setting %u: %u\n", which, value);
  if (which == 0) MUST(spf_ctx_set_seed(ctx, value));
  if (which == 1) TRY(spf_ctx_set_method(ctx, METHODS[value % COUNT(METHODS)]));
  if (which == 2) MUST(spf_ctx_set_memory_limit(ctx, value < 128 ? 1 + value * value * 16 : MEMORY));
  if (which == 3) MUST(spf_ctx_set_threads(ctx, 1 + (value == 255)));
  if (which == 4) (value == 255 ? spf_ctx_cancel : spf_ctx_reset_cancel)(ctx);
  if (which == 5) MUST(spf_ctx_set_time_limit_ms(ctx, value == 255));
}

static void read_out(const spf_poly *f) {
  int64_t words[4 * 71], degree;
  uint64_t limbs[64];
  size_t start = (size_t)number(), count = byte() % 5;
  spf_report *report;
  TRY(spf_ctx_report(ctx, &report));
  CHECK(spf_report_weight(report, spf_report_weight_len(report)) == 0);
  spf_report_free(report);
  TRY(spf_poly_exponents(ctx, f, start, count, words));
  TRY(spf_poly_coefficients_i64(ctx, f, start, count, words));
  TRY(spf_poly_coefficients_limbs(ctx, f, start, count, words, limbs, COUNT(limbs)));
  TRY(spf_poly_total_degree(ctx, f, &degree));
  TRY(spf_regularizing_weight(ctx, f, words));
}

// Runs one instruction, and returns what is to be stored.
static spf_poly *step(unsigned instruction, spf_poly *a, spf_poly *b, spf_poly *c) {
  spf_poly **out = fresh(), **other = fresh(), *made = NULL;
  int64_t words[NVARS * NVARS], k;
  size_t variable;
  char *text;
  switch (instruction % 28) {
  case 0: return new_poly();
  case 1: return product(a, b);
  case 2: TRY(spf_poly_add(ctx, a, b, out)); break;
  case 3: TRY(spf_poly_sub(ctx, a, b, out)); break;
  case 4: return power(a, small_or_hopeless());
  case 5: return checked_gcd(a, b);
  case 6:
    if ((made = checked_gcd(product(a, c), product(b, c)))) check_divides(c, made);
    return made;
  case 7: checked_factors(a, false, &made); return made;
  case 8: {
    int64_t whole = checked_factors(product(a, b), false, &made);
    int64_t first = checked_factors(a, false, NULL), second = checked_factors(b, false, NULL);
    CHECK(whole < 0 || first < 0 || second < 0 || whole == first + second);
    return made;
  }
  case 9: checked_factors(product(a, power(b, small_or_hopeless())), true, &made); return made;
  case 10:
    k = small_or_hopeless();
    show("root", a);
    if (TRY(spf_root(ctx, a, (uint64_t)k, other, out)) && k > 0) check_same(product(*other, power(*out, k)), a);
    if (k > 0 && (made = power(a, k))) show("root", made), MUST(spf_root(ctx, made, (uint64_t)k, fresh(), fresh()));
    break;
  case 11:
    show("content", a);
    if (TRY(spf_content(ctx, a, (size_t)number(), out, other))) check_same(product(*out, *other), a);
    break;
  case 12:
    show("divide", a), show("by", b);
    if (TRY(spf_poly_divide_exact(ctx, a, b, out))) check_same(product(*out, b), a);
    if (spf_poly_len(b) && (made = product(a, b)) && MUST(spf_poly_divide_exact(ctx, made, b, other)))
      check_same(*other, a);
    break;
  case 13:
    show("lcm", a), show("and", b);
    if (TRY(spf_lcm(ctx, a, b, out))) check_divides(a, *out), check_divides(b, *out);
    break;
  case 14:
    show("gcd of", a), show("and", b), show("and", c);
    if (TRY(spf_gcd_list(ctx, (const spf_poly *[]){a, b, c}, 3, out))) check_divides(*out, c);
    break;
  case 15: TRY(spf_poly_derivative(ctx, a, (size_t)number(), out)); break;
  case 16:
    variable = (size_t)number();
    show("substitute in", a), show("first", b), show("second", c);
    TRY(spf_poly_substitute(ctx, a, (size_t[]){variable, 1}, (const spf_poly *[]){b, c}, byte() % 3, out));
    break;
  case 17: TRY(spf_poly_change_ring(ctx, a, ring, out)); break;
  case 18: {
    spf_ring *own;
    TRY(spf_poly_ring(ctx, a, &own));
    numbers(words, spf_ring_nvars(ring) * spf_ring_nvars(own));
    spf_ring_free(own);
    TRY(spf_poly_monomial_map(ctx, a, ring, words, out));
    break;
  }
  case 19:
    numbers(words, NVARS);
    TRY((instruction & 128 ? spf_poly_leading_part : spf_poly_trailing_part)(ctx, a, words, out));
    break;
  case 20:
    TRY(instruction & 128 ? spf_poly_generator(ctx, ring, out) : spf_poly_constant(ctx, ring, number(), out));
    break;
  case 21: TRY(spf_poly_variable(ctx, ring, (size_t)number(), out)); break;
  case 22:
    if (!TRY(spf_poly_to_string(ctx, a, &text))) break;
    TRY(spf_poly_parse(ctx, ring, text, strlen(text), out));
    spf_string_free(text);
    break;
  case 23: interpolate(a); break;
  case 24: read_out(a); break;
  case 25: change_setting(); break;
  case 26: new_ring(); break;
  case 27: TRY(spf_poly_neg(ctx, a, out)); break;
  }
  return *out;
}

void start_calls(void) {
  trace = getenv("TRACE");
  CHECK(spf_ctx_new(&box_ctx) == SPF_OK);
}

void run_calls(const uint8_t *data, size_t len) {
  next = data, end = data + len, polls = 0;
  CHECK(spf_ctx_new(&ctx) == SPF_OK);
  MUST(spf_ctx_set_memory_limit(ctx, MEMORY));
  new_ring();
  if (len && data[len - 1] % 2) TRY(spf_ctx_set_method(ctx, METHODS[data[len - 1] / 2 % COUNT(METHODS)]));
  MUST(spf_ctx_set_poll(ctx, count_poll, NULL));
  for (unsigned count = 0; count < STEPS && next < end && polls <= POLLS; count++) {
    // The first steps fill three slots, and the low slots are the likeliest operands.
    unsigned instruction = count < 3 ? 0 : byte(), operands = count < 3 ? count << 6 : byte();
    size_t base = instruction >= 252 ? 4 : 0;
    spf_poly **target = slots + base + (operands >> 6), *old = *target;
    if (trace) fprintf(stderr, "instruction %u\n", instruction % 28);
    spf_poly *made = step(instruction, slots[operands % 4], slots[base + operands / 4 % 4], slots[operands / 16 % 4]);
    if (made) MUST(spf_poly_clone(ctx, made, target)), spf_poly_free(old);
    while (kept_len) spf_poly_free(kept[--kept_len]);
  }
  // The context and the ring go before the polynomials that came from them.
  spf_ctx_free(ctx);
  spf_ring_free(ring);
  for (size_t i = 0; i < SLOTS; i++) spf_poly_free(slots[i]), slots[i] = NULL;
  ctx = NULL, ring = NULL;
}
