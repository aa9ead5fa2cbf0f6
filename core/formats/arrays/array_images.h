#pragma once

#include "core/formats/arrays/array.h"
#include "core/formats/input.h"

namespace barylab {

/// The images of an H×W or N×H×W array. Its values are masses, so MassMode::Auto takes them as
/// they are. `labels` has one for each image, or none. Throws an InputError with the cause alone.
std::vector<Input> imagesOf(const ArrayView& array, std::span<const int> labels,
                            const ReadOptions& options);

std::vector<int> labelsOf(const ArrayView& array);

}  // namespace barylab
