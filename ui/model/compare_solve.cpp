#include "ui/model/compare_solve.h"

#include "core/solvers/registry.h"

namespace barylab::ui {

CompareSolve::CompareSolve(Document& document, QObject* parent) : Computation(document, parent) {}

std::vector<Contender> CompareSolve::contenders() const {
  const Problem& problem = document().task().problem;
  const auto suited = [&](std::vector<Contender> all) {
    std::erase_if(all, [&](const Contender& contender) {
      return !whyUnsuited(findAlgorithm(contender.algorithm), problem).empty();
    });
    return all;
  };
  if (auto own = suited(chosen_); !own.empty()) return own;
  if (!problem.support.empty()) return {{"mam"}, {"badmm"}, {"subgradient"}};
  if (problem.grid()) return {{"euclidean"}, {"ibp"}, {"debiased"}, {"reference"}};
  return {{"gaussian"}, {"sliced"}, {"isa"}, {"reference"}};
}

void CompareSolve::setContenders(std::vector<Contender> contenders) {
  if (contenders == chosen_) return;
  chosen_ = std::move(contenders);
  invalidate();
}

void CompareSolve::start(const Change& /*change*/) {
  clear();
  runner().submit([this, task = document().task(), contenders = contenders(),
                   report = progressReport()](const Job& job) {
    Problem problem = task.problem;
    fitToCanvas(problem.inputs, task.size);
    JobObserver observer(job, report);
    const Comparison last = compare(problem, task.weights, contenders, task.options, observer,
                                    [&, frame = io::Frame(problem.inputs)](const Comparison& now) {
                                      job.post([this, now, frame] {
                                        comparison_ = now;
                                        frame_ = frame;
                                        emit updated();
                                      });
                                    });
    job.post([this, bound = last.lowerBound] {
      setActivity({Activity::State::Done,
                   bound ? tr("Compared · no measure has an objective below %1").arg(*bound)
                         : tr("Compared · no lower bound is known")});
    });
  });
  if (document().project().colour && document().task().problem.grid())
    emit noted(tr("Compare scores masses, so it does not mix in colour."));
  setActivity({Activity::State::Working, tr("Solving")});
  emit updated();
}

}  // namespace barylab::ui
