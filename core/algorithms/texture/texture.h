#pragma once

#include "core/algorithms/algorithm.h"

namespace barylab {

/// Texture mixing, as a solver whose inputs are pictures of any size and whose result is a picture.
Algorithm textureAlgorithm();

/// The pictures' weighted mean, pixel by pixel. Small ones are tiled to fill `grid`.
Measure crossFade(std::span<const Measure> inputs, const Weights& weights, Grid grid);

/// A texture repeated `times` across and down.
Measure tiled(const Measure& texture, int times);

}  // namespace barylab
