#pragma once

#include "ui/model/grid_solve.h"
#include "ui/views/view.h"

class QLabel;

namespace barylab::ui {

class SheetWidget;

/// Barycenters for evenly spaced weights, side by side.
class GridView : public View {
  Q_OBJECT

 public:
  GridView(Document& document, std::shared_ptr<SolverCache> cache, QWidget* parent = nullptr);

  GridSolve& computation() override { return solve_; }
  std::optional<Figure> figure() const override;
  std::vector<Export> exports() const override;
  CommandShape command() const override;
  Facts facts() const override;
  void save(Values& settings) const override;
  void restore(const Values& settings) override;

 signals:
  /// The document has taken a cell's weights.
  void cellOpened();

 private:
  void refresh();
  void describe(int cell);
  bool complete() const;

  Document& document_;
  GridSolve solve_;
  SheetWidget* sheet_;
  QLabel* caption_;
};

}  // namespace barylab::ui
