#pragma once

#include "core/solvers/algorithm.h"

namespace barylab {

/// Texture mixing, as a solver whose inputs are pictures of any size and whose result is a picture.
/// makeSolver knows it by its id, but it is not among algorithms(), since it is no barycenter of
/// the inputs' masses.
const Algorithm& textureAlgorithm();

/// The pictures' weighted mean, pixel by pixel. Small ones are tiled to fill `grid`.
Measure crossFade(std::span<const Measure> inputs, const Weights& weights, Grid grid);

}  // namespace barylab
