#pragma once

#include "core/solve/solver.h"
#include "core/transport/plan_table.h"
#include "core/transport/score.h"

namespace barylab {

/// Options for score() that report to an observer and throw Interrupted when it asks to stop.
ScoreOptions observedScoring(int power, Observer& observer);

/// As score(), with the problem's own cost matrix if it has one. That leaves no plans.
Score scoreIn(const Problem& problem, const Measure& candidate, const Weights& weights,
              const ScoreOptions& options);

/// Proves lower bounds for results that bring none of their own. It keeps the plans between the
/// inputs, so the bound for further weights costs nothing.
class Assessor {
 public:
  Assessor(Problem problem, int power);

  bool serves(const Problem& problem, int power) const {
    return power == power_ && problem == problem_;
  }

  /// On all measures, or none if the plans that it needs would take over `seconds`.
  std::optional<double> lowerBound(const Weights& weights, double seconds, Observer& observer);

  /// On the measures with the problem's grid or support, by as much of averaged marginals as fits
  /// in `seconds` and is of use in judging a result with this `objective`.
  std::optional<double> supportLowerBound(const Weights& weights, double objective, double seconds,
                                          Observer& observer) const;

 private:
  Problem problem_;
  int power_;
  std::unique_ptr<PlanTable> table_;
};

}  // namespace barylab
