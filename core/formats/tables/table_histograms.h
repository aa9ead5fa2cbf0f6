#pragma once

#include "core/formats/input.h"

namespace barylab {

/// The histograms in a table that was read as a point in each row. It has a column of places and
/// one of counts, or one of counts alone, or else a histogram in each row. Throws InputError.
std::vector<Histogram> histogramsOfTable(const Cloud& rows, bool hasMasses, bool headed);

}  // namespace barylab
