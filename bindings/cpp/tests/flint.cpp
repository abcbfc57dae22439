// The FLINT header against FLINT itself, on seeded inputs in each monomial order.

#include <random>

#include "check.hpp"

#include <sparsefactor_flint.hpp>

static constexpr ordering_t orders[] = {ORD_LEX, ORD_DEGLEX, ORD_DEGREVLEX};

/// Gives FLINT's functions for one kind of polynomial the names that the tests use for both.
#define KIND(Name, prefix)                                                                                 \
  struct Name {                                                                                            \
    prefix##_ctx_t ctx;                                                                                    \
    prefix##_t a, b, ours[3], theirs[3];                                                                   \
    prefix##_factor_t our_factors, their_factors;                                                          \
                                                                                                           \
    template <class... Modulus>                                                                            \
    Name(slong nvars, ordering_t order, Modulus... modulus) {                                              \
      prefix##_ctx_init(ctx, nvars, order, modulus...);                                                    \
      for (auto *f : all()) prefix##_init(f, ctx);                                                         \
      for (auto *f : {+our_factors, +their_factors}) prefix##_factor_init(f, ctx);                         \
    }                                                                                                      \
    ~Name() {                                                                                              \
      for (auto *f : all()) prefix##_clear(f, ctx);                                                        \
      for (auto *f : {+our_factors, +their_factors}) prefix##_factor_clear(f, ctx);                        \
      prefix##_ctx_clear(ctx);                                                                             \
    }                                                                                                      \
    std::vector<prefix##_struct *> all() {                                                                 \
      return {a, b, ours[0], ours[1], ours[2], theirs[0], theirs[1], theirs[2]};                           \
    }                                                                                                      \
    void set(prefix##_t f, const std::string &text) {                                                      \
      CHECK(prefix##_set_str_pretty(f, text.c_str(), nullptr, ctx) == 0);                                  \
    }                                                                                                      \
    bool same(const prefix##_t f, const prefix##_t g) {                                                    \
      return prefix##_is_canonical(f, ctx) && prefix##_equal(f, g, ctx);                                   \
    }                                                                                                      \
    void compare_gcds() {                                                                                  \
      CHECK(prefix##_gcd_cofactors(theirs[0], theirs[1], theirs[2], a, b, ctx));                           \
      CHECK(spf::prefix##_gcd(ours[1], a, b, ctx) && same(ours[1], theirs[0]));                            \
      CHECK(spf::prefix##_gcd_cofactors(ours[0], ours[1], ours[2], a, b, ctx));                            \
      for (int i = 0; i < 3; i++) CHECK(same(ours[i], theirs[i]));                                         \
      CHECK(spf::prefix##_gcd_cofactors(ours[0], b, a, a, b, ctx) && same(b, theirs[1]) && same(a, theirs[2])); \
    }                                                                                                      \
    void compare_factors() {                                                                               \
      CHECK(spf::prefix##_factor_squarefree(our_factors, a, ctx));                                         \
      CHECK(prefix##_factor_expand(ours[0], our_factors, ctx) && same(ours[0], a));                        \
      CHECK(spf::prefix##_factor(our_factors, a, ctx) && prefix##_factor(their_factors, a, ctx));          \
      for (auto *f : {+our_factors, +their_factors}) prefix##_factor_sort(f, ctx);                         \
      CHECK(prefix##_factor_cmp(our_factors, their_factors, ctx) == 0);                                    \
    }                                                                                                      \
  }

KIND(Integers, fmpz_mpoly);
KIND(Residues, nmod_mpoly);

static std::string random_text(std::mt19937_64 &random, bool big) {
  std::string text = "(0";
  for (int term = 0; term < 4; term++) {
    text += (random() % 2 ? "+" : "-") + printed(1 + random() % 50) + (big && term % 2 ? "*3^50" : "");
    for (int variable = 1; variable <= 3; variable++) text += "*x" + printed(variable) + "^" + printed(random() % 3);
  }
  return text + ")";
}

/// Runs `body` on each kind, modulus and order, with three random polynomials as text.
template <class Body>
static void for_each_context(Body body) {
  std::mt19937_64 random(1);
  auto run = [&](auto &&flint, bool big) {
    std::string texts[3];
    for (std::string &text : texts) text = random_text(random, big);
    body(flint, texts[0], texts[1], texts[2]);
  };
  for (ordering_t order : orders) {
    for (bool big : {false, true}) run(Integers(3, order), big);
    for (ulong prime : {UWORD(7), UWORD(2147483647), UWORD(18446744073709551557)}) run(Residues(3, order, prime), true);
  }
}

TEST(conversions_agree_with_text) {
  for_each_context([](auto &flint, std::string f, std::string g, std::string) {
    for (std::string text : {f + "*" + g, f + "*x2^2000000000", std::string("0"), f + "+2^62*x1^5-2^64*x2^5"}) {
      flint.set(flint.a, text);
      spf::Poly converted = spf::from_flint(flint.a, flint.ctx);
      CHECK(converted == converted.ring().parse(text));
      spf::to_flint(flint.b, converted, flint.ctx);
      CHECK(flint.same(flint.b, flint.a));
    }
  });
}

TEST(gcds_are_those_of_flint_even_in_place) {
  for_each_context([](auto &flint, std::string f, std::string g, std::string h) {
    std::pair<std::string, std::string> pairs[] = {{"6*" + f + "*" + g, "4*" + f + "*" + h}, {f, "0"}, {"0", "0"}};
    for (const auto &[a, b] : pairs) {
      flint.set(flint.a, a);
      flint.set(flint.b, b);
      flint.compare_gcds();
    }
  });
}

TEST(factors_are_those_of_flint) {
  for_each_context([](auto &flint, std::string f, std::string g, std::string) {
    for (std::string text : {"6*" + f + "^2*" + g, std::string("(x1-3*x2^2)^3"), std::string("-5"), std::string("0")}) {
      flint.set(flint.a, text);
      flint.compare_factors();
    }
  });
}

TEST(small_exponents_in_wide_fields_convert) {
  Integers flint(2, ORD_DEGREVLEX);
  flint.set(flint.a, "x1^3 - x2");
  CHECK(fmpz_mpoly_repack_bits(flint.b, flint.a, 128, flint.ctx));
  CHECK(printed(spf::from_flint(flint.b, flint.ctx, spf::Ring("ZZ", {"u", "v"}))) == "u^3 - v");
}

TEST(a_failure_returns_0_and_leaves_the_output) {
  Integers flint(2, ORD_LEX);
  flint.set(flint.b, "x1 + 1");
  for (const char *text : {"x1^4294967296 + 1", "x1^100000000000000000000 + 1"}) {
    flint.set(flint.a, text);
    CHECK(!spf::fmpz_mpoly_gcd(flint.b, flint.a, flint.b, flint.ctx) && flint.b->length == 2);
    CHECK(!spf::Context::current().error().empty());
    CHECK_FAILS(SPF_TOO_LARGE, spf::from_flint(flint.a, flint.ctx));
  }
  spf::Context cancelled;
  cancelled.cancel();
  CHECK(!spf::fmpz_mpoly_factor(flint.our_factors, flint.b, flint.ctx, cancelled));
  Residues composite(2, ORD_LEX, UWORD(15));
  CHECK(!spf::nmod_mpoly_gcd(composite.a, composite.a, composite.b, composite.ctx));
}

TEST(a_ring_that_does_not_match_is_refused) {
  Residues flint(1, ORD_LEX, UWORD(7));
  CHECK_FAILS(SPF_INVALID_ARGUMENT, spf::from_flint(flint.a, flint.ctx, spf::Ring("GF(5)", {"t"})));
  CHECK_FAILS(SPF_INVALID_ARGUMENT, spf::to_flint(flint.a, spf::Ring("GF(7)", {"s", "t"}).parse("t"), flint.ctx));
  CHECK_FAILS(SPF_NOT_EXACT, spf::to_flint(flint.a, spf::Ring::laurent("GF(7)", {"t"}).parse("1/t"), flint.ctx));
}

int main() {
  int status = run_tests();
  flint_cleanup_master();
  return status;
}
