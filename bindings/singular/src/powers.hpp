// A list of factors as Singular holds one: an ideal of bases, and an intvec of exponents.

#pragma once

#include "host.hpp"

namespace spf::singular {

/// The second argument of `factorize` and `sqrfree`.
enum class Mode { everything = 0, bases = 1, bases_and_exponents = 2, product = 3 };

enum class Parts { irreducible, squarefree };

struct Power {
  OwnedPoly base;
  int exponent;
};

inline ideal take_bases(std::vector<Power> &powers) {
  ideal bases = idInit(int(powers.size()), 1);
  for (size_t i = 0; i < powers.size(); i++) bases->m[i] = powers[i].base.release();
  return bases;
}

inline intvec *exponents_of(const std::vector<Power> &powers) {
  // The other forms of `new` and of the constructor are inline, and read variables of Singular's allocator.
  intvec *exponents = new (std::nothrow) intvec(int(powers.size()), 1, 0);
  for (size_t i = 0; i < powers.size(); i++) (*exponents)[int(i)] = powers[i].exponent;
  return exponents;
}

}  // namespace spf::singular
