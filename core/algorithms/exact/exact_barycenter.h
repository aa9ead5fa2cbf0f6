#pragma once

#include "core/solve/solver.h"

namespace barylab::exact {

/// About how long `exact` takes, to within a factor of three or so. Infinite for what it cannot do.
double estimatedSeconds(const Problem& problem, const Weights& weights);

}  // namespace barylab::exact
