// The ring that `spf_absFactorize` returns: the basering with one more name, which stands for a root of a modulus.

#pragma once

#include "terms.hpp"

namespace spf::singular {

inline std::vector<char *> names_of_parameters(ring r) {
  char **names = const_cast<char **>(rParameter(r));
  return {names, names + rPar(r)};
}

/// The name that `absFactorize` takes for this wish. In place of "a" it looks for one that is free.
inline std::string name_of_root(ring r, std::string name) {
  auto is_taken = [&](const std::string &wanted) {
    std::vector<char *> names = names_of_parameters(r);
    names.insert(names.end(), r->names, r->names + rVar(r));
    return std::find(names.begin(), names.end(), wanted) != names.end();
  };
  if (name == "a") {
    for (auto [avoided, next] : {std::pair("a", "b"), std::pair("b", "c"), std::pair("c", "@c")}) {
      idhdl known = ggetid(avoided);
      if (is_taken(name) || is_taken(avoided) || (known && IDLEV(known) == 0)) name = next;
    }
    while (is_taken(name)) name = "@" + name;
  }
  if (name.empty()) throw std::invalid_argument("the name is empty");
  if (is_taken(name)) throw std::invalid_argument("the ring already has the name `" + name + "`");
  return name;
}

/// r without its quotient ideal, and with one more parameter. Z becomes Q.
inline ring with_parameter(ring r, char *name) {
  std::vector<char *> names = names_of_parameters(r);
  names.push_back(name);
  TransExtInfo below{rDefault(rChar(r), int(names.size()), names.data())};
  ring copy = rCopy0(r, /* copy_qideal: */ FALSE);
  nKillChar(std::exchange(copy->cf, nInitChar(n_transExt, &below)));
  rComplete(copy);
  return copy;
}

/// r without its quotient ideal, and with a last variable in a block of its own.
inline ring with_variable(ring r, char *name) {
  using OwnedRing = std::unique_ptr<ip_sring, void (*)(ring)>;
  OwnedRing copy(rCopy0(r, /* copy_qideal: */ FALSE), rDelete), bare(rDefault(nCopyCoeff(r->cf), 1, &name), rDelete);
  rComplete(copy.get());
  // rSum counts on a block for components in each ordering, and rDefault makes none.
  OwnedRing line(rAssure_HasComp(bare.get()), rDelete);
  if (line == bare) bare.release();
  ring sum = nullptr;
  if (rSum(copy.get(), line.get(), sum) != 1) throw std::invalid_argument("cannot add a variable to this ring");
  return sum;
}

/// The root is a parameter where Singular allows one, and else a variable. Either way it comes last in the library.
inline ring with_root(ring r, std::string name) {
  bool takes_parameter = rField_is_Z(r) || nCoeff_is_Q(ground_of(r->cf)) || nCoeff_is_Zp(ground_of(r->cf));
  return takes_parameter ? with_parameter(r, name.data()) : with_variable(r, name.data());
}

/// Gives the ring of `to` the quotient ideal of `from`, up to units.
inline void copy_quotient(const Bridge &from, const Bridge &to) {
  ideal old = from.host->qideal;
  if (!old) return;
  to.host->qideal = idInit(IDELEMS(old), 1);
  for (int i = 0; i < IDELEMS(old); i++) {
    Poly generator = change_ring(from.to_library(old->m[i]).product, to.library, context());
    to.host->qideal->m[i] = to.to_host(generator).release();
  }
}

}  // namespace spf::singular
