#pragma once

#include "core/transport/exact.h"

namespace barylab {

/// exactTransport for clouds of mass 1 whose every atom has at least kNegligibleMass.
Transport multiscaleTransport(const Cloud& source, const Cloud& target,
                              const TransportOptions& options);

/// Masses below this would round to nothing.
inline constexpr double kNegligibleMass = 1e-15;

}  // namespace barylab
