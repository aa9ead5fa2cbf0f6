#include "ui/model/solver_cache.h"

#include "core/solvers/registry.h"

namespace barylab::ui {

Solver& SolverCache::solverFor(const io::Task& task, bool fresh) {
  if (solver_ != nullptr && !fresh && task.sharesSolver(task_)) return *solver_;
  solver_.reset();
  if (task.problem != task_.problem || task.size != task_.size) {
    Problem fitted = task.problem;
    note_ = fitToCanvas(fitted.inputs, task.size);
    fitted_ = std::move(fitted);
    frame_ = io::Frame(fitted_.inputs);
  }
  task_ = task;
  solver_ = makeSolver(task.algorithm, fitted_, task.options);
  return *solver_;
}

}  // namespace barylab::ui
