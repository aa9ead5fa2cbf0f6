#pragma once

#include <span>

#include "core/algorithms/registry.h"
#include "core/random.h"

namespace barylab::test {

Image pixelAt(Grid grid, int row, int column);

/// A Gaussian of mass 1. Its centre and deviation are in pixels.
Image blob(Grid grid, double row, double column, double deviation);

/// Random masses on about the share `filled` of the pixels, with a total of 1.
Image randomImage(Grid grid, double filled, Random& random);

/// Points in the unit cube with random masses that sum to 1.
Cloud randomCloud(int size, int dimension, Random& random);

Image transposed(const Image& image);
double l1Distance(std::span<const double> a, std::span<const double> b);

/// The variance along one axis.
double variance(const Cloud& cloud, int axis);

Problem sampleProblem(std::string_view sample, Values values = {});

}  // namespace barylab::test
