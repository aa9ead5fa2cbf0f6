#pragma once

#include "core/algorithms/averaging/averaging.h"

namespace barylab::averaging {

/// Splits each atom until every part has one destination in each plan, and puts equal parts
/// together. Moved to the mean or median of their destinations, the parts cost no more than the
/// whole. Returns the parts, not yet moved, and sets `plans` to theirs.
Cloud splitAtoms(const Cloud& source, std::span<const Destination> destinations,
                 std::vector<Plan>& plans);

}  // namespace barylab::averaging
