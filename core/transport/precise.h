#pragma once

#include "core/transport/exact.h"

namespace barylab {

/// Shares of the mass below this would round to nothing in preciseTransport.
inline constexpr double kNegligiblePreciseMass = 1e-30;

/// Optimal transport in 128-bit whole numbers, for problems whose cost is tiny beside their largest
/// distance. The masses need not sum to 1, and each is at least kNegligiblePreciseMass of its
/// total. `options.start` is a plan between the same atoms. The result has a lower bound.
Transport preciseTransport(const Cloud& source, const Cloud& target,
                           const TransportOptions& options);

}  // namespace barylab
