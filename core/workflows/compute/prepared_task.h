#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/solve/task.h"

namespace barylab {

/// A task with its inputs on one canvas, and its solver. Every workflow starts from one, so every
/// way in fits inputs alike and passes on the same notes.
class PreparedTask {
 public:
  PreparedTask() = default;

  /// Throws InputError, as follow() does.
  explicit PreparedTask(const Task& task) { follow(task); }

  /// Turns to another task, and keeps the canvas and the solver if they still serve. Returns
  /// whether the inputs were fitted anew.
  bool follow(const Task& task);

  /// The next solve remembers no earlier one.
  void forgetSolver() { solver_.reset(); }

  const Task& task() const { return fitted_; }
  const Problem& problem() const { return fitted_.problem; }

  /// Made when it is first asked for. Throws InputError.
  Solver& solver();

  /// Puts what the user should know about the canvas before the other `notes`.
  void addNotes(std::vector<std::string>& notes) const;

  /// At the task's weights.
  Result solve(Observer& observer);

 private:
  Task given_;
  Task fitted_;
  std::string canvasNote_;
  std::unique_ptr<Solver> solver_;
};

}  // namespace barylab
