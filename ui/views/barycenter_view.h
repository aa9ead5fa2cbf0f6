#pragma once

#include "ui/model/live_solve.h"
#include "ui/views/view.h"

namespace barylab::ui {

class MeasureView;

/// The barycenter, large and live, above its convergence plot.
class BarycenterView : public View {
  Q_OBJECT

 public:
  explicit BarycenterView(Document& document, QWidget* parent = nullptr);

  LiveSolve& computation() override { return solve_; }
  std::optional<io::Figure> figure() const override;
  std::vector<Export> exports() const override;

 private:
  void refresh();
  void paintPlans(QPainter& painter) const;

  Document& document_;
  LiveSolve solve_;
  MeasureView* picture_;
};

}  // namespace barylab::ui
