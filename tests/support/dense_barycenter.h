#pragma once

#include <vector>

#include "core/measure/cloud.h"
#include "core/measure/weights.h"

namespace barylab::test {

/// The least Ψ of small clouds of mass 1, by the simplex method on every tuple of one atom from
/// each, in quadruple precision. It shares no code with the library. With a `support` the
/// barycenter lies on its points, and without one p is 2.
double denseOptimum(const std::vector<Cloud>& inputs, const Weights& weights,
                    const Cloud* support = nullptr, int power = 2);

}  // namespace barylab::test
