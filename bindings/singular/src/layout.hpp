// Whether the Singular that runs lays out its values as the headers of this build do. Versions and options of
// `configure` both move fields, so the host makes a few values, and their fields are compared with what they must hold.

#pragma once

#include "host.hpp"

namespace spf::singular {

/// `find` gives the address of a symbol of the host, or null. No field is followed or called before it is known good.
template <class Find>
bool has_our_layout(Find find) {
  auto make_domain = reinterpret_cast<coeffs (*)(n_coeffType, void *)>(find("_Z9nInitChar11n_coeffTypePv"));
  auto free_domain = reinterpret_cast<void (*)(coeffs)>(find("_Z9nKillCharP9n_Procs_s"));
  auto make_ring = reinterpret_cast<ring (*)(int, int, char **)>(find("_Z8rDefaultiiPPc"));
  auto free_ring = reinterpret_cast<void (*)(ring)>(find("_Z7rDeleteP8ip_sring"));
  auto setm_of = reinterpret_cast<p_SetmProc (*)(ring)>(find("_Z13p_GetSetmProcP8ip_sring"));
  auto kinds = static_cast<void **>(find("nInitCharTableDefault"));
  if (!make_domain || !free_domain || !make_ring || !free_ring || !setm_of || !kinds) return false;
  auto is = [&](auto pointer, const char *name) { return pointer && reinterpret_cast<void *>(pointer) == find(name); };

  // n_Zn is the last kind of coefficients that we know, so the numbers of the others are right if its number is.
  if (!is(kinds[n_Zn], "_Z11nrnInitCharP9n_Procs_sPv")) return false;
#ifdef HAVE_OMALLOC
  if (!find("omAllocBinFromFullPage")) return false;
#else
  if (find("omAllocBinFromFullPage")) return false;
#endif

  auto rationals_fit = [&](coeffs q) {
    if (q->type != n_Q || !is(q->cfInit, "_Z6nlInitlP9n_Procs_s") ||
        !is(q->cfMult, "_Z6nlMultP7snumberS0_P9n_Procs_s") ||
        !is(q->cfNormalize, "_Z11nlNormalizeRP7snumberP9n_Procs_s") ||
        !is(q->cfDelete, "_Z8nlDeletePP7snumberP9n_Procs_s")) {
      return false;
    }
    Numbers samples{q, {n_Init(-5, q), n_Init(LONG_MAX, q)}};
    return SR_TO_INT(samples.values[0]) == -5 && samples.values[1]->s == 3;
  };
  auto ring_fits = [&](ring r, coeffs q) {
    return r->cf == q && r->N == 3 && r->p_Setm == setm_of(r) && r->BitsPerExp > 0 && r->BitsPerExp < 64 &&
           r->bitmask == (1UL << r->BitsPerExp) - 1 && r->ExpPerLong == 64 / r->BitsPerExp;
  };
  // The fields of Z/n come after all others that we read.
  auto residues_fit = [&] {
    mp_limb_t seven = 7;
    mpz_t modulus;
    mpz_roinit_n(modulus, &seven, 1);
    ZnmInfo info{modulus, 1};
    std::unique_ptr<n_Procs_s, decltype(free_domain)> z7(make_domain(n_Zn, &info), free_domain);
    return z7 && z7->ch == 7 && z7->modExponent == 1 && z7->modNumber && z7->modNumber->_mp_d[0] == 7;
  };

  char x[] = "x", y[] = "y", z[] = "z", *names[] = {x, y, z};
  std::unique_ptr<n_Procs_s, decltype(free_domain)> q(make_domain(n_Q, nullptr), free_domain);
  std::unique_ptr<ip_sring, decltype(free_ring)> r(make_ring(0, 3, names), free_ring);
  return q && r && ring_fits(r.get(), q.get()) && rationals_fit(q.get()) && residues_fit();
}

}  // namespace spf::singular
