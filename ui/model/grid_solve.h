#pragma once

#include "core/render/sheet.h"
#include "core/workflows/compute/weight_series.h"
#include "ui/model/computation.h"
#include "ui/model/solver_cache.h"

namespace barylab::ui {

/// The barycenters for a grid of weights between the document's inputs.
class GridSolve : public Computation {
  Q_OBJECT

 public:
  GridSolve(Document& document, std::shared_ptr<SolverCache> cache, QObject* parent = nullptr);

  int steps() const { return steps_; }
  void setSteps(int steps);

  /// Its cells fill in as they are solved.
  const Sheet& sheet() const { return sheet_; }
  const Weights& weightsOf(int cell) const { return grid_->cells[cell].weights; }

 private:
  void start(const Change& change) override;
  void clear() override;
  bool dependsOn(const Change& change) const override { return change.beyondWeights(); }
  void restyle();

  int steps_ = WeightGrid::kUsualSteps;
  std::optional<WeightGrid> grid_;
  Sheet sheet_;
  std::shared_ptr<SolverCache> cache_;
  JobRunner styler_;
};

}  // namespace barylab::ui
