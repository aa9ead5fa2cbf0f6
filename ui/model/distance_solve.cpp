#include "ui/model/distance_solve.h"

#include "core/formats/files.h"
#include "core/workflows/exports/distance_files.h"

namespace barylab::ui {

void DistanceSolve::setPower(double power) {
  if (std::exchange(power_, power) != power) invalidate();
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
  runner().submit([this, task, power = power_, report = progressReport()](const Job& job) {
    const PreparedTask prepared(task);
    JobObserver observer(job, report);
    job.post(
        [this, inputs = prepared.problem().inputs,
         found = std::make_shared<const Distances>(distancesBetween(prepared, power, observer))] {
          distances_ = found;
          inputs_ = inputs;
          const bool exact = found->result.status == Status::Converged;
          setNotes(found->result.notes);
          setActivity({exact ? Activity::State::Done : Activity::State::Unconverged,
                       qstring(describe(*found))});
          emit updated();
        });
  });
  setActivity({Activity::State::Working, tr("Solving")});
  emit updated();
}

}  // namespace barylab::ui
