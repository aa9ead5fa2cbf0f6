#include "core/formats/input.h"

#include <array>

#include "core/error.h"

namespace barylab {
namespace {

constexpr std::array<std::string_view, 4> kMassNames = {"auto", "light", "dark", "alpha"};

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

bool Input::isAsReadAt(int maxSide) const {
  if (path.empty() || !measure.is(MeasureKind::Image)) return true;
  const int side = measure.image()->grid.side();
  return reducedFrom || scalable ? side == maxSide : side <= maxSide;
}

}  // namespace barylab
