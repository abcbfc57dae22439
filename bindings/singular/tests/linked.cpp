// A program that links the preload library before Singular's, and calls the four functions as the kernel does. It must
// print the same when it is linked without.

#include <Singular/libsingular.h>

#include <cstdio>
#include <initializer_list>
#include <string>

static ring r;

static poly sum(std::initializer_list<const char *> terms) {
  poly result = nullptr;
  for (std::string text : terms) {
    poly term;
    p_Read(text.data() + (text[0] == '-'), term, r);
    result = p_Add_q(result, text[0] == '-' ? p_Neg(term, r) : term, r);
  }
  return result;
}

static void show(std::initializer_list<poly> polys) {
  for (poly p : polys) std::puts(p_String(p, r));
}

int main(int, char **argv) {
  siInit(argv[1]);
  char x[] = "x", y[] = "y", z[] = "z", *names[] = {x, y, z};
  r = rDefault(0, 3, names);
  rChangeCurrRing(r);
  poly common = sum({"6x2", "-4yz", "2y", "10"});
  poly f = p_Mult_q(p_Power(p_Copy(common, r), 2, r), sum({"x", "-3z2", "y"}), r);
  for (poly other : {sum({"-3y3", "9x", "3z"}), sum({"1/7y3", "x", "z"})}) {
    for (poly g : {pp_Mult_qq(common, other, r), p_Add_q(pp_Mult_qq(common, other, r), p_One(r), r)}) {
      show({singclap_gcd_r(f, g, r), f, g});
      poly numerator = p_Copy(f, r);
      poly gcd = singclap_gcd_and_divide(numerator, g, r);
      show({gcd, numerator, g});
    }
  }
  for (auto function : {singclap_factorize, singclap_sqrfree}) {
    for (int mode = 0; mode <= 3; mode++) {
      intvec *exponents = nullptr;
      ideal bases = function(p_Copy(f, r), mode == 1 ? nullptr : &exponents, mode, r);
      for (int i = 0; i < IDELEMS(bases); i++) show({bases->m[i]});
      if (mode % 2 == 0) std::puts(exponents->String());
      delete exponents;
      id_Delete(&bases, r);
    }
  }
}
