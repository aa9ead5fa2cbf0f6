#pragma once

#include <functional>
#include <vector>

#include "core/measure/weight_grid.h"
#include "core/workflows/compute/prepared_task.h"

namespace barylab {

inline constexpr int kMostFrames = 2000;

/// The barycenters of one task at many weights.
struct Series {
  std::vector<Result> results;  ///< Without their histories.
  Result
      total;  ///< One report for all: the worst status, and every iteration. It has no barycenter.
};

/// Told of each result and its index, from any thread.
using OnSolved = std::function<void(int, const Result&)>;

/// These two solve in parallel, each from a neighbour. They throw InputError, or Interrupted if the
/// observer stops them.
Series solveGrid(PreparedTask& task, const WeightGrid& grid, Observer& observer,
                 const OnSolved& solved = {});

/// At `frames` even steps along weightsOnLoop.
Series solveMorph(PreparedTask& task, int frames, Observer& observer);

}  // namespace barylab
