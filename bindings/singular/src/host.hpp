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

namespace spf::singular {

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
