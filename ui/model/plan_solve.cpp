#include "ui/model/plan_solve.h"

namespace barylab::ui {

PlanRequest PlanSolve::request() const {
  const int last = std::max(0, static_cast<int>(document().included().size()) - 1);
  return {std::clamp(request_.from, -1, last), std::clamp(request_.to, 0, last), request_.blur,
          request_.steps};
}

void PlanSolve::setRequest(const PlanRequest& request) {
  if (std::exchange(request_, request) != request) invalidate();
}

void PlanSolve::start(const Change& change) {
  const auto work = [this, given = document().task(), wanted = request(),
                     report = progressReport()](const Job& job) {
    PreparedTask task(smallEnoughToShow(given));
    JobObserver observer(job, report);
    const auto found = std::make_shared<const ShownPlan>(planToShow(task, wanted, observer));
    job.post([this, found, wanted, reduced = found->reduced || task.task().size != given.size] {
      plan_ = found;
      QStringList parts{
          wanted.blur > 0 && !found->matrix.masses.empty()
              ? tr("Sinkhorn plan · marginals off by %1").arg(found->marginalError, 0, 'g', 2)
          : found->exact ? tr("Optimal plan")
                         : tr("A plan that is not proven optimal"),
          tr("cost %1").arg(found->cost, 0, 'g', 4)};
      if (reduced) parts << tr("between coarser copies of the inputs");
      setActivity({Activity::State::Done, parts.join(" · ")});
      emit updated();
    });
  };
  runner().submit(work, change.problem ? JobRunner::Handover::Cancel : JobRunner::Handover::Gentle);
  setActivity({Activity::State::Working, tr("Solving")});
}

}  // namespace barylab::ui
