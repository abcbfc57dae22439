// What the conversions need of the running call. The module and the preload library each define these in their own way.

#pragma once

#include "host.hpp"

namespace spf::singular {

inline Context &context();

/// Throws if the call is to end.
inline void check_interrupt();

}  // namespace spf::singular
