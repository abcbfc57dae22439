// The numbers of the interpreter's types and built-ins. They change with nearly every version of Singular, so they are
// looked up by name in the one that runs, and the constants of its headers are never used.

#pragma once

#include "host.hpp"

namespace spf::singular {

struct Tokens {
  int none, integer, bigint, string, intvec, list, poly, bucket, ideal, ring;
  int gcd, factorize, sqrfree;
  /// MAX_TOK, which a module returns to its loader.
  int end;
};

inline Tokens tokens;

/// Fills `tokens`. False if one is missing.
inline bool find_tokens() {
  // The list ends with the last token. Numbers past that belong to types of the user's, and have no name while unused.
  const std::pair<std::string_view, int *> wanted[] = {
      {"nothing", &tokens.none},  {"int", &tokens.integer},         {"bigint", &tokens.bigint},
      {"string", &tokens.string}, {"intvec", &tokens.intvec},       {"list", &tokens.list},
      {"poly", &tokens.poly},     {"polyBucket", &tokens.bucket},   {"ideal", &tokens.ideal},
      {"gcd", &tokens.gcd},       {"factorize", &tokens.factorize}, {"sqrfree", &tokens.sqrfree},
      {"ring", &tokens.ring},     {"printlevel", &tokens.end}};
  tokens = {};
  for (int token = UCHAR_MAX + 1; tokens.end == 0; token++) {
    const char *name = Tok2Cmdname(token);
    if (!name || !*name) return false;
    for (auto [known, slot] : wanted) {
      if (known == name && *slot == 0) *slot = token;
    }
  }
  tokens.end++;
  return std::all_of(std::begin(wanted), std::end(wanted), [](auto entry) { return *entry.second != 0; });
}

}  // namespace spf::singular
