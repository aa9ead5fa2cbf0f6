#pragma once

#include "core/workflows/compute/shown_plan.h"
#include "ui/model/computation.h"

namespace barylab::ui {

/// The plan between two of the document's inputs, or from their barycenter to one.
class PlanSolve : public Computation {
  Q_OBJECT

 public:
  explicit PlanSolve(Document& document, QObject* parent = nullptr)
      : Computation(document, parent) {}

  /// The one that was set, within the inputs that there are.
  PlanRequest request() const;
  void setRequest(const PlanRequest& request);

  /// Null until there is one.
  const std::shared_ptr<const ShownPlan>& plan() const { return plan_; }

 private:
  void start(const Change& change) override;
  void clear() override { plan_.reset(); }
  bool dependsOn(const Change& change) const override {
    return change.problem || (request().from < 0 && Computation::dependsOn(change));
  }

  PlanRequest request_;
  std::shared_ptr<const ShownPlan> plan_;
};

}  // namespace barylab::ui
