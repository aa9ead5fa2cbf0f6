#include "ui/model/solver_cache.h"

#include "core/solvers/registry.h"

namespace barylab::ui {

SolverCache::Lease SolverCache::lease(const io::Task& task, bool fresh) {
  Lease held{std::unique_lock(mutex_), prepared_};
  if (prepared_.solver != nullptr && !fresh && task.sharesSolver(task_)) return held;
  prepared_.solver.reset();
  if (task.problem != task_.problem || task.size != task_.size) {
    Problem fitted = task.problem;
    if (!findAlgorithm(task.algorithm).accepts.anySize)
      prepared_.note = fitToCanvas(fitted.inputs, task.size);
    fitted_ = std::move(fitted);
    prepared_.frame = io::Frame(fitted_.inputs);
  }
  task_ = task;
  prepared_.solver = makeSolver(task.algorithm, fitted_, task.options);
  return held;
}

}  // namespace barylab::ui
