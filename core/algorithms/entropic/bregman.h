#pragma once

#include <memory>
#include <vector>

#include "core/algorithms/entropic/pyramid.h"

namespace barylab::entropic {

/// Iterative Bregman projections at one level of a pyramid (Benamou et al. 2015), with the
/// debiasing scaling d of Janati et al. 2020 or with d = 1. Plan i is diag(uᵢ) K diag(vᵢ):
///
///     b = d ∏ (K uᵢ)^λᵢ,    vᵢ = b / K uᵢ,    uᵢ = μᵢ / K vᵢ,    d = √(d b / K d).
///
/// Everything is held as a base-2 logarithm.
class Bregman {
 public:
  struct Errors {
    double plans = 0;      ///< Σ λᵢ |uᵢ K vᵢ − μᵢ|₁
    double debiasing = 0;  ///< |d K d − b|₁
  };

  Bregman(std::shared_ptr<const Pyramid> pyramid, int level, bool debiased, bool accelerated);

  /// Begins a solve from the next coarser level's solution, if there is one, plus the detail that
  /// this level added to it in the last solve.
  void start(const Weights& weights, const Bregman* coarser);

  /// One iteration, over-relaxed by ω = 1 + overshoot. Throws Interrupted.
  Errors step(double overshoot, const Run& run);

  /// Reduces the last solve to its detail. Call it on each level, finest first, before a new one.
  void keepDetail(const Bregman* coarser);

  /// The current barycenter, of mass 1, on the finest grid. Needs a step since start().
  Image barycenter() const;

  /// log(vᵢ / d). Their weighted sum is zero.
  kernels::Field logScaling(int input) const;

  const Level& level() const { return pyramid_->levels()[level_]; }

 private:
  struct Plan {
    kernels::Field potential;  ///< log(μ / u), which tends to log K v, and so is smooth.
    kernels::Field scaling;    ///< log v + drift − log d
    kernels::Field blurredU;   ///< log K u
  };

  void forEachPlan(const std::function<void(int input, Plan&)>& body);
  void addCoarser(const Bregman& coarser, double sign);
  void updateMean(double overshoot);
  void balanceMasses();
  double updateDebiasing();

  std::shared_ptr<const Pyramid> pyramid_;
  int level_;
  bool debiased_;
  bool accelerated_;
  Weights weights_;
  std::vector<int> active_;
  std::vector<Plan> plans_;
  int steps_ = 0;
  double lastOvershoot_ = 0;
  kernels::Field mean_;  ///< Σ λᵢ log K uᵢ, with the ringing of over-relaxation taken out.
  kernels::Field rawMean_, lastRawMean_;
  kernels::Field drift_;  ///< See kernels::relaxScalings.
  kernels::Field debiasing_, blurredDebiasing_, velocity_;
  kernels::Field scratch_;
};

}  // namespace barylab::entropic
