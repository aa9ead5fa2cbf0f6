#include "core/algorithms/entropic/pyramid.h"

#include <array>
#include <cmath>

#include "core/error.h"
#include "core/kernels/scaling.h"
#include "core/limits.h"
#include "core/measure/resample.h"
#include "core/parallel.h"
#include "core/solve/run.h"

namespace barylab::entropic {

namespace {

using kernels::Field;

/// The ε of a coarse level, in its own square pixels, unless the problem's is larger. Below it the
/// kernel barely reaches the next pixel, and iterations slow down sharply.
constexpr double kCoarseEpsilon = 1.5;
constexpr int kCoarsestSide = 16;

std::vector<Level> planLevels(Grid grid, double epsilon, kernels::Precision precision,
                              bool multiscale) {
  std::vector<Level> levels;
  int halvings = 0;
  const auto pixelArea = [&] { return std::ldexp(1.0, 2 * halvings); };
  while (true) {
    levels.push_back({grid, halvings, epsilon, {grid, epsilon / pixelArea(), precision}});
    if (!multiscale) break;
    precision = kernels::Precision::Single;
    if (epsilon < kCoarseEpsilon * pixelArea() / 2) {
      epsilon = std::min(3 * epsilon, kCoarseEpsilon * pixelArea());
    } else if (grid.side() > kCoarsestSide) {
      grid = {(grid.height + 1) / 2, (grid.width + 1) / 2};
      ++halvings;
      epsilon = std::max(epsilon, kCoarseEpsilon * pixelArea());
    } else {
      break;
    }
  }
  std::ranges::reverse(levels);
  return levels;
}

/// The box around the mass. On a coarse grid it has a margin, to interpolate from.
Box workingBox(const Image& image, bool coarse) {
  const Box box = boundingBox(image);
  return coarse ? Box{box.top - 1, box.left - 1, box.height + 2, box.width + 2} : box;
}

/// Three neighbouring coarse pixels and their Lagrange weights.
struct Stencil {
  int first;
  int count;
  std::array<double, 3> weights;
};

std::vector<Stencil> stencils(int fineStart, int fineCount, int coarseStart, int coarseCount) {
  std::vector<Stencil> all(fineCount);
  for (int i = 0; i < fineCount; ++i) {
    const double position = (fineStart + i + 0.5) / 2 - 0.5 - coarseStart;
    const int count = std::min(3, coarseCount);
    const int first =
        std::clamp(static_cast<int>(std::lround(position)) - 1, 0, coarseCount - count);
    const double t = position - first;
    all[i] = {first, count, {1, 0, 0}};
    if (count == 2) all[i].weights = {1 - t, t, 0};
    if (count == 3) all[i].weights = {(t - 1) * (t - 2) / 2, t * (2 - t), t * (t - 1) / 2};
  }
  return all;
}

}  // namespace

Pyramid::Pyramid(const Problem& problem, double epsilon, kernels::Precision precision,
                 bool multiscale, const Run& run)
    : precision_(precision),
      levels_(planLevels(problem.inputs[0].image()->grid, epsilon, precision, multiscale)),
      logMasses_(problem.size()) {
  // An input has a field on the grid and two on its box, and a share of those at coarser levels.
  const Grid grid = levels_.back().grid;
  limits::requireMemory(
      8.0 * 5 * grid.height * (grid.width + kernels::kStrip) * problem.size(),
      concat("An entropic solve of ", problem.size(), " inputs at ", grid.width, "×", grid.height),
      "Choose a smaller size or fewer inputs.");
  parallelFor(problem.size(), [&](int i) {
    run.checkpoint();
    const double logTotal = std::log2(problem.inputs[i].totalMass());
    const Image* image = problem.inputs[i].image();
    Image reduced;
    for (int halvings = 0; halvings <= levels_.front().halvings; ++halvings) {
      if (halvings > 0) image = &(reduced = halved(*image));
      logMasses_[i].push_back(
          kernels::logarithms(*image, workingBox(*image, halvings > 0), logTotal));
    }
  });
}

Box Pyramid::barycenterBox(const Level& level, const Weights& weights) const {
  double top = 0, left = 0, bottom = 0, right = 0;
  for (const int i : activeInputs(weights)) {
    const Box box = logMass(level, i).box();
    top += weights[i] * box.top;
    left += weights[i] * box.left;
    bottom += weights[i] * (box.top + box.height);
    right += weights[i] * (box.left + box.width);
  }
  const double margin = std::sqrt((precision_ == kernels::Precision::Single ? 15 : 36) *
                                  std::ldexp(level.epsilon, -2 * level.halvings));
  const auto from = [&](double edge) {
    return static_cast<int>(std::max(0.0, std::floor(edge - margin)));
  };
  const auto to = [&](double edge, int end) {
    return static_cast<int>(std::min<double>(end, std::ceil(edge + margin)));
  };
  return {from(top), from(left), to(bottom, level.grid.height) - from(top),
          to(right, level.grid.width) - from(left)};
}

void addInterpolated(const Field& coarse, int ratio, double factor, Field& fine) {
  if (ratio == 1) {
    kernels::combine(1, fine, factor, coarse, fine);
    return;
  }
  const Box from = coarse.box();
  const Box to = fine.box();
  const auto down = stencils(to.top, to.height, from.top, from.height);
  const auto across = stencils(to.left, to.width, from.left, from.width);
  std::vector<double> line(from.width + kernels::kStrip + 2);
  for (int row = 0; row < to.height; ++row) {
    std::ranges::fill(line, 0);
    for (int k = 0; k < down[row].count; ++k) {
      const double weight = factor * down[row].weights[k];
      const double* strip = coarse.data() + std::ptrdiff_t{down[row].first + k} * kernels::kStrip;
      for (int column = 0; column < from.width;
           column += kernels::kStrip, strip += std::ptrdiff_t{from.height} * kernels::kStrip) {
        for (int lane = 0; lane < kernels::kStrip; ++lane)
          line[column + lane] += weight * strip[lane];
      }
    }
    for (int start = 0; start < to.width; start += kernels::kStrip) {
      double* out = &fine(row, start);
      for (const auto& [first, count, weights] :
           std::span(across).subspan(start, std::min(kernels::kStrip, to.width - start)))
        *out++ +=
            weights[0] * line[first] + weights[1] * line[first + 1] + weights[2] * line[first + 2];
    }
  }
}

}  // namespace barylab::entropic
