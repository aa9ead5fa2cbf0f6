#pragma once

#include "core/solve/solver.h"
/// `lp` and `mam` for a cost matrix. It has no geometry to search, so their plans are dense.

namespace barylab::fixed {

std::unique_ptr<Solver> makeDenseProgram(Problem problem, Options options);
std::unique_ptr<Solver> makeDenseMarginals(Problem problem, Options options);

/// The inputs that have weight, and the best bounds on their barycenter so far.
class CostBounds {
 public:
  CostBounds(const Problem& problem, const Weights& weights);

  struct Marginal {
    double weight;
    std::span<const double> given;
    std::vector<int> bins;       ///< Those with mass.
    std::vector<double> masses;  ///< Of those, with a total of 1.
  };

  const std::vector<Marginal>& inputs() const { return inputs_; }

  /// The entries of all plans.
  double entries() const;

  /// A multiplier for each bin of the barycenter, input by input. Any give a lower bound.
  void offerMultipliers(std::span<const double> multipliers);

  /// Negative masses count as none.
  void offerMasses(std::vector<double> masses);

  bool within(double tolerance) const { return upper_ <= lower_ * (1 + tolerance); }
  Record record() const;
  Measure barycenter() const;

 private:
  const Problem& problem_;
  std::vector<Marginal> inputs_;
  double lower_ = 0;
  double upper_ = HUGE_VAL;
  std::vector<double> best_;
};

}  // namespace barylab::fixed
