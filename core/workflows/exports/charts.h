#pragma once

#include <span>

#include "core/algorithms/algorithm.h"
#include "core/render/chart.h"
#include "core/workflows/compute/comparison.h"

namespace barylab {

/// What an algorithm holds against its tolerance, beside its objective and bounds. `parameters` are
/// as used.
Chart convergenceChart(const Algorithm& algorithm, std::span<const Record> history,
                       const Values& parameters, bool byTime = false);

/// Each contender's exact objective against time.
Chart comparisonChart(const Comparison& comparison);

}  // namespace barylab
