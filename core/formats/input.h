#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "core/measure/measure.h"
#include "core/measure/resample.h"

namespace barylab {

/// What in a picture counts as mass.
enum class MassMode { Auto, Light, Dark, Alpha };

/// "auto", "light", "dark" or "alpha".
std::string_view nameOf(MassMode mode);

/// Throws InputError for any other word.
MassMode parseMassMode(std::string_view text);

/// How to read an array or a table. Other files have only one reading.
enum class ReadAs {
  Auto,
  Picture,
  Points,
  /// Without a look at the shape, as projects that name no reading were read: an array's last two
  /// axes are a grey picture, and a table's columns are all coordinates.
  Plain,
  Histogram,
  Volume,
};

/// "auto", "picture", "points", "plain", "histogram" or "volume".
std::string_view nameOf(ReadAs as);

/// Throws InputError for any other word.
ReadAs parseReadAs(std::string_view text);

/// Why an input may not be what the user meant, and the reading that then may be.
struct Warning {
  std::string text;  ///< A clause, or nothing.
  std::optional<ReadAs> as;
  std::optional<MassMode> mass;

  bool empty() const { return text.empty(); }
  void add(const Warning& other);
  bool operator==(const Warning&) const = default;
};

/// A negative mass within this share of the largest is rounding.
inline constexpr double kRounding = 1e-12;

/// Sets such masses to 0.
void forgiveRounding(std::span<double> masses);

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
  bool scalable = false;  ///< Its file is a vector drawing, which has no pixels of its own.
  Warning warning;
  ReadAs requestedAs = ReadAs::Auto;
  ReadAs readAs = ReadAs::Auto;  ///< What was taken, or Auto if its file has only one reading.

  /// Whether reading its file with this ReadOptions::maxSide would give these pixels.
  bool isAsReadAt(int maxSide) const;
};

/// Larger pictures are reduced to this when they are read as textures.
inline constexpr int kTextureSide = 512;

struct ReadOptions {
  MassMode mass = MassMode::Auto;
  ReadAs as = ReadAs::Auto;
  std::optional<int> label;          ///< Of IDX images, only those with this label.
  std::optional<int> limit;          ///< At most this many inputs.
  bool keepBlank = false;            ///< A flat picture gets even mass, instead of being refused.
  int maxSide = kDefaultCanvasSide;  ///< Larger pictures are reduced to this while they are read.
  std::set<int> only;                ///< If not empty, the Input::index of all that is needed.

  bool wants(int index) const { return only.empty() || only.contains(index); }
};

}  // namespace barylab
