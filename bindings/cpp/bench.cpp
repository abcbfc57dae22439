// Passes a million terms in and out in each way that the headers offer, checks them, and prints the best CPU time.
// An argument is the number of repeats.

#include <cstdio>
#include <ctime>
#include <random>

#include <sparsefactor_flint.hpp>

constexpr size_t len = 1000000, nvars = 8;
static int repeats = 3;

static void measure(const char *name, const std::function<void()> &body) {
  double best = 1e9;
  for (int i = 0; i < repeats; i++) {
    std::clock_t start = std::clock();
    body();
    best = std::min(best, 1e3 * double(std::clock() - start) / CLOCKS_PER_SEC);
  }
  std::printf("| %s | %.0f |\n", name, best);
}

static void verify(bool holds) {
  if (!holds) throw std::logic_error("the terms changed on their way");
}

int main(int argc, char **argv) {
  if (argc > 1) repeats = std::max(1, std::stoi(argv[1]));
  spf::Ring ring("ZZ", {"x1", "x2", "x3", "x4", "x5", "x6", "x7", "x8"});
  std::mt19937_64 random(1);
  std::vector<int64_t> exponents(len * nvars), coefficients(len);
  for (int64_t &exponent : exponents) exponent = int64_t(random() % 60);
  for (int64_t &coefficient : coefficients) coefficient = int32_t(random()) | 1;
  int64_t sum = 0;
  for (int64_t coefficient : coefficients) sum += coefficient;

  std::printf("| %zu terms in %zu variables | ms |\n|---|---|\n", len, nvars);
  spf::Poly f, back;
  measure("arrays in, unsorted", [&] { f = ring.from_terms_i64(exponents, coefficients); });
  measure("arrays out", [&] { exponents = f.exponents(), coefficients = f.coefficients_i64(); });
  measure("arrays in, sorted", [&] { back = ring.from_terms_i64(exponents, coefficients); });
  verify(f.size() == len && back == f);

  measure("a loop over `terms()`", [&] {
    int64_t seen = 0;
    for (const spf::Term &term : f.terms()) seen += term.coefficient[0].to<int64_t>();
    verify(seen == sum);
  });

  spf::Poly big = f * ring.parse("3^60");
  spf::Limbs limbs;
  measure("arrays out, two limbs each", [&] { exponents = big.exponents(), limbs = big.coefficients_limbs(); });
  measure("arrays in, two limbs each", [&] { back = ring.from_terms_limbs(exponents, limbs.sizes, limbs.limbs); });
  verify(back == big);

  for (ordering_t order : {ORD_LEX, ORD_DEGREVLEX}) {
    fmpz_mpoly_ctx_t ctx;
    fmpz_mpoly_t a;
    fmpz_mpoly_ctx_init(ctx, nvars, order);
    fmpz_mpoly_init(a, ctx);
    measure(order == ORD_LEX ? "`to_flint`, lex" : "`to_flint`, degrevlex", [&] { spf::to_flint(a, f, ctx); });
    measure(order == ORD_LEX ? "`from_flint`, lex" : "`from_flint`, degrevlex",
            [&] { back = spf::from_flint(a, ctx); });
    verify(back == f);
    fmpz_mpoly_clear(a, ctx);
    fmpz_mpoly_ctx_clear(ctx);
  }
}
