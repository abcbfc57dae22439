// sparsefactor for C++17: owning wrappers around sparsefactor.h, which documents each operation. MIT OR Apache-2.0.
//
// Values    Rings, polynomials and fractions are immutable values. A copy shares their terms, and so may threads.
// Errors    A failure throws spf::Error. An exception from a callback ends the call, and is thrown again from it.
// Contexts  A function's last argument is its context. It defaults to the thread's own, which operators use too.

#ifndef SPARSEFACTOR_HPP
#define SPARSEFACTOR_HPP

#include "sparsefactor/absolute.hpp"
#include "sparsefactor/arithmetic.hpp"
#include "sparsefactor/base.hpp"
#include "sparsefactor/context.hpp"
#include "sparsefactor/factor.hpp"
#include "sparsefactor/frac.hpp"
#include "sparsefactor/gcd.hpp"
#include "sparsefactor/integer.hpp"
#include "sparsefactor/maps.hpp"
#include "sparsefactor/points.hpp"
#include "sparsefactor/poly.hpp"
#include "sparsefactor/ring.hpp"
#include "sparsefactor/terms.hpp"

#endif  // SPARSEFACTOR_HPP
