#include "ui/model/distance_solve.h"

#include "core/formats/files.h"
#include "core/workflows/exports/distance_files.h"

namespace barylab::ui {
namespace {

/// Larger pictures take seconds a pair, so they are reduced unless a size is chosen.
constexpr int kDistanceSide = 128;

bool needsReducing(const Task& task) {
  return !task.size && std::ranges::any_of(task.problem.inputs, [](const Measure& input) {
    return input.is(MeasureKind::Image) && input.image()->grid.side() > kDistanceSide;
  });
}

}  // namespace

void DistanceSolve::setPower(double power) {
  if (std::exchange(power_, power) != power) invalidate();
}

std::optional<int> DistanceSolve::reducedCanvas() const {
  return needsReducing(document().task()) ? std::optional(kDistanceSide) : std::nullopt;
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
  const bool reduced = needsReducing(task);
  if (reduced) task.size = kDistanceSide;
  runner().submit([this, task, reduced, power = power_, report = progressReport()](const Job& job) {
    const PreparedTask prepared(task);
    JobObserver observer(job, report);
    job.post(
        [this, reduced, inputs = prepared.problem().inputs,
         found = std::make_shared<const Distances>(distancesBetween(prepared, power, observer))] {
          distances_ = found;
          inputs_ = inputs;
          const bool exact = found->result.status == Status::Converged;
          setNotes(found->result.notes);
          setActivity(
              {exact ? Activity::State::Done : Activity::State::Unconverged,
               qstring(describe(*found)) +
                   (reduced ? tr(" · at size %1").arg(kDistanceSide) : QString()),
               reduced ? tr("Choose a size under the inputs to measure at another.") : QString()});
          emit updated();
        });
  });
  setActivity({Activity::State::Working, tr("Solving")});
  emit updated();
}

}  // namespace barylab::ui
