// The functions of Singular and GMP that the conversions call.
//
// The loader cannot bind them: this library is loaded first, and Python loads Singular later, in a scope of its own. So
// each is defined here, hidden, and passes its call on. The linker reports any that is missing from this list.

#pragma once

#include "../src/host.hpp"

namespace spf::singular {

/// A function of the host, as a static object.
class Import {
 public:
  explicit Import(const char *symbol) : symbol_(symbol), next_(std::exchange(all, this)) {}

  /// False if the host lacks one.
  template <class Find>
  static bool bind_all(Find find) {
    for (Import *import = all; import; import = import->next_) {
      if (!(import->address_ = find(import->symbol_))) return false;
    }
    return true;
  }

  template <class Result, class... Arguments>
  Result call(Arguments... arguments) const {
    return reinterpret_cast<Result (*)(Arguments...)>(address_)(arguments...);
  }

 private:
  static inline Import *all = nullptr;
  const char *symbol_;
  Import *next_;
  void *address_ = nullptr;
};

}  // namespace spf::singular

#define SPF_IMPORT(Result, name, symbol, parameters, arguments) \
  static spf::singular::Import import_##name(symbol);           \
  Result name parameters { return import_##name.call<Result> arguments; }

SPF_IMPORT(void, nKillChar, "_Z9nKillCharP9n_Procs_s", (coeffs cf), (cf))
SPF_IMPORT(poly, p_One, "_Z5p_OneP8ip_sring", (ring r), (r))
SPF_IMPORT(poly, p_NSet, "_Z6p_NSetP7snumberP8ip_sring", (number n, ring r), (n, r))
SPF_IMPORT(number, ntInit, "_Z6ntInitP8spolyrecP9n_Procs_s", (poly p, coeffs cf), (p, cf))
SPF_IMPORT(poly, p_Div_nn, "_Z8p_Div_nnP8spolyrecP7snumberP8ip_sring", (poly p, number n, ring r), (p, n, r))
SPF_IMPORT(void, p_Norm, "_Z6p_NormP8spolyrecP8ip_sring", (poly p, ring r), (p, r))
SPF_IMPORT(void, p_Normalize, "_Z11p_NormalizeP8spolyrecP8ip_sring", (poly p, ring r), (p, r))
SPF_IMPORT(BOOLEAN, rRing_ord_pure_dp, "_Z17rRing_ord_pure_dpP8ip_sring", (ring r), (r))
SPF_IMPORT(BOOLEAN, rRing_ord_pure_Dp, "_Z17rRing_ord_pure_DpP8ip_sring", (ring r), (r))
SPF_IMPORT(BOOLEAN, rRing_ord_pure_lp, "_Z17rRing_ord_pure_lpP8ip_sring", (ring r), (r))
SPF_IMPORT(ideal, idInit, "_Z6idInitii", (int len, int rank), (len, rank))

static spf::singular::Import import_intvec("_ZN6intvecC1Eiii");
intvec::intvec(int rows, int columns, int value) { import_intvec.call<void>(this, rows, columns, value); }

#ifdef HAVE_OMALLOC
SPF_IMPORT(void *, omAllocBinFromFullPage, "omAllocBinFromFullPage", (omBin bin), (bin))

static spf::singular::Import import_new("_ZN12omallocClassnwEmRKSt9nothrow_t");
void *omallocClass::operator new(size_t size, const std::nothrow_t &tag) throw() {
  return import_new.call<void *>(size, &tag);
}
#endif

SPF_IMPORT(void, mpz_init_set_si, "__gmpz_init_set_si", (mpz_ptr out, long a), (out, a))
SPF_IMPORT(void, mpz_clear, "__gmpz_clear", (mpz_ptr a), (a))
SPF_IMPORT(void, mpz_lcm, "__gmpz_lcm", (mpz_ptr out, mpz_srcptr a, mpz_srcptr b), (out, a, b))
SPF_IMPORT(void, mpz_mul, "__gmpz_mul", (mpz_ptr out, mpz_srcptr a, mpz_srcptr b), (out, a, b))
SPF_IMPORT(void, mpz_mul_si, "__gmpz_mul_si", (mpz_ptr out, mpz_srcptr a, long b), (out, a, b))
SPF_IMPORT(void, mpz_divexact, "__gmpz_divexact", (mpz_ptr out, mpz_srcptr a, mpz_srcptr b), (out, a, b))
SPF_IMPORT(int, mpz_divisible_p, "__gmpz_divisible_p", (mpz_srcptr a, mpz_srcptr b), (a, b))
SPF_IMPORT(int, mpz_fits_slong_p, "__gmpz_fits_slong_p", (mpz_srcptr a) noexcept, (a))
SPF_IMPORT(long, mpz_get_si, "__gmpz_get_si", (mpz_srcptr a) noexcept, (a))
SPF_IMPORT(char *, mpz_get_str, "__gmpz_get_str", (char *out, int base, mpz_srcptr a), (out, base, a))
SPF_IMPORT(size_t, mpz_sizeinbase, "__gmpz_sizeinbase", (mpz_srcptr a, int base) noexcept, (a, base))
SPF_IMPORT(mpz_srcptr, mpz_roinit_n, "__gmpz_roinit_n", (mpz_ptr out, mp_srcptr limbs, mp_size_t n), (out, limbs, n))

#undef SPF_IMPORT
