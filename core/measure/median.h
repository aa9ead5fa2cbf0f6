#pragma once

#include "core/measure/cloud.h"

namespace barylab {

/// Sets `median` to a point m that minimises f(m) = Σ mass × |x − m| to within the factor
/// 1 + accuracy, and returns f(m). If the minimisers fill a segment, m is its middle.
double geometricMedian(const Cloud& cloud, double accuracy, std::span<double> median);

}  // namespace barylab
