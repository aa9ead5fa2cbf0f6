#pragma once

#include "core/io/drawing.h"
#include "core/solvers/solver.h"

namespace barylab::io {

inline constexpr int kMostFrames = 2000;

/// The barycenters at `frames` even steps along weightsOnLoop. Throws Interrupted.
std::vector<Result> solveLoop(Solver& solver, int frames, Observer& observer);

struct AnimationSettings {
  Style style;
  int width = 0;  ///< 0: the barycenters' own.
  double framesPerSecond = 25;
};

/// Writes a looping .gif, a .npy stack, or for NAME.png the files NAME-0001.png and so on. Throws
/// Interrupted.
void writeAnimation(const std::string& path, std::span<const Result> results, const Frame& frame,
                    const AnimationSettings& settings, Observer& observer);

}  // namespace barylab::io
