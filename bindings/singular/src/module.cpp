// The procedures that Singular sees. Each answers through the library, or hands its arguments to the built-in.

#include "absolute.hpp"
#include "arguments.hpp"
#include "layout.hpp"
#include "results.hpp"
#include "session.hpp"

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
  bool fits = (arguments.is_poly(0) || arguments.is_poly(1)) && arguments.converts_to(0, tokens.poly) &&
              arguments.converts_to(1, tokens.poly);
  auto compute = [&](sleftv &answer, const Bridge &bridge) {
    poly a = static_cast<poly>(arguments.as(0, tokens.poly)), b = static_cast<poly>(arguments.as(1, tokens.poly));
    set_gcd(answer, bridge, a, b);
  };
  return fits && try_library(result, compute) ? FALSE : arguments.call_builtin(result, tokens.gcd);
}

template <Parts parts>
BOOLEAN call_factor(leftv result, leftv chain) {
  Arguments arguments(chain, 1, "(`poly`) or (`poly`, `int`)");
  bool fits = arguments.converts_to(0, tokens.poly) && (arguments.size() == 1 || arguments.type(1) == tokens.integer);
  auto compute = [&](sleftv &answer, const Bridge &bridge) {
    long mode = arguments.size() == 1 ? 0 : reinterpret_cast<long>(arguments.as(1, tokens.integer));
    if (mode < 0 || mode > long(Mode::product)) {
      throw std::invalid_argument("the mode is " + std::to_string(mode) + ", and must be 0, 1, 2 or 3");
    }
    set_factors(answer, bridge, static_cast<poly>(arguments.as(0, tokens.poly)), parts, Mode(mode));
  };
  int builtin = parts == Parts::irreducible ? tokens.factorize : tokens.sqrfree;
  return fits && try_library(result, compute) ? FALSE : arguments.call_builtin(result, builtin);
}

/// For a procedure that has no built-in to hand its arguments to.
template <class Compute>
BOOLEAN insist_on_library(leftv result, Compute compute) {
  if (!currRing) throw std::invalid_argument("no ring active");
  if (!try_library(result, compute)) throw std::invalid_argument("not implemented for this ring");
  return FALSE;
}

BOOLEAN call_factor_absolute(leftv result, leftv chain) {
  Arguments arguments(chain, 1, "(`poly`) or (`poly`, `string`)");
  return insist_on_library(result, [&](sleftv &answer, const Bridge &bridge) {
    poly p = static_cast<poly>(arguments.as(0, tokens.poly));
    std::string wish = arguments.size() == 1 ? "a" : static_cast<const char *>(arguments.as(1, tokens.string));
    set_absolute_factors(answer, bridge, p, name_of_root(bridge.host, wish));
  });
}

BOOLEAN call_is_absolutely_irreducible(leftv result, leftv chain) {
  Arguments arguments(chain, 1, "(`poly`)", 1);
  return insist_on_library(result, [&](sleftv &answer, const Bridge &bridge) {
    if (parameters_of(bridge.host)) throw std::invalid_argument("not implemented for parameters without a minpoly");
    Poly f = bridge.to_library(static_cast<poly>(arguments.as(0, tokens.poly))).product;
    bool holds = is_absolutely_irreducible(f, context());
    set(answer, tokens.integer, reinterpret_cast<void *>(long(holds)));
  });
}

BOOLEAN call_set(leftv result, leftv chain) {
  Arguments arguments(chain, 2, "(`string`, value)");
  std::string name = static_cast<const char *>(arguments.as(0, tokens.string));
  if (name == "method") {
    context().set_method(static_cast<const char *>(arguments.as(1, tokens.string)));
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
  result->rtyp = tokens.none;
  return FALSE;
}

struct Procedure {
  const char *name;
  BOOLEAN (*call)(leftv result, leftv chain);
  const char *help;
};

constexpr Procedure procedures[] = {
    {"spf_gcd", call_gcd, "spf_gcd(poly, poly): as gcd"},
    {"spf_factorize", call_factor<Parts::irreducible>, "spf_factorize(poly [, int mode]): as factorize"},
    {"spf_sqrfree", call_factor<Parts::squarefree>, "spf_sqrfree(poly [, int mode]): as sqrfree"},
    {"spf_absFactorize", call_factor_absolute, "spf_absFactorize(poly [, string name]): as absFactorize"},
    {"spf_isAbsIrreducible", call_is_absolutely_irreducible,
     "spf_isAbsIrreducible(poly): 1 if it is irreducible over the algebraic closure, else 0"},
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

bool fits_host() {
  auto find = [](const char *name) { return dlsym(RTLD_DEFAULT, name); };
  if (!find_tokens() || !has_our_layout(find)) return false;
#ifdef HAVE_OMALLOC
  if (sleftv_bin->sizeW * sizeof(long) != sizeof(sleftv)) return false;
#endif
  return true;
}

}  // namespace
}  // namespace spf::singular

extern "C" __attribute__((visibility("default"))) int mod_init(SModulFunctions *host) {
  using namespace spf::singular;
  if (!fits_host()) {
    WerrorS("sparsefactor.so was built for Singular " VERSION ", whose data structures differ from this one's: "
            "build it again with the headers of this Singular");
    return tokens.end;
  }
  const char *library = currPack->libname ? currPack->libname : "sparsefactor.so";
  add_procedures(host, library, std::make_index_sequence<std::size(procedures)>());
  module_help_main(library, "Fast gcds and factorization: spf_gcd, spf_factorize, spf_sqrfree, spf_absFactorize, "
                            "spf_isAbsIrreducible and spf_set.");
  return tokens.end;
}
