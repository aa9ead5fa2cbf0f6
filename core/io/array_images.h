#pragma once

#include "core/io/array.h"
#include "core/io/input.h"

namespace barylab::io {

/// The images of an H×W or N×H×W array. Its values are masses, so MassMode::Auto takes them as
/// they are. `labels` has one for each image, or none. Throws an InputError with the cause alone.
std::vector<Input> imagesOf(const ArrayView& array, std::span<const int> labels,
                            const ReadOptions& options);

std::vector<int> labelsOf(const ArrayView& array);

}  // namespace barylab::io
