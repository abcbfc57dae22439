// Singular's headers, and owners for its values, which an exception would otherwise leak.

#pragma once

// Singular defines macros with plain names such as `loop`, so every other header comes first.
#include <sparsefactor.hpp>

#include <dlfcn.h>
#include <gmp.h>
#include <signal.h>

#include <array>
#include <climits>
#include <cstring>
#include <list>
#include <map>
#include <numeric>

#include <Singular/libsingular.h>

#include <Singular/ipconv.h>
#include <Singular/lists.h>
#include <coeffs/longrat.h>
#include <coeffs/rmodulon.h>
#define TRANSEXT_PRIVATES
#include <polys/ext_fields/transext.h>

namespace spf::singular {

/// The polynomial ring of the parameters; null unless there are some without a `minpoly`.
inline ring parameters_of(ring r) { return nCoeff_is_transExt(r->cf) ? r->cf->extRing : nullptr; }

/// A number with such parameters is a fraction of two polynomials in them. Null stands for the denominator 1.
inline poly numerator_of(poly term) { return NUM(fraction(pGetCoeff(term))); }
inline poly denominator_of(poly term) { return DEN(fraction(pGetCoeff(term))); }

struct DeletePoly {
  ring r;
  void operator()(poly p) const { p_Delete(&p, r); }
};
using OwnedPoly = std::unique_ptr<spolyrec, DeletePoly>;

struct Numbers {
  coeffs cf;
  std::vector<number> values;

  ~Numbers() {
    for (number &n : values) n_Delete(&n, cf);
  }
};

/// A value of the interpreter.
struct Value : sleftv {
  Value() { Init(); }
  Value(const Value &) = delete;
  Value &operator=(const Value &) = delete;
  ~Value() { CleanUp(); }
};

}  // namespace spf::singular
