#include "ui/model/compare_solve.h"

#include "core/error.h"
#include "core/workflows/inputs.h"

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

void CompareSolve::setFullSize(bool full) {
  if (std::exchange(fullSize_, full) != full) invalidate();
}

std::optional<int> CompareSolve::reducedCanvas() const {
  return fullSize_ ? std::nullopt : canvasForExactTransport(document().task());
}

void CompareSolve::start(const Change& /*change*/) {
  clear();
  Task task = document().task();
  const std::optional<int> reduced = reducedCanvas();
  if (reduced) task.size = reduced;
  runner().submit([this, task, reduced, contenders = contenders(),
                   report = progressReport()](const Job& job) {
    const PreparedTask prepared(task);
    JobObserver observer(job, report);
    const Comparison last = compare(
        prepared, contenders, observer,
        [&, frame = Frame(prepared.problem().inputs)](const Comparison& now) {
          job.post([this, now, frame, reduced] {
            comparison_ = now;
            frame_ = frame;
            std::vector<std::string> notes = now.notes;
            if (reduced)
              notes.push_back(concat("To be scored exactly, the pictures are reduced to ", *reduced,
                                     " pixels. Algorithms > At full size undoes that."));
            setNotes(notes);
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
