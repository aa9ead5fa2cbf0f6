#pragma once

#include "core/formats/input.h"

namespace barylab {

/// The point clouds in a CSV file, or with ReadAs::Picture its pixels; docs/formats.md describes
/// it. Throws an InputError with the line and the cause.
std::vector<Input> parseCsvClouds(std::string_view bytes, const ReadOptions& options = {});

}  // namespace barylab
