#pragma once

#include <QElapsedTimer>

#include <deque>

#include "core/io/project.h"

namespace barylab::ui {

/// Earlier and later states of a project, for undo and redo.
class EditHistory {
 public:
  /// Edits of one of the first two kinds that follow each other quickly are one step, as in a drag.
  enum class Kind { Weights, Parameters, Other, Continuation };

  /// Call it with the state before an edit.
  void record(const io::Project& before, Kind kind);

  bool canUndo() const { return !past_.empty(); }
  bool canRedo() const { return !future_.empty(); }

  /// These return the state to go to.
  io::Project undo(io::Project current) { return travel(past_, future_, std::move(current)); }
  io::Project redo(io::Project current) { return travel(future_, past_, std::move(current)); }

 private:
  io::Project travel(std::deque<io::Project>& from, std::deque<io::Project>& to,
                     io::Project current);

  std::deque<io::Project> past_, future_;
  Kind lastKind_ = Kind::Other;
  QElapsedTimer sinceLast_;
};

}  // namespace barylab::ui
