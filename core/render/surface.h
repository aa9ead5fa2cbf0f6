#pragma once

#include <QImage>

#include "core/render/colour_map.h"
#include "core/render/frame.h"

namespace barylab {

/// The density that a volume's surface is drawn at: half of what its mass usually has.
double surfaceLevel(const Volume& volume);

/// That surface, shaded, on a square that holds it however it is turned. The first axis points at
/// the eye, the second down and the third to the right, and then it is turned a little, and by
/// `axes`.
QImage renderSurface(const Volume& volume, Axes axes, const ColourMap& map, int side);

/// The slice across an axis through the centre of mass.
Image middleSlice(const Volume& volume, int axis);

}  // namespace barylab
