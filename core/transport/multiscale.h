#pragma once

#include "core/transport/exact.h"

namespace barylab {

/// exactTransport for clouds of mass 1 whose every atom has at least kNegligibleMass. The plan may
/// be in any order.
Transport multiscaleTransport(const Cloud& source, const Cloud& target,
                              const TransportOptions& options);

/// The same, without the short cut for very unequal sizes.
Transport sparseTransport(const Cloud& source, const Cloud& target,
                          const TransportOptions& options);

/// Masses below this would round to nothing.
inline constexpr double kNegligibleMass = 1e-15;

}  // namespace barylab
