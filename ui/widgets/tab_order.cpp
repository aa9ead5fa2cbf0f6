#include "ui/widgets/tab_order.h"

#include <algorithm>

namespace barylab::ui {
namespace {

void collect(QWidget* widget, QList<QWidget*>& stops) {
  if (widget->isHidden() || !widget->isEnabled() || widget->isWindow()) return;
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

bool moveFocus(const QList<QWidget*>& parts, bool next) {
  QList<QWidget*> stops;
  for (QWidget* part : parts) collect(part, stops);
  if (stops.isEmpty()) return false;
  const qsizetype now = stops.indexOf(parts[0]->window()->focusWidget());
  const qsizetype then = next ? now + 1 : std::max<qsizetype>(now, 0) - 1;
  stops[(then + stops.size()) % stops.size()]->setFocus(next ? Qt::TabFocusReason
                                                             : Qt::BacktabFocusReason);
  parts[0]->window()->setAttribute(Qt::WA_KeyboardFocusChange);
  return true;
}

}  // namespace barylab::ui
