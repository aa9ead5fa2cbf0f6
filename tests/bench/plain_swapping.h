#pragma once

#include <vector>

#include "core/measure/cloud.h"

namespace barylab::bench {

/// The swapping algorithm as a plain loop over all pairs, for even clouds in the plane with equal
/// weights, from the order given. Returns the final objective.
double plainSwapping(std::vector<Cloud> clouds);

}  // namespace barylab::bench
