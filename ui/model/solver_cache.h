#pragma once

#include <mutex>

#include "core/render/frame.h"
#include "core/workflows/compute/prepared_task.h"

namespace barylab::ui {

/// Keeps the last task's canvas and solver, so that a change of weights or of view prepares nothing
/// again. The threads of several runners take turns with it.
class SolverCache {
 public:
  /// While it lives, no other thread gets the cache.
  struct Lease {
    std::unique_lock<std::mutex> lock;
    PreparedTask& task;
    const Frame& frame;
  };

  /// Throws InputError.
  Lease lease(const Task& task) {
    Lease held{std::unique_lock(mutex_), task_, frame_};
    if (task_.follow(task)) frame_ = Frame(task_.problem().inputs);
    return held;
  }

 private:
  std::mutex mutex_;
  PreparedTask task_;
  Frame frame_;
};

}  // namespace barylab::ui
