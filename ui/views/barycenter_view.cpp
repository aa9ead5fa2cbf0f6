#include "ui/views/barycenter_view.h"

#include <QSplitter>
#include <QVBoxLayout>

#include "core/io/write.h"
#include "ui/panels/convergence_panel.h"
#include "ui/widgets/measure_view.h"

namespace barylab::ui {

BarycenterView::BarycenterView(Document& document, QWidget* parent)
    : View(parent), document_(document), solve_(document), picture_(new MeasureView) {
  setObjectName("barycenter");
  picture_->setAccessibleName(tr("Barycenter"));
  auto* splitter = new QSplitter(Qt::Vertical);
  splitter->setObjectName("barycenter-splitter");
  splitter->addWidget(picture_);
  splitter->addWidget(new ConvergencePanel(document, solve_));
  splitter->setStretchFactor(0, 1);
  splitter->setCollapsible(0, false);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  column->addWidget(splitter);

  connect(&solve_, &LiveSolve::updated, this, &BarycenterView::refresh);
  connect(&solve_, &LiveSolve::activityChanged, this,
          [this] { picture_->setPlaceholder(solve_.activity().text); });
  connect(&document, &Document::styleChanged, this, &BarycenterView::refresh);
  connect(&document, &Document::changed, this, [this](const Change& change) {
    if (change.items) picture_->setViewport({});
  });
}

void BarycenterView::refresh() {
  picture_->setDrawing({solve_.barycenter(), document_.style()});
}

std::vector<Export> BarycenterView::exports() const {
  if (solve_.barycenter().empty()) return {};
  const auto write = [measure = solve_.barycenter(), map = document_.style().map](
                         const std::string& path, Observer& /*observer*/) {
    io::writeMeasure(path, measure, *map);
  };
  return {{tr("PNG picture"), "png", write}, {tr("NumPy array of masses"), "npy", write}};
}

}  // namespace barylab::ui
