// Gcds, factors and tools, and the contexts and callbacks that they run under.

#include <future>

#include "check.hpp"

using namespace std::chrono_literals;
using spf::Context;
using spf::Poly;
using spf::Ring;

static const Ring zz("ZZ", {"x", "y", "z"});
static const Poly x = zz.variable(0), y = zz.variable(1), z = zz.variable(2);

/// No std::exception, so no handler in the header can know it.
struct Thrown {
  int code;
};

/// Seconds of work, for tests that stop it.
static void work_long(Context &ctx) { pow(zz.parse("(x + 2*y + 3*z + 5)^3"), 100, ctx); }

static uint64_t times(uint64_t a, uint64_t b, uint64_t prime) { return uint64_t(__uint128_t(a) * b % prime); }

/// x * y - 3.
static uint64_t box(uint64_t prime, spf::Span<uint64_t> point) {
  return (times(point[0], point[1], prime) + prime - 3) % prime;
}

TEST(gcds_and_their_relatives) {
  Poly g = x * y + z, a = 4 * g * (x + 1), b = -6 * g * (y - z);
  CHECK(gcd(a, b) == 2 * g && spf::gcd({a, b, 3 * g}) == g && gcd(std::vector<Poly>{b}) == -b);
  auto [common, a_rest, b_rest] = gcd_cofactors(a, b);
  CHECK(common == 2 * g && a_rest == 2 * x + 2 && b_rest == 3 * z - 3 * y);
  CHECK(lcm(a, b) == 12 * g * (x + 1) * (y - z) && divides(g, a) && !divides(a, g));
  auto [content, rest] = spf::content(b, 0);
  CHECK(content == 6 * (y - z) && rest == -g);
  CHECK_FAILS(SPF_INVALID_ARGUMENT, gcd(std::vector<Poly>()));
}

TEST(factors_are_a_range_that_prints_and_expands) {
  Poly f = -2 * x * pow(y + z, 3);
  spf::Factors factors = factor(f);
  CHECK(factors.unit() == -2 && factors.size() == 2 && factors[1] == spf::Factor{y + z, 3});
  CHECK(printed(factors) == "-2 * (x) * (y + z)^3" && factors.expand() == f && factors == factor_squarefree(f));
  CHECK(factor(x - x).empty() && printed(factor(x - x)) == "0" && printed(factor(x + 1)) == "(x + 1)");
  CHECK(factor_squarefree(x * x - 1).size() == 1 && !is_irreducible(x * x - 1) && is_irreducible(x * x + y));
  Poly survivor = factor(f)[1].base;
  CHECK(survivor == y + z);
  CHECK_FAILS(SPF_INVALID_ARGUMENT, factors[2]);
}

TEST(roots_come_with_their_unit) {
  auto [unit, root] = spf::root(-5 * pow(x * y - z, 3), 3);
  CHECK(unit == -5 && root == x * y - z);
  CHECK_FAILS(SPF_NOT_EXACT, spf::root(x * x + y, 2));
}

TEST(factors_over_extensions_read_back_with_their_unit) {
  for (const char *domain : {"QQ[a]/(a^2+1)", "GF(7)[a]/(a^2+1)"}) {
    Ring ring(domain, {"x", "y"});
    Poly f = ring.parse("(a - 2)*(x^2 + y^2)");
    CHECK(factor(f).size() == 2 && ring.parse(printed(factor(f))) == f);
    CHECK(gcd(f, ring.parse("x*y + a*y^2")) == ring.parse("x + a*y"));
  }
}

TEST(tools_give_their_documented_answers) {
  Poly f = x * x * y + 8 * y * z + 1;
  CHECK(derivative(f, 0) == 2 * x * y && substitute(f, {{0, y}, {1, x}}) == y * y * x + 8 * x * z + 1);
  CHECK(printed(change_ring(f, Ring("GF(7)", {"z", "y", "x"}))) == "z*y + y*x^2 + 1");
  CHECK(printed(monomial_map(f, Ring("ZZ", {"t"}), {1, 10, 100})) == "8*t^110 + t^12 + 1");
  CHECK(leading_part(f, {0, 1, 0}) == f - 1 && trailing_part(f, {0, 1, 0}) == 1);
  CHECK(leading_part(f, regularizing_weight(f)).size() == 1);
  CHECK(evaluate_progression(f, 101, {1, 1, 1}, {2, 1, 1}, 3) == std::vector<uint64_t>{10, 13, 25});
}

TEST(tools_refuse_short_arrays) {
  CHECK_FAILS(SPF_INVALID_ARGUMENT, monomial_map(x, zz, {1, 0, 0}));
  CHECK_FAILS(SPF_INVALID_ARGUMENT, leading_part(x, {1}));
  CHECK_FAILS(SPF_INVALID_ARGUMENT, trailing_part(x, {1}));
  CHECK_FAILS(SPF_INVALID_ARGUMENT, evaluate_progression(x, 101, {1, 1, 1}, {2}, 3));
  CHECK_FAILS(SPF_INVALID_ARGUMENT, interpolate(zz, box, {1}));
  CHECK_FAILS(SPF_INVALID_ARGUMENT, interpolate(zz, nullptr));
}

TEST(interpolation_survives_a_refused_point) {
  int calls = 0;
  auto refusing = [&](uint64_t prime, spf::Span<uint64_t> point) -> std::optional<uint64_t> {
    if (calls++ == 0) return std::nullopt;
    return box(prime, point);
  };
  CHECK(interpolate(zz, refusing) == x * y - 3 && interpolate(zz, box, {1, 1, 0}) == x * y - 3);
}

TEST(a_black_box_may_call_the_library) {
  Poly f = pow(x - 2 * y * z, 3);
  auto batched = [&](uint64_t prime, const uint64_t *points, size_t count, uint64_t *values) {
    for (size_t i = 0; i < count; i++) values[i] = evaluate_progression(f, prime, {points + 3 * i, 3}, {1, 1, 1}, 1)[0];
    return true;
  };
  CHECK(interpolate_batched(zz, batched) == f);
}

TEST(an_exception_from_a_black_box_reaches_the_caller) {
  Context ctx;
  auto throwing = [](uint64_t, spf::Span<uint64_t>) -> uint64_t { throw Thrown{1}; };
  CHECK(thrown<Thrown>([&] { interpolate(zz, throwing, {}, ctx); }).code == 1);
  auto reentering = [&](uint64_t, spf::Span<uint64_t>) -> uint64_t { return mul(x, y, ctx).size(); };
  CHECK_FAILS(SPF_INVALID_ARGUMENT, interpolate(zz, reentering, {}, ctx));
  CHECK(interpolate(zz, box, {}, ctx) == x * y - 3);
}

TEST(interpolation_keeps_to_its_limits) {
  Context ctx;
  auto noise = [](uint64_t prime, spf::Span<uint64_t> point) { return (point[0] ^ point[1] >> 7) % prime; };
  CHECK_FAILS(SPF_TOO_LARGE, interpolate(zz, noise, {}, ctx.set_interpolation_limits(20, 100)));
}

TEST(limits_end_a_call_and_leave_the_context_usable) {
  Context ctx;
  CHECK_FAILS(SPF_TIME_LIMIT, work_long(ctx.set_time_limit(1ms)));
  CHECK(!ctx.error().empty());
  CHECK_FAILS(SPF_MEMORY_LIMIT, work_long(ctx.set_time_limit(0ms).set_memory_limit(20000)));
  CHECK(mul(x, y, ctx.set_memory_limit(0)) == x * y && ctx.error().empty());
  CHECK_FAILS(SPF_INVALID_ARGUMENT, ctx.set_time_limit(-1ms));
}

TEST(another_thread_cancels_a_running_call) {
  Context ctx;
  ctx.set_poll([&] { return std::async(std::launch::async, [&] { ctx.cancel(); }).get(), false; });
  CHECK_FAILS(SPF_CANCELLED, work_long(ctx));
  CHECK_FAILS(SPF_CANCELLED, mul(x, y, ctx.set_poll(nullptr)));
  ctx.reset_cancel();
  CHECK(mul(x, y, ctx) == x * y);
}

TEST(callbacks_stop_a_call_by_their_answer_or_an_exception) {
  Context ctx;
  CHECK_FAILS(SPF_CANCELLED, work_long(ctx.set_poll([] { return true; })));
  CHECK(thrown<Thrown>([&] { work_long(ctx.set_poll([]() -> bool { throw Thrown{2}; })); }).code == 2);
  ctx.set_poll(nullptr).set_progress([](spf_stage stage) { throw Thrown{stage}; });
  CHECK(thrown<Thrown>([&] { work_long(ctx); }).code == SPF_STAGE_ARITHMETIC);
  CHECK(mul(x, y, ctx.set_progress(nullptr)) == x * y);
}

TEST(callbacks_move_with_their_context) {
  Context first;
  first.set_poll([] { return true; });
  Context second = std::move(first);
  CHECK_FAILS(SPF_CANCELLED, work_long(second));
  CHECK_FAILS(SPF_INVALID_ARGUMENT, first.set_poll(nullptr));
}

TEST(operators_use_the_context_of_their_own_thread) {
  Context::current().cancel();
  auto elsewhere = std::async(std::launch::async, [] { return x * y; });
  bool stopped = thrown<spf::Error>([] { x + y; }).status() == SPF_CANCELLED;
  Context::current().reset_cancel();
  CHECK(stopped && elsewhere.get() == x * y);
}

TEST(threads_share_polynomials) {
  Poly g = pow(x + y + z + 1, 3) + x, a = g * (x * y + 2), b = g * (y * z - x);
  std::vector<std::future<Poly>> answers;
  for (int i = 0; i < 4; i++) answers.push_back(std::async(std::launch::async, [&] { return gcd(a, b); }));
  for (auto &answer : answers) CHECK(answer.get() == g);
}

TEST(the_report_names_a_forced_method) {
  Context ctx;
  ctx.set_seed(7).set_threads(2).set_method("weights").set_method("moments");
  Poly g = zz.parse("x^3*y^2 + 2*y^3*z^2 + 3*z^3*x^2 + x*y*z + 5"), h = zz.parse("x^2*y^3 - y^2*z^3 + z^2*x^3 + x + 7");
  CHECK(gcd(g * h, g * (h + y), ctx) == g);
  spf::Report report = ctx.report();
  CHECK(report.method == "weights" && report.weight.size() == 3 && report.primes > 0 && report.points > 0);
  CHECK(report.times.size() > SPF_STAGE_VERIFY);
  CHECK(factor(g * h, ctx).size() == 2 && ctx.report().method == "moments" && ctx.report().lifts > 0);
  CHECK_FAILS(SPF_INVALID_ARGUMENT, ctx.set_method("guess"));
}

int main() { return run_tests(); }
