#pragma once

#include "core/algorithms/algorithm.h"

namespace barylab {

/// A solver that takes the barycenter of each colour channel of the inputs' pictures with
/// `algorithm`, and interpolates the channels' masses. Its result is an image with a picture.
std::unique_ptr<Solver> makeColourSolver(const Algorithm& algorithm, Problem problem,
                                         Options options);

}  // namespace barylab
