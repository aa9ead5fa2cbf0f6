#include "core/workflows/compute/assessor.h"

#include <atomic>

#include "core/algorithms/registry.h"
#include "core/solve/run.h"

namespace barylab {

ScoreOptions observedScoring(int power, Observer& observer) {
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

std::optional<double> Assessor::supportLowerBound(const Weights& weights, double objective,
                                                  double seconds, Observer& observer) const {
  // A bound much closer to the optimum than the result is would say nothing more about the result.
  class UntilUseful : public Observer {
   public:
    UntilUseful(Observer& outer, double objective) : outer_(outer), objective_(objective) {}
    void onIteration(const Progress& progress) override {
      const Record& record = progress.record;
      enough_ = record.upperBound &&
                *record.upperBound - *record.lowerBound < 0.2 * (objective_ - *record.lowerBound);
    }
    bool stopRequested() const override { return enough_ || outer_.stopRequested(); }

   private:
    Observer& outer_;
    double objective_;
    std::atomic<bool> enough_ = false;
  } until(observer, objective);
  const Result result =
      makeSolver("mam", problem_, {.values = {{"p", power_}}, .timeLimit = seconds})
          ->solve(weights, until);
  if (observer.stopRequested()) throw Interrupted();
  return result.lowerBound;
}

}  // namespace barylab
