#include "ui/model/distance_solve.h"

#include "core/formats/files.h"
#include "core/measure/resample.h"
#include "core/workflows/exports/distance_files.h"
#include "core/workflows/inputs.h"

namespace barylab::ui {

void DistanceSolve::setPower(double power) {
  if (std::exchange(power_, power) != power) invalidate();
}

std::optional<int> DistanceSolve::reducedCanvas() const {
  const Task& task = document().task();
  return task.size <= kDefaultCanvasSide ? std::nullopt : canvasForExactTransport(task);
}

void DistanceSolve::clear() {
  distances_.reset();
  inputs_.clear();
}

void DistanceSolve::start(const Change& /*change*/) {
  clear();
  if (document().included().size() < 2) {
    runner().cancel();
    setActivity({Activity::State::Empty, tr("Tick at least two inputs.")});
    emit updated();
    return;
  }
  Task task = document().task();
  task.options = {};
  const std::optional<int> reduced = reducedCanvas();
  if (reduced) task.size = reduced;
  runner().submit([this, task, reduced, power = power_, report = progressReport()](const Job& job) {
    const PreparedTask prepared(task);
    JobObserver observer(job, report);
    job.post([this, reduced, inputs = prepared.problem().inputs,
              found =
                  std::make_shared<const Distances>(distancesBetween(prepared, power, observer))] {
      distances_ = found;
      inputs_ = inputs;
      const bool exact = found->result.status == Status::Converged;
      setNotes(found->result.notes);
      setActivity(
          {exact ? Activity::State::Done : Activity::State::Unconverged,
           qstring(describe(*found)) + (reduced ? tr(" · at size %1").arg(*reduced) : QString()),
           reduced ? tr("The pictures are reduced. The command line takes any --size.")
                   : QString()});
      emit updated();
    });
  });
  setActivity({Activity::State::Working, tr("Solving")});
  emit updated();
}

}  // namespace barylab::ui
