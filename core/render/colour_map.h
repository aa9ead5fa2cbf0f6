#pragma once

#include <QColor>

#include <array>
#include <span>
#include <string>
#include <string_view>

namespace barylab {

/// Colours from no mass to the most.
struct ColourMap {
  std::string id;
  std::string name;
  std::array<QRgb, 256> colours;

  /// `level` is clamped to [0, 1].
  QRgb at(double level) const {
    return colours[level > 0 ? static_cast<int>(std::min(level, 1.0) * 255 + 0.5) : 0];
  }
  QColor background() const { return colours.front(); }
  QColor foreground() const { return colours.back(); }
};

std::span<const ColourMap> colourMaps();

/// Throws InputError if there is no map with this id.
const ColourMap& findColourMap(std::string_view id);

/// For curves, inputs and clusters, on a dark ground or a light one. They repeat after ten.
QColor seriesColour(int index, bool dark);

}  // namespace barylab
