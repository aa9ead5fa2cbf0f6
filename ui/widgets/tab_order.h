#pragma once

#include <QWidget>

namespace barylab::ui {

/// Makes Tab visit these widgets in turn, and within each its controls as they are laid out. Left
/// alone, Qt goes by the order of creation, which panels that rebuild themselves upset.
void arrangeTabOrder(const QList<QWidget*>& parts);

}  // namespace barylab::ui
