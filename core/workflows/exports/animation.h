#pragma once

#include "core/render/drawing.h"
#include "core/solve/solver.h"

namespace barylab {

struct AnimationSettings {
  Style style;
  int width = 0;  ///< 0: the barycenters' own.
  double framesPerSecond = 25;
};

/// Writes a looping .gif, a .npy stack, or for NAME.png the files NAME-0001.png and so on. Throws
/// Interrupted.
void writeAnimation(const std::string& path, std::span<const Result> results, const Frame& frame,
                    const AnimationSettings& settings, Observer& observer);

}  // namespace barylab
