#pragma once

#include "core/algorithms/fixed/support.h"

namespace barylab::fixed {

/// For p = 2, a guess at each input's potential on the support, whose weighted sum is zero. Inputs
/// without weight get none. A splitting method moves its multipliers only a little in a step, so
/// without this thousands of iterations go into building up their slopes.
///
/// On a grid they are the entropic barycenter's. Elsewhere they are those that are right if the
/// inputs differ only by translation and dilation.
std::vector<std::vector<double>> guessPotentials(const Problem& problem, const Support& support,
                                                 const Weights& weights, const Run& run);

}  // namespace barylab::fixed
