// Square-free parts as FLINT groups them. Its own factoring relies on this, when it calls the function that we answer.

#pragma once

#include <sparsefactor.hpp>

#include <map>

namespace spf::flint {

/// Each variable that divides f is a part. The other irreducible factors share a part if they have the same
/// multiplicity and the same variables. So a part has no content in any of its variables.
inline std::vector<Factor> regroup(const Factors &parts, Context &ctx) {
  std::vector<Factor> grouped;
  std::map<std::pair<uint64_t, std::vector<bool>>, size_t> places;
  // Each piece has no content in the variables before its `first`.
  struct Piece {
    Poly base;
    size_t first;
  };
  for (const Factor &part : parts) {
    for (std::vector<Piece> pieces{{part.base, 0}}; !pieces.empty();) {
      auto [base, first] = std::move(pieces.back());
      pieces.pop_back();
      std::vector<int64_t> degrees = base.degrees(ctx).greatest;
      for (size_t v = first; v < degrees.size(); v++) {
        if (degrees[v] == 0) continue;
        auto [content, rest] = spf::content(base, v, ctx);
        if (content.total_degree(ctx) == 0) continue;
        pieces.push_back({content, v + 1});
        base = rest;
        degrees = base.degrees(ctx).greatest;
      }
      const std::vector<bool> occurs(degrees.begin(), degrees.end());
      size_t place = grouped.size();
      if (base.size() > 1) place = places.try_emplace({part.exponent, occurs}, place).first->second;
      if (place == grouped.size()) grouped.push_back({base, part.exponent});
      else grouped[place].base = mul(grouped[place].base, base, ctx);
    }
  }
  return grouped;
}

}  // namespace spf::flint
