#pragma once

#include "core/random.h"
#include "core/transport/plan.h"

namespace barylab {

/// An index drawn with odds in proportion to `odds`, or any if they are all zero.
int drawByOdds(std::span<const double> odds, Random& random);

/// `count` of a cloud's points with equal masses, by k-means++: each is drawn by its mass times its
/// squared distance from those before it.
Cloud seededCentres(const Cloud& cloud, int count, std::uint64_t seed,
                    const Checkpoint& checkpoint);

/// The plan that serves each target atom from the nearest source, whatever the sources' masses.
Plan nearestPlan(const Cloud& source, const Cloud& target);

}  // namespace barylab
