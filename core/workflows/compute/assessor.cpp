#include "core/workflows/compute/assessor.h"

#include <atomic>

#include "core/algorithms/registry.h"
#include "core/solve/run.h"
#include "core/transport/matrix_transport.h"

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

Score scoreIn(const Problem& problem, const Measure& candidate, const Weights& weights,
              const ScoreOptions& options) {
  if (problem.cost == nullptr) return score(candidate, problem.inputs, weights, options);
  Score total{.transports = std::vector<Transport>(problem.size())};
  for (const int i : activeInputs(weights)) {
    if (options.checkpoint) options.checkpoint();
    const Transport transport =
        matrixTransport(problem.inputs[i].masses(), candidate.masses(), *problem.cost);
    total.objective += weights[i] * transport.cost;
    total.lowerBound += weights[i] * transport.lowerBound;
  }
  return total;
}

Assessor::Assessor(Problem problem, int power) : problem_(std::move(problem)), power_(power) {}

std::optional<double> Assessor::lowerBound(const Weights& weights, double seconds,
                                           Observer& observer) {
  // The bound from pairs rests on Euclidean geometry.
  if (problem_.cost != nullptr) return std::nullopt;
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
