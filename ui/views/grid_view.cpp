#include "ui/views/grid_view.h"

#include <QSpinBox>

#include "core/workflows/exports/write.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/sheet_widget.h"

namespace barylab::ui {

GridView::GridView(Document& document, std::shared_ptr<SolverCache> cache, QWidget* parent)
    : View(parent),
      document_(document),
      solve_(document, std::move(cache)),
      sheet_(new SheetWidget),
      caption_(captionLabel()) {
  setObjectName("grid");
  sheet_->setAccessibleName(tr("Grid of barycenters"));
  auto* steps = new QSpinBox;
  steps->setObjectName("steps");
  steps->setAccessibleName(tr("Steps"));
  steps->setRange(2, WeightGrid::kMostSteps);
  steps->setValue(solve_.steps());
  layOut(sheet_, {new QLabel(tr("Steps")), steps}, caption_);

  connect(steps, &QSpinBox::valueChanged, &solve_, &GridSolve::setSteps);
  connect(&solve_, &GridSolve::updated, this, &GridView::refresh);
  connect(&solve_, &GridSolve::updated, steps, [this, steps] {
    if (!steps->hasFocus()) steps->setValue(solve_.steps());
  });
  connect(sheet_, &SheetWidget::cellVisited, this, &GridView::describe);
  connect(sheet_, &SheetWidget::cellChosen, this, [this](int cell) {
    document_.setWeights(solve_.weightsOf(cell));
    emit cellOpened();
  });
  describe(-1);
}

void GridView::refresh() {
  sheet_->display(solve_.sheet(), solve_.sheet().ground(document_.style()), solve_.activity().text);
}

void GridView::describe(int cell) {
  if (cell < 0) return caption_->setText(tr("Click a cell to open its weights."));
  QStringList weights;
  for (const double weight : solve_.weightsOf(cell)) weights << QString::number(weight, 'f', 2);
  caption_->setText(tr("Weights %1").arg(weights.join(", ")));
}

bool GridView::complete() const {
  const auto& cells = solve_.sheet().cells;
  return !cells.empty() && std::ranges::none_of(cells, [](const auto& cell) {
    return cell.drawing.empty() || cell.preview;
  });
}

std::optional<Figure> GridView::figure() const {
  return complete() ? std::optional(solve_.sheet().figure()) : std::nullopt;
}

std::vector<Export> GridView::exports() const {
  if (!complete()) return {};
  return {{tr("NumPy array"),
           "npy",
           [sheet = solve_.sheet()](const ExportRequest& request, Observer& /*observer*/) {
             writeSheet(request.path, sheet);
           },
           {},
           noteOnArrays(document_.task().problem.inputs)}};
}

CommandShape GridView::command() const {
  return {.verb = "grid",
          .flags = {"--steps", std::to_string(solve_.steps()), "-o", "grid.png"},
          .takesWeights = false};
}

Facts GridView::facts() const {
  return complete() ? Facts{{"cells", QString::number(solve_.sheet().cells.size())}} : Facts();
}

void GridView::save(Values& settings) const {
  settings[objectName().toStdString() + "-steps"] = solve_.steps();
}

void GridView::restore(const Values& settings) {
  solve_.setSteps(
      std::clamp(setting(settings, objectName().toStdString() + "-steps", WeightGrid::kUsualSteps),
                 2, WeightGrid::kMostSteps));
}

}  // namespace barylab::ui
