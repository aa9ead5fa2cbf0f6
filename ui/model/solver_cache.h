#pragma once

#include <mutex>

#include "core/io/frame.h"
#include "core/io/project.h"

namespace barylab::ui {

/// Keeps the last task's canvas and solver, so that a change of weights or of view prepares nothing
/// again. The threads of several runners take turns with it.
class SolverCache {
 public:
  struct Prepared {
    std::unique_ptr<Solver> solver;
    io::Frame frame;
    std::string note;  ///< What the user should know about the canvas, or nothing.
  };

  /// While it lives, no other thread gets the cache.
  struct Lease {
    std::unique_lock<std::mutex> lock;
    Prepared& prepared;
  };

  /// With `fresh`, the solver remembers no earlier solve. Throws InputError.
  Lease lease(const io::Task& task, bool fresh);

 private:
  std::mutex mutex_;
  io::Task task_;
  Problem fitted_;
  Prepared prepared_;
};

}  // namespace barylab::ui
