#include "core/solvers/assessor.h"

#include "core/solvers/run.h"

namespace barylab {

ScoreOptions watched(int power, Observer& observer) {
  return {.power = power,
          .checkpoint =
              [&observer] {
                if (observer.stopRequested()) throw Interrupted();
              },
          .progress = [&observer](int done,
                                  int total) { observer.onPreparing("Scoring", done, total); }};
}

Assessor::Assessor(Problem problem, int power) : problem_(std::move(problem)), power_(power) {}

std::optional<double> Assessor::lowerBound(const Weights& weights, double seconds,
                                           Observer& observer) {
  if (table_ == nullptr) {
    table_ = std::make_unique<PlanTable>(problem_.inputs,
                                         PlanTable::Settings{.power = power_, .needsPlans = false});
  }
  const std::vector<int> active = activeInputs(weights);
  if (table_->secondsForAll(active) > seconds) return std::nullopt;
  const Run run({}, observer);
  table_->prepareAll(active,
                     [&](int done, int total) { run.preparing("Lower bound", done, total); });
  return table_->lowerBound(weights);
}

double Assessor::gridLowerBound(const Score& score, const Weights& weights,
                                Observer& observer) const {
  const Cloud pixels = Measure(Image(problem_.grid().value(), 1)).atoms();
  return supportLowerBound(score, pixels, problem_.inputs, weights, watched(power_, observer));
}

}  // namespace barylab
