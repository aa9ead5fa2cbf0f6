#pragma once

#include "ui/model/computation.h"
#include "ui/model/live_observer.h"
#include "ui/model/solver_cache.h"

namespace barylab::ui {

/// The barycenter of the document, solved again on every change.
class LiveSolve : public Computation {
  Q_OBJECT

 public:
  explicit LiveSolve(Document& document, QObject* parent = nullptr);

  /// The newest iterate or result. It stays until the next one arrives.
  const Measure& barycenter() const { return barycenter_; }
  const std::vector<Record>& history() const { return history_; }

  /// As used by the solver, with those that it chose.
  const Values& parameters() const { return parameters_; }

  /// The grid that the images were put on.
  std::optional<Grid> canvas() const { return canvas_; }

  /// Only once the solve of the document as it is now has ended.
  const std::optional<Result>& result() const { return result_; }

  bool paused() const { return pace_->paused; }

  /// With nothing to hold, these three begin the solve again from nothing.
  void setPaused(bool paused);
  void setSlow(bool slow);
  void step();

  void restart() override;
  void stop() override;

 private:
  void start(const Change& change) override;
  void clear() override;
  void show(const Snapshot& snapshot);
  void finish(Result result, bool newest);
  void describeProgress();

  std::shared_ptr<Pace> pace_ = std::make_shared<Pace>();
  std::shared_ptr<SolverCache> cache_ = std::make_shared<SolverCache>();
  bool fresh_ = false;
  Measure barycenter_;
  std::vector<Record> history_;
  Values parameters_;
  std::optional<Grid> canvas_;
  std::optional<Result> result_;
  QString notes_;
};

}  // namespace barylab::ui
