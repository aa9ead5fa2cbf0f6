#include "ui/widgets/axis_chooser.h"

#include <QComboBox>
#include <QVBoxLayout>

namespace barylab::ui {

AxisChooser::AxisChooser(Document& document, QWidget* parent)
    : QWidget(parent), document_(document), x_(new QComboBox), y_(new QComboBox) {
  x_->setObjectName("axis-x");
  y_->setObjectName("axis-y");
  x_->setAccessibleName(tr("Coordinate shown across"));
  y_->setAccessibleName(tr("Coordinate shown upward"));
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  for (QComboBox* list : {x_, y_}) {
    list->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    column->addWidget(list);
    connect(list, &QComboBox::activated, this, [this] {
      Style style = document_.style();
      style.axes = {x_->currentIndex(), y_->currentIndex()};
      document_.setStyle(style);
    });
  }
  hide();
}

void AxisChooser::setDimension(int dimension) {
  setVisible(dimension > 2);
  if (x_->count() != dimension) {
    x_->clear();
    y_->clear();
    for (int k = 0; k < dimension; ++k) {
      x_->addItem(tr("→ x%1").arg(k + 1), k);
      y_->addItem(tr("↑ x%1").arg(k + 1), k);
    }
  }
  const Axes axes = document_.style().axes;
  const bool fits = std::max(axes.x, axes.y) < dimension;
  x_->setCurrentIndex(fits ? axes.x : 0);
  y_->setCurrentIndex(fits ? axes.y : 1);
}

}  // namespace barylab::ui
