#pragma once

#include "app/arguments.h"
#include "core/render/drawing.h"
#include "core/stopwatch.h"
#include "core/workflows/compute/weight_series.h"

namespace barylab::app {

struct GridOutput {
  std::vector<std::string> paths;
  Style style;
  int width = 0;
};

/// Solves a grid, writes it and reports. `clock` has run since the inputs were read.
int writeGrid(const Arguments& arguments, PreparedTask& task, int steps, const GridOutput& output,
              const Stopwatch& clock);

}  // namespace barylab::app
