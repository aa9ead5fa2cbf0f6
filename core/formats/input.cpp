#include "core/formats/input.h"

#include <array>

#include "core/error.h"

namespace barylab {
namespace {

constexpr std::array<std::string_view, 4> kMassNames = {"auto", "light", "dark", "alpha"};
constexpr std::array<std::string_view, 6> kReadingNames = {"auto",  "picture",   "points",
                                                           "plain", "histogram", "volume"};

}  // namespace

std::string_view nameOf(MassMode mode) {
  return kMassNames.at(static_cast<int>(mode));
}

MassMode parseMassMode(std::string_view text) {
  for (int i = 0; i < std::ssize(kMassNames); ++i) {
    if (kMassNames[i] == text) return static_cast<MassMode>(i);
  }
  throw InputError("mass: must be auto, light, dark or alpha, not '", text, "'");
}

std::string_view nameOf(ReadAs as) {
  return kReadingNames.at(static_cast<int>(as));
}

ReadAs parseReadAs(std::string_view text) {
  const auto* found = std::ranges::find(kReadingNames, text);
  if (found == kReadingNames.end())
    throw InputError("as: must be auto, picture, points, histogram, volume or plain, not '", text,
                     "'");
  return static_cast<ReadAs>(found - kReadingNames.begin());
}

void Warning::add(const Warning& other) {
  if (other.empty()) return;
  // The remedy is told last, so the clause that has one goes last.
  text = empty()      ? other.text
         : as || mass ? concat(other.text, "; ", text)
                      : concat(text, "; ", other.text);
  if (!as) as = other.as;
  if (!mass) mass = other.mass;
}

void forgiveRounding(std::span<double> masses) {
  if (masses.empty()) return;
  const double floor = -kRounding * std::ranges::max(masses);
  for (double& mass : masses) {
    if (mass < 0 && mass >= floor) mass = 0;
  }
}

bool Input::isAsReadAt(int maxSide) const {
  if (path.empty() || !measure.is(MeasureKind::Image)) return true;
  const int side = measure.image()->grid.side();
  return reducedFrom || scalable ? side == maxSide : side <= maxSide;
}

}  // namespace barylab
