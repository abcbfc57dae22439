// Between a polynomial and its values modulo a prime.
// A part of sparsefactor.hpp, which is the header to include. MIT OR Apache-2.0.

#ifndef SPARSEFACTOR_POINTS_HPP
#define SPARSEFACTOR_POINTS_HPP

#include "poly.hpp"

namespace spf {

/// f(start[0] * ratio[0]^j, ...) modulo `prime`, for j < count.
inline std::vector<uint64_t> evaluate_progression(const Poly &f, uint64_t prime, Span<uint64_t> start,
                                                  Span<uint64_t> ratio, size_t count,
                                                  Context &ctx = Context::current()) {
  detail::require_per_variable(f.ring(), start.size());
  detail::require_per_variable(f.ring(), ratio.size());
  std::vector<uint64_t> values(count);
  ctx.call(spf_evaluate_progression, f.get(), prime, start.data(), ratio.data(), count, values.data());
  return values;
}

/// The value at one point modulo a prime, or nothing to ask for other points or another prime.
using BlackBox = std::function<std::optional<uint64_t>(uint64_t prime, Span<uint64_t> point)>;

/// Writes values[i] = f(points[i * nvars ...]) for i < count. False asks for other points or another prime.
using BatchedBlackBox = std::function<bool(uint64_t prime, const uint64_t *points, size_t count, uint64_t *values)>;

/// Recovers a polynomial from its values. `degree_bounds` is empty, or bounds the exponents of each variable.
inline Poly interpolate_batched(const Ring &ring, const BatchedBlackBox &box, Span<uint64_t> degree_bounds = {},
                                Context &ctx = Context::current()) {
  detail::require(bool(box), "the black box is empty");
  if (degree_bounds.size() != 0) detail::require_per_variable(ring, degree_bounds.size());
  struct Call {
    const BatchedBlackBox &box;
    std::exception_ptr thrown;
  } call{box, nullptr};
  spf_black_box evaluate = [](void *user, uint64_t prime, const uint64_t *points, size_t count, uint64_t *values) {
    Call &self = *static_cast<Call *>(user);
    return detail::shield(self.thrown, [&] { return self.box(prime, points, count, values) ? 0 : 1; });
  };
  try {
    const uint64_t *bounds = degree_bounds.size() != 0 ? degree_bounds.data() : nullptr;
    return detail::make(ctx, ring, spf_interpolate, ring.get(), evaluate, &call, bounds);
  } catch (const Error &) {
    if (call.thrown) std::rethrow_exception(call.thrown);
    throw;
  }
}

/// Like interpolate_batched, for a box that takes one point at a time.
inline Poly interpolate(const Ring &ring, const BlackBox &box, Span<uint64_t> degree_bounds = {},
                        Context &ctx = Context::current()) {
  detail::require(bool(box), "the black box is empty");
  auto each = [&, nvars = ring.nvars()](uint64_t prime, const uint64_t *points, size_t count, uint64_t *values) {
    for (size_t i = 0; i < count; i++) {
      std::optional<uint64_t> value = box(prime, Span<uint64_t>(points + i * nvars, nvars));
      if (!value) return false;
      values[i] = *value;
    }
    return true;
  };
  return interpolate_batched(ring, each, degree_bounds, ctx);
}

}  // namespace spf

#endif  // SPARSEFACTOR_POINTS_HPP
