#pragma once

#include <QImage>

#include <string>

#include "core/io/colour_map.h"
#include "core/measure/measure.h"

namespace barylab::io {

/// Writes a barycenter in the format that the suffix of `path` names: .npy or .png.
void writeMeasure(const std::string& path, const Measure& measure, const ColourMap& map);

void writePng(const std::string& path, const QImage& picture);

}  // namespace barylab::io
