#pragma once

#include <span>

#include "core/kernels/field.h"

/// The pixel-by-pixel steps of matrix scaling, on fields of base-2 logarithms.
namespace barylab::kernels {

/// Moves `potential` to `blurred`, and past it by `overshoot` times the step. Long steps, where the
/// linear theory of over-relaxation fails, get a bounded overshoot.
///
/// The scaling is u = mass / 2^potential, so the plan's marginal is mass × 2^(blurred − potential).
/// Returns the L1 distance of that marginal from the mass, before the step.
double relaxPotential(const Field& logMass, const Field& blurred, double overshoot,
                      Field& potential);

/// One input's part in relaxScalings.
struct WeightedScaling {
  double weight;
  const Field* blurred;  ///< log K u
  Field* scaling;        ///< log v + drift
};

/// The barycenter's half of a Bregman step: mean = Σ λ log K u, and each log v moves to
/// mean − log K u, over-relaxed as in relaxPotential. Bounded overshoots need not average to zero
/// as the log v must, so their average is kept in `drift`, to be taken off when v is used.
void relaxScalings(std::span<const WeightedScaling> inputs, double overshoot, Field& mean,
                   Field& drift);

/// Σ |2^(a + b) − 2^(a + c)|
double distanceOfProducts(const Field& a, const Field& b, const Field& c);

/// A heavy-ball step: velocity = rate × (target − current) + momentum × velocity, of which at most
/// one bit is carried over, and position += velocity.
void advance(const Field& target, const Field& current, double rate, double momentum,
             Field& velocity, Field& position);

/// out = x × a + y × b. `out` may be either of them.
void combine(double x, const Field& a, double y, const Field& b, Field& out);

void add(double constant, Field& field);

/// log₂ Σ 2^field
double logTotal(const Field& field);

/// The logarithms of an image's masses, less `logTotal`, on a box that may overhang it.
Field logarithms(const Image& image, Box box, double logTotal);

/// 2^field as an image of the box's size, scaled to sum to 1.
Image normalisedPowers(const Field& field);

}  // namespace barylab::kernels
