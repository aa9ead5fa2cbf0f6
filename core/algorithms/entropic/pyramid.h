#pragma once

#include <vector>

#include "core/kernels/log_blur.h"
#include "core/solve/solver.h"

namespace barylab::entropic {

/// One of the problems on the way from coarse to fine.
struct Level {
  Grid grid;
  int halvings = 0;    ///< A pixel is 2^halvings of the inputs' pixels wide.
  double epsilon = 0;  ///< In the inputs' square pixels.
  kernels::LogBlur kernel;
};

/// What the entropic solvers prepare once: the levels, and the inputs at each resolution.
class Pyramid {
 public:
  /// `epsilon` is in square pixels. Without `multiscale` there is one level.
  Pyramid(const Problem& problem, double epsilon, kernels::Precision precision, bool multiscale,
          const Run& run);

  /// The coarsest first. The last is the problem itself.
  const std::vector<Level>& levels() const { return levels_; }

  /// An input of mass 1, on the box around its mass.
  const kernels::Field& logMass(const Level& level, int input) const {
    return logMasses_[input][level.halvings];
  }

  /// Where a barycenter at that level can have mass that shows. Beyond the weighted mean of the
  /// inputs' boxes it falls
  /// at least as fast as the kernel does.
  Box barycenterBox(const Level& level, const Weights& weights) const;

 private:
  kernels::Precision precision_;
  std::vector<Level> levels_;
  std::vector<std::vector<kernels::Field>> logMasses_;
};

/// Adds `factor` times `coarse`, whose pixels are `ratio` (1 or 2) times as wide, to `fine`. The
/// interpolation is quadratic, and so exact for the potential of a translation or a dilation.
void addInterpolated(const kernels::Field& coarse, int ratio, double factor, kernels::Field& fine);

}  // namespace barylab::entropic
