#pragma once

#include <QWidget>

namespace barylab::ui {

/// Moves the focus on, or back, through these widgets in turn, and within each its controls as they
/// are laid out. Left alone, Qt goes by the order of creation, which panels that rebuild themselves
/// upset.
bool moveFocus(const QList<QWidget*>& parts, bool next);

}  // namespace barylab::ui
