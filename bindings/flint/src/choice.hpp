#pragma once
#include "exponents.hpp"
namespace spf::flint {
template <class Mpoly>
bool gcd_is_tiny(const Mpoly *A, const Mpoly *B, const Ctx &, uint64_t) { return A->length<2 || B->length<2; }
template <class Mpoly>
bool gcd_gains(const Mpoly *, const Mpoly *, const Ctx &, const Support &, uint64_t) { return true; }
template <class Mpoly>
bool factoring_is_tiny(const Mpoly *A, uint64_t) { return A->length<2; }
template <class Mpoly>
bool factoring_gains(const Mpoly *, const Support &, uint64_t, bool) { return true; }
}
