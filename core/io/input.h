#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/measure/measure.h"
#include "core/measure/resample.h"

namespace barylab::io {

/// What in a picture counts as mass.
enum class MassMode { Auto, Light, Dark, Alpha };

/// "auto", "light", "dark" or "alpha".
std::string_view nameOf(MassMode mode);

/// Throws InputError for any other word.
MassMode parseMassMode(std::string_view text);

/// A measure, and where it came from.
struct Input {
  std::string name;
  Measure measure;
  std::string path;  ///< Empty if it was generated or drawn.
  int index = 0;     ///< Its place among the pages, images or clouds of that file.
  MassMode requestedMass = MassMode::Auto;
  MassMode mass = MassMode::Light;  ///< What was taken.
  bool backgroundRemoved = false;   ///< Auto took off a background level or its noise.
  std::optional<Grid> reducedFrom;
  int inFile = 0;  ///< How many inputs its file holds.
  bool drawn = false;
};

struct ReadOptions {
  MassMode mass = MassMode::Auto;
  std::optional<int> label;          ///< Of IDX images, only those with this label.
  std::optional<int> limit;          ///< At most this many inputs.
  bool keepBlank = false;            ///< A flat picture gets even mass, instead of being refused.
  int maxSide = kDefaultCanvasSide;  ///< Larger pictures are reduced to this while they are read.
};

}  // namespace barylab::io
