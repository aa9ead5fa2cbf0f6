#pragma once

#include <functional>

#include "core/solvers/solver.h"

namespace barylab {

/// Evenly spaced weights: a strip for two inputs, a triangle for three, a bilinear square for four.
struct WeightGrid {
  static constexpr int kMostSteps = 15;

  struct Cell {
    int row;
    int column;  ///< Row r of the triangle has columns 0 to r.
    Weights weights;
  };

  /// Throws InputError unless there are 2 to 4 inputs and 2 to kMostSteps steps.
  WeightGrid(int inputs, int steps);

  int rows;
  int columns;
  bool triangular;
  std::vector<Cell> cells;  ///< Back and forth through the rows, so each is beside the last.
};

/// Solves for each of `weights` in parallel, and calls `done` with its index and result from any
/// thread. Each thread takes a run of them, and starts each solve from the one before, so like
/// weights should be next to each other. Throws Interrupted if the observer stops it.
void solveAlong(Solver& solver, std::span<const Weights> weights, Observer& observer,
                const std::function<void(int, Result)>& done);

void solveGrid(Solver& solver, const WeightGrid& grid, Observer& observer,
               const std::function<void(int, Result)>& done);

/// One report for many solves: the worst status, and the iterations of all.
Result combined(std::span<const Result> results);

}  // namespace barylab
