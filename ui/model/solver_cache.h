#pragma once

#include "core/io/frame.h"
#include "core/io/project.h"

namespace barylab::ui {

/// Keeps the last task's canvas and solver, so that a change of weights prepares nothing again.
/// It belongs to one runner's thread.
class SolverCache {
 public:
  /// Throws InputError.
  Solver& solverFor(const io::Task& task, bool fresh);

  /// What the user should know about the canvas, or nothing.
  const std::string& note() const { return note_; }

  const io::Frame& frame() const { return frame_; }

 private:
  io::Task task_;
  Problem fitted_;
  std::string note_;
  io::Frame frame_;
  std::unique_ptr<Solver> solver_;
};

}  // namespace barylab::ui
