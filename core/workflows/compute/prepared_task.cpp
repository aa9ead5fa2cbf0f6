#include "core/workflows/compute/prepared_task.h"

#include "core/algorithms/registry.h"
#include "core/measure/resample.h"

namespace barylab {

bool PreparedTask::follow(const Task& task) {
  const Purpose purpose = findAlgorithm(task.algorithm).purpose;
  const bool refit = given_.algorithm.empty() || task.problem != given_.problem ||
                     task.size != given_.size || purpose != findAlgorithm(given_.algorithm).purpose;
  if (refit || task.algorithm != given_.algorithm || task.options != given_.options) forgetSolver();
  Problem problem = refit ? task.problem : fitted_.problem;
  if (refit)
    canvasNote_ = purpose == Purpose::Barycenter ? fitToCanvas(problem.inputs, task.size) : "";
  given_ = fitted_ = task;
  fitted_.problem = std::move(problem);
  return refit;
}

Solver& PreparedTask::solver() {
  if (solver_ == nullptr) solver_ = makeSolver(fitted_.algorithm, fitted_.problem, fitted_.options);
  return *solver_;
}

void PreparedTask::addNotes(std::vector<std::string>& notes) const {
  if (fitted_.options.paint && !findAlgorithm(fitted_.algorithm).paints &&
      findAlgorithm(fitted_.algorithm).purpose == Purpose::Barycenter)
    notes.emplace_back("Only the entropic algorithms paint, so this shows the masses.");
  if (!canvasNote_.empty()) notes.insert(notes.begin(), canvasNote_);
}

Result PreparedTask::solve(Observer& observer) {
  Result result = solver().solve(fitted_.weights, observer);
  addNotes(result.notes);
  return result;
}

}  // namespace barylab
