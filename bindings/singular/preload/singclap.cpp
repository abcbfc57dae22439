// The four functions through which Singular and Sage take gcds and factor. Each answers through the library, or hands
// its arguments, untouched, to the host's own. The host's handlers may longjmp past these frames, which own nothing.

#include "../../preload/interrupts.hpp"

#include "originals.hpp"

#include "answers.hpp"
#include "choice.hpp"

namespace spf::singular {

static thread_local Context *running = nullptr;

inline Context &context() { return *running; }

/// Signals wait during a conversion, which takes time in proportion to its terms.
inline void check_interrupt() {}

namespace {

preload::Tally gcds("singclap_gcd_r"), cancellations("singclap_gcd_and_divide"), factorizations("singclap_factorize"),
    squarefree_parts("singclap_sqrfree");

/// What `compute` returns for the library's twin of r; null if the call is the host's.
template <class Compute>
auto try_library(preload::Tally &tally, bool is_taken, ring r, Compute compute) {
  decltype(compute(std::declval<Bridge>())) answer = nullptr;
  tally.count(is_taken && preload::guarded([&](Context &ctx) {
    running = &ctx;
    if (std::optional<Bridge> bridge = Bridge::of(r)) answer = compute(*bridge);
    return answer != nullptr;
  }));
  return answer;
}

ideal try_factors(preload::Tally &tally, const Originals &host, Parts parts, poly f, intvec **v, int mode, ring r) {
  return try_library(tally, host.is_served && takes_factors(f, parts, mode, r), r,
                     [&](const Bridge &bridge) { return factors(bridge, f, parts, Mode(mode), v); });
}

}  // namespace
}  // namespace spf::singular

using namespace spf::singular;
using spf::preload::host_for;

[[gnu::visibility("default")]] poly singclap_gcd_r(poly f, poly g, const ring r) {
  const Originals &host = host_for<Originals>(__builtin_return_address(0));
  poly answer = try_library(gcds, host.is_served && takes_gcd(f, g, r), r,
                            [&](const Bridge &bridge) { return gcd_of(bridge, f, g); });
  return answer ? answer : host.gcd(f, g, r);
}

[[gnu::visibility("default")]] poly singclap_gcd_and_divide(poly &f, poly &g, const ring r) {
  const Originals &host = host_for<Originals>(__builtin_return_address(0));
  poly answer = try_library(cancellations, host.is_served && takes_cancellation(f, g, r), r,
                            [&](const Bridge &bridge) { return gcd_and_divide(bridge, f, g); });
  return answer ? answer : host.gcd_and_divide(f, g, r);
}

[[gnu::visibility("default")]] ideal singclap_factorize(poly f, intvec **v, int with_exps, const ring r) {
  const Originals &host = host_for<Originals>(__builtin_return_address(0));
  ideal answer = try_factors(factorizations, host, Parts::irreducible, f, v, with_exps, r);
  return answer ? answer : host.factorize(f, v, with_exps, r);
}

[[gnu::visibility("default")]] ideal singclap_sqrfree(poly f, intvec **v, int with_exps, const ring r) {
  const Originals &host = host_for<Originals>(__builtin_return_address(0));
  ideal answer = try_factors(squarefree_parts, host, Parts::squarefree, f, v, with_exps, r);
  return answer ? answer : host.sqrfree(f, v, with_exps, r);
}
