#pragma once

#include <optional>

#include "core/kernels/log_blur.h"
#include "core/measure/measure.h"
#include "core/transport/plan.h"

/// Entropic transport between two measures, with the kernel exp(−|x − y|²/ε). Each solve starts
/// from the last, and the first from a sequence of larger ε. A solve ends when the L1 error of the
/// marginals is below `tolerance`, or gives up after some thousands of steps, and returns that
/// error.
namespace barylab {

/// Between images on one grid, by the separable kernel.
class GridSinkhorn {
 public:
  GridSinkhorn(const Measure& target, double epsilon);

  /// `source` has mass 1.
  double solve(const Image& source, double tolerance, const Checkpoint& checkpoint = {});

  /// At every pixel, the soft c-transform −ε log K v of the target's potential.
  Image softPotential() const;

  /// The mean of the target's potential ε log v. With that of the source it makes the objective.
  double targetValue() const;

  /// Where each atom of the source goes on average, and each of the target, as coordinates.
  std::vector<double> forwardProjection() const;
  std::vector<double> backwardProjection() const;

 private:
  struct Side {
    kernels::Field logMass;
    kernels::Field potential;  ///< log₂(mass / scaling)
  };
  std::vector<double> project(const Side& from, const Side& to) const;

  Grid grid_;
  double epsilon_;  ///< In square pixels.
  Side source_, target_;
  std::shared_ptr<const kernels::LogBlur> kernel_;
};

/// Between clouds. The kernel, with the potentials absorbed, is kept only where it is not
/// negligible, so a small ε costs little memory.
class CloudSinkhorn {
 public:
  /// `target` has mass 1, and no massless atom.
  CloudSinkhorn(Cloud target, double epsilon);

  /// `source` has mass 1. Throws InputError if the kernel would not fit in memory.
  double solve(const Cloud& source, double tolerance, const Checkpoint& checkpoint = {});

  /// At every source point, massless ones too, −ε log K v.
  const std::vector<double>& softPotential() const { return soft_; }

  double targetValue() const;

  /// Its source marginal is exact.
  Plan plan() const;

 private:
  double converge(const Cloud& source, double epsilon, double tolerance,
                  const Checkpoint& checkpoint);
  void anneal(const Cloud& source, double tolerance, const Checkpoint& checkpoint);
  void absorb(const Cloud& source, double epsilon);

  Cloud target_;
  double epsilon_;
  std::vector<double> potential_;  ///< The target's, ε log v, as last absorbed.
  std::vector<double> least_;      ///< By source: its c-transform.
  std::vector<double> soft_;
  std::vector<double> u_, v_;  ///< Scalings on top of those two.
  std::vector<std::size_t> rowStarts_;
  std::vector<int> columns_;
  std::vector<double> kernel_;
};

}  // namespace barylab
