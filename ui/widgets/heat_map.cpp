#include "ui/widgets/heat_map.h"

#include <QMouseEvent>

#include "core/workflows/exports/distance_figure.h"
#include "ui/widgets/labels.h"

namespace barylab::ui {

HeatMap::HeatMap(QWidget* parent) : FigureWidget(parent) {
  setMouseTracking(true);
  setFocusPolicy(Qt::StrongFocus);
}

void HeatMap::setCount(int count) {
  count_ = count;
  visit(std::nullopt);
}

QRectF HeatMap::areaOf(QPoint cell) const {
  return HeatMapLayout(count_, size()).cell(cell);
}

std::optional<QPoint> HeatMap::cellAt(QPointF position) const {
  return count_ > 0 ? HeatMapLayout(count_, size()).cellAt(position) : std::nullopt;
}

void HeatMap::visit(std::optional<QPoint> cell) {
  if (std::exchange(visited_, cell) == cell) return;
  setCursor(cell && cell->x() != cell->y() ? Qt::PointingHandCursor : Qt::ArrowCursor);
  update();
  emit cellVisited(cell);
}

void HeatMap::paintEvent(QPaintEvent* event) {
  FigureWidget::paintEvent(event);
  if (!visited_) return;
  QPainter painter(this);
  painter.setPen(QPen(palette().highlight(), 2));
  painter.drawRect(areaOf(*visited_));
}

void HeatMap::mouseMoveEvent(QMouseEvent* event) {
  visit(cellAt(event->position()));
}

void HeatMap::mouseReleaseEvent(QMouseEvent* event) {
  if (const auto cell = cellAt(event->position()); cell && event->button() == Qt::LeftButton)
    emit cellChosen(*cell);
}

void HeatMap::keyPressEvent(QKeyEvent* event) {
  const int key = event->key();
  if (const QPoint step = arrowDirection(*event); !step.isNull() && count_ > 0) {
    const QPoint next = visited_.value_or(QPoint()) + step;
    visit(QPoint(std::clamp(next.x(), 0, count_ - 1), std::clamp(next.y(), 0, count_ - 1)));
  } else if (visited_ && (key == Qt::Key_Return || key == Qt::Key_Enter || key == Qt::Key_Space)) {
    emit cellChosen(*visited_);
  } else {
    FigureWidget::keyPressEvent(event);
  }
}

void HeatMap::leaveEvent(QEvent* /*event*/) {
  visit(std::nullopt);
}

}  // namespace barylab::ui
