#include "core/algorithms/entropic/interpolation.h"

#include <array>
#include <cmath>

#include "core/kernels/scaling.h"
#include "core/parallel.h"

namespace barylab::entropic {

using kernels::Field;
using kernels::kStrip;

namespace {

/// Three neighbouring coarse cells and their Lagrange weights.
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

void addRow(const Field& field, int row, double weight, std::vector<double>& line) {
  const double* strip = field.data() + std::ptrdiff_t{row} * kStrip;
  for (int column = 0; column < field.box().width;
       column += kStrip, strip += std::ptrdiff_t{field.box().rows()} * kStrip) {
    for (int lane = 0; lane < kStrip; ++lane) line[column + lane] += weight * strip[lane];
  }
}

}  // namespace

Block coveringBlock(Block block, int halvings) {
  const auto count = [&](int first, int length) {
    return ((first + length - 1) >> halvings) + 1 - (first >> halvings);
  };
  return {{block.top >> halvings, block.left >> halvings, count(block.top, block.height),
           count(block.left, block.width)},
          block.front >> halvings,
          count(block.front, block.depth)};
}

void addInterpolated(const Field& coarse, int ratio, double factor, Field& fine) {
  if (ratio == 1) {
    kernels::combine(1, fine, factor, coarse, fine);
    return;
  }
  const Block from = coarse.box();
  const Block to = fine.box();
  const auto through = stencils(to.front, to.depth, from.front, from.depth);
  const auto down = stencils(to.top, to.height, from.top, from.height);
  const auto across = stencils(to.left, to.width, from.left, from.width);
  parallelForIf(to.depth > 8, to.depth, [&](int slice) {
    std::vector<double> line(from.width + kStrip + 2);
    for (int row = 0; row < to.height; ++row) {
      std::ranges::fill(line, 0);
      for (int z = 0; z < through[slice].count; ++z) {
        for (int y = 0; y < down[row].count; ++y)
          addRow(coarse, (through[slice].first + z) * from.height + down[row].first + y,
                 factor * through[slice].weights[z] * down[row].weights[y], line);
      }
      for (int start = 0; start < to.width; start += kStrip) {
        double* out = &fine(slice * to.height + row, start);
        for (const auto& [first, count, weights] :
             std::span(across).subspan(start, std::min(kStrip, to.width - start)))
          *out++ += weights[0] * line[first] + weights[1] * line[first + 1] +
                    weights[2] * line[first + 2];
      }
    }
  });
}

Field doubled(Field field, int halvings, Block block) {
  while (halvings-- > 0) {
    Field finer(coveringBlock(block, halvings));
    addInterpolated(field, 2, 1, finer);
    field = std::move(finer);
  }
  return field;
}

}  // namespace barylab::entropic
