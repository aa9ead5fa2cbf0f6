#pragma once

#include "core/workflows/compute/distances.h"

namespace barylab {

/// A line on the work that was done.
std::string describe(const Distances& distances);

/// The matrix, with the inputs' names in its first row and column.
std::string distancesCsv(const Distances& distances, std::span<const std::string> names);

/// The matrix as an N × N array.
std::string distancesNpy(const Distances& distances);

}  // namespace barylab
