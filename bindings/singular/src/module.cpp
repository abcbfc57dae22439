// The procedures that Singular sees. Each answers through the library, or hands its arguments to the built-in.

#include "arguments.hpp"
#include "results.hpp"

namespace spf::singular {
namespace {

/// Sets `result` by `compute`, under Ctrl-C. False if the library does not have the basering.
template <class Compute>
bool try_library(leftv result, Compute compute) {
  Value answer;
  try {
    Interruptible scope;
    if (std::optional<Bridge> bridge = Bridge::of(currRing)) compute(answer, *bridge);
  } catch (const Error &) {
    Interruptible::check();
    throw;
  }
  Interruptible::check();
  set(*result, std::exchange(answer.rtyp, 0), std::exchange(answer.data, nullptr));
  return result->rtyp != 0;
}

BOOLEAN call_gcd(leftv result, leftv chain) {
  Arguments arguments(chain, 2, "(`poly`, `poly`)");
  // The gcd of two numbers is a number, and the built-in's to take.
  bool fits = (arguments.is_poly(0) || arguments.is_poly(1)) && arguments.converts_to(0, POLY_CMD) &&
              arguments.converts_to(1, POLY_CMD);
  auto compute = [&](sleftv &answer, const Bridge &bridge) {
    set_gcd(answer, bridge, static_cast<poly>(arguments.as(0, POLY_CMD)), static_cast<poly>(arguments.as(1, POLY_CMD)));
  };
  return fits && try_library(result, compute) ? FALSE : arguments.call_builtin(result, GCD_CMD);
}

template <Parts parts, int builtin>
BOOLEAN call_factor(leftv result, leftv chain) {
  Arguments arguments(chain, 1, "(`poly`) or (`poly`, `int`)");
  bool fits = arguments.converts_to(0, POLY_CMD) && (arguments.size() == 1 || arguments.type(1) == INT_CMD);
  auto compute = [&](sleftv &answer, const Bridge &bridge) {
    long mode = arguments.size() == 1 ? 0 : reinterpret_cast<long>(arguments.as(1, INT_CMD));
    if (mode < 0 || mode > long(Mode::product)) {
      throw std::invalid_argument("the mode is " + std::to_string(mode) + ", and must be 0, 1, 2 or 3");
    }
    set_factors(answer, bridge, static_cast<poly>(arguments.as(0, POLY_CMD)), parts, Mode(mode));
  };
  return fits && try_library(result, compute) ? FALSE : arguments.call_builtin(result, builtin);
}

BOOLEAN call_set(leftv result, leftv chain) {
  Arguments arguments(chain, 2, "(`string`, value)");
  std::string name = static_cast<const char *>(arguments.as(0, STRING_CMD));
  if (name == "method") {
    context().set_method(static_cast<const char *>(arguments.as(1, STRING_CMD)));
  } else if (name == "threads") {
    context().set_threads(uint32_t(std::min<uint64_t>(arguments.as_word(1), UINT32_MAX)));
  } else if (name == "seed") {
    context().set_seed(arguments.as_word(1));
  } else if (name == "time_limit_ms") {
    context().call(spf_ctx_set_time_limit_ms, arguments.as_word(1));
  } else if (name == "memory_limit") {
    context().set_memory_limit(arguments.as_word(1));
  } else {
    throw std::invalid_argument("`" + name + "` is none of method, threads, seed, time_limit_ms and memory_limit");
  }
  result->rtyp = NONE;
  return FALSE;
}

struct Procedure {
  const char *name;
  BOOLEAN (*call)(leftv result, leftv chain);
  const char *help;
};

constexpr Procedure procedures[] = {
    {"spf_gcd", call_gcd, "spf_gcd(poly, poly): as gcd"},
    {"spf_factorize", call_factor<Parts::irreducible, FAC_CMD>, "spf_factorize(poly [, int mode]): as factorize"},
    {"spf_sqrfree", call_factor<Parts::squarefree, SQR_FREE_CMD>, "spf_sqrfree(poly [, int mode]): as sqrfree"},
    {"spf_set", call_set, "spf_set(string name, value): sets method, threads, seed, time_limit_ms or memory_limit"},
};

/// No exception may reach the interpreter, so each becomes an error of Singular's.
template <size_t i>
BOOLEAN shielded(leftv result, leftv chain) noexcept {
  auto fail = [](const char *why) {
    // Werror would format a long message into a short buffer.
    std::array<char, 1024> message;
    snprintf(message.data(), message.size(), "%s: %s", procedures[i].name, why);
    WerrorS(message.data());
    return TRUE;
  };
  try {
    return procedures[i].call(result, chain);
  } catch (const std::bad_alloc &) {
    return fail("out of memory");
  } catch (const std::exception &error) {
    return fail(error.what());
  }
}

template <size_t... i>
void add_procedures(SModulFunctions *host, const char *library, std::index_sequence<i...>) {
  (host->iiAddCproc(library, procedures[i].name, FALSE, shielded<i>), ...);
  (module_help_proc(library, procedures[i].name, procedures[i].help), ...);
}

}  // namespace
}  // namespace spf::singular

extern "C" __attribute__((visibility("default"))) int mod_init(SModulFunctions *host) {
  using namespace spf::singular;
  const char *library = currPack->libname ? currPack->libname : "sparsefactor.so";
  add_procedures(host, library, std::make_index_sequence<std::size(procedures)>());
  module_help_main(library, "Fast gcds and factorization: spf_gcd, spf_factorize, spf_sqrfree and spf_set.");
  return MAX_TOK;
}
