#pragma once

#include "core/formats/input.h"

namespace barylab {

/// The point clouds in a CSV file; docs/formats.md describes it. Throws an InputError with the line
/// and the cause.
std::vector<Input> parseCsvClouds(std::string_view bytes);

}  // namespace barylab
