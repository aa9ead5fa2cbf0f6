#pragma once

#include "app/arguments.h"
#include "core/io/drawing.h"
#include "core/solvers/solver.h"
#include "core/stopwatch.h"

namespace barylab::app {

struct GridOutput {
  std::vector<std::string> paths;
  io::Style style;
  int width = 0;
};

/// Solves a grid, writes it and reports. `clock` has run since the inputs were read.
int writeGrid(const Arguments& arguments, Solver& solver, const std::string& algorithm, int steps,
              const GridOutput& output, const Stopwatch& clock);

}  // namespace barylab::app
