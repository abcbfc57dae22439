// The host's own four functions, and whether we may answer in their place.

#pragma once

#include "../../preload/host.hpp"
#include "../../preload/tally.hpp"

#include <mutex>

#include "../src/layout.hpp"
#include "imports.hpp"

namespace spf::singular {

/// Whether a file of Singular's is of a version whose conventions we follow: a tested one, or that of this build.
/// Its libraries have no symbol for that, but their names tell, as in "libpolys-4.4.1.so". A wheel adds a hash.
inline bool has_known_version(std::string_view path) {
  std::string name(path.substr(path.rfind('/') + 1));
  const char *digits = name.c_str() + std::min(name.find_first_of("0123456789"), name.size());
  int major = 0, minor = 0;
  if (std::sscanf(digits, "%3d.%3d", &major, &minor) != 2) std::sscanf(digits, "%3d-%*[0-9a-f].%3d", &major, &minor);
  if (major == SINGULAR_MAJOR_VERSION && minor == SINGULAR_MINOR_VERSION) return true;
  return major == 4 && (minor == 3 || minor == 4);
}

struct Originals {
  static constexpr const char *anchor = "_Z16singclap_pdivideP8spolyrecS0_P8ip_sring";

  decltype(singclap_gcd_r) *gcd;
  decltype(singclap_gcd_and_divide) *gcd_and_divide;
  decltype(singclap_factorize) *factorize, *sqrfree;
  /// False if every call goes to them.
  bool is_served;

  explicit Originals(const preload::Library &library) : is_served(admit(library)) {
    auto find = [&](auto *&function, const char *symbol) {
      function = library.function<std::remove_reference_t<decltype(*function)>>(symbol);
    };
    find(gcd, "_Z14singclap_gcd_rP8spolyrecS0_P8ip_sring");
    find(gcd_and_divide, "_Z23singclap_gcd_and_divideRP8spolyrecS1_P8ip_sring");
    find(factorize, "_Z18singclap_factorizeP8spolyrecPP6intveciP8ip_sring");
    find(sqrfree, "_Z16singclap_sqrfreeP8spolyrecPP6intveciP8ip_sring");
  }

 private:
  /// There is one set of imports, so of several copies of Singular in a process we serve the first that fits.
  static bool admit(const preload::Library &library) {
    static std::mutex mutex;
    static void *served = nullptr;
    std::lock_guard lock(mutex);
    if (served && served == library.handle) return true;
    Dl_info file;
    if (!dladdr(library.function(anchor), &file)) return false;
    auto find = [&](const char *symbol) { return library.function(symbol); };
    const char *obstacle = served                                             ? "it is a second copy of Singular"
                           : !has_known_version(file.dli_fname)               ? "its version is not known"
                           : !Import::bind_all(find) || !has_our_layout(find) ? "its data structures differ"
                                                                              : nullptr;
    if (!obstacle) served = library.handle;
    if (obstacle && preload::is_set("SPF_PRELOAD_REPORT")) {
      std::fprintf(stderr, "sparsefactor: built for Singular " VERSION "; %s keeps its calls: %s\n", file.dli_fname,
                   obstacle);
    }
    return !obstacle;
  }
};

}  // namespace spf::singular
