#include "ui/widgets/tab_order.h"

#include <algorithm>

namespace barylab::ui {
namespace {

void collect(QWidget* widget, QList<QWidget*>& stops) {
  if (widget->isHidden() || widget->isWindow()) return;
  if ((widget->focusPolicy() & Qt::TabFocus) != 0 && widget->focusProxy() == nullptr)
    stops << widget;
  QList<QWidget*> children = widget->findChildren<QWidget*>(Qt::FindDirectChildrenOnly);
  // By rows, and then from the left. Widgets that overlap in height are in one row.
  std::ranges::stable_sort(children, {}, [](const QWidget* child) { return child->y(); });
  for (auto first = children.begin(); first != children.end();) {
    const int middle = (*first)->geometry().center().y();
    const auto last = std::find_if(first + 1, children.end(),
                                   [&](const QWidget* child) { return child->y() > middle; });
    std::stable_sort(first, last,
                     [](const QWidget* a, const QWidget* b) { return a->x() < b->x(); });
    first = last;
  }
  for (QWidget* child : children) collect(child, stops);
}

}  // namespace

void arrangeTabOrder(const QList<QWidget*>& parts) {
  QList<QWidget*> stops;
  for (QWidget* part : parts) collect(part, stops);
  for (qsizetype k = 1; k < stops.size(); ++k) QWidget::setTabOrder(stops[k - 1], stops[k]);
}

}  // namespace barylab::ui
