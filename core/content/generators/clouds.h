#pragma once

#include "core/measure/cloud.h"
#include "core/random.h"

/// Generated point clouds, of mass 1.
namespace barylab::samples {

/// Unit variances, the same `correlation` between all axes, and a mean of `shift` on each.
Cloud equicorrelatedGaussian(int points, int dimension, double correlation, double shift,
                             Random& random);

/// Points evenly along an upright ellipse or rectangle of random width and height.
Cloud outline(int points, bool rectangle, Random& random);

enum class Copula { Lower, Independent, Upper };

/// A lower or upper Fréchet bound, which is a diagonal of the unit square, or the whole square.
Cloud copula(int points, Copula kind);

/// The places of an imaginary country with their populations: cities, roads between them, and
/// thinly settled land.
Cloud populationMap(int points, Random& random);

}  // namespace barylab::samples
