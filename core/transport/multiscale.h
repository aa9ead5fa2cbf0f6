#pragma once

#include "core/transport/exact.h"

namespace barylab {

/// exactTransport for clouds of mass 1 whose every atom has at least kNegligibleMass. The plan may
/// be in any order, and there is no lower bound.
Transport multiscaleTransport(const Cloud& source, const Cloud& target,
                              const TransportOptions& options);

/// The same, without the short cut for very unequal sizes.
Transport sparseTransport(const Cloud& source, const Cloud& target,
                          const TransportOptions& options);

/// The cost across the box that holds both clouds, which no pair exceeds.
double largestCost(const Cloud& source, const Cloud& target, double power);

/// The step that costs are rounded to: a power of two, so that costs between pixels stay exact, and
/// 2^-44 of the largest, which leaves the simplex room for sums along its paths.
double costQuantum(const Cloud& source, const Cloud& target, double power);

/// Masses below this would round to nothing.
inline constexpr double kNegligibleMass = 1e-15;

}  // namespace barylab
