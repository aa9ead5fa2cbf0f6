#include "ui/model/compare_solve.h"

namespace barylab::ui {

CompareSolve::CompareSolve(Document& document, QObject* parent) : Computation(document, parent) {}

std::vector<Contender> CompareSolve::contenders() const {
  const Problem& problem = document().task().problem;
  const std::vector<Contender> own = suitedTo(problem, chosen_);
  return own.empty() ? defaultContenders(problem) : own;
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
    const PreparedTask prepared(task);
    JobObserver observer(job, report);
    const Comparison last =
        compare(prepared, contenders, observer,
                [&, frame = Frame(prepared.problem().inputs)](const Comparison& now) {
                  job.post([this, now, frame] {
                    comparison_ = now;
                    frame_ = frame;
                    setNotes(now.notes);
                    emit updated();
                  });
                });
    job.post([this, bound = last.lowerBound] {
      setActivity({Activity::State::Done,
                   bound ? tr("Compared · no measure has an objective below %1").arg(*bound)
                         : tr("Compared · no lower bound is known")});
    });
  });
  setActivity({Activity::State::Working, tr("Solving")});
  emit updated();
}

}  // namespace barylab::ui
