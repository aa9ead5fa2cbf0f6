#pragma once

#include <QImage>

#include <string>

#include "core/render/sheet.h"

namespace barylab {

/// Writes a drawing's measure in the format that the suffix of `path` names: its masses as .npy,
/// its atoms as .csv, or as writeFigure does.
void writeMeasure(const std::string& path, const Drawing& drawing, int width = 0,
                  const Surroundings& surroundings = {});

/// The same for a sheet. Its .npy has the shape rows × columns × H × W, with zeros where a
/// triangle has no cell.
void writeSheet(const std::string& path, const Sheet& sheet, int width = 0);

/// Measures as one .npy array of N × H × W.
void writeStack(const std::string& path, std::span<const Measure> measures, const Frame& frame);

/// A header, and then each atom's coordinates and mass at full precision.
std::string encodeCsv(const Measure& measure);

}  // namespace barylab
