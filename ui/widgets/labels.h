#pragma once

#include <QLabel>

namespace barylab::ui {

/// Wrapped plain text in the palette's quiet colour.
QLabel* captionLabel(const QString& text = {}, QWidget* parent = nullptr);

/// A small bold title.
QLabel* headingLabel(const QString& text, QWidget* parent = nullptr);

/// `font` with its size multiplied.
QFont scaledFont(QFont font, double factor);

/// Fills a widget that has nothing to show, and says why in its middle.
void paintPlaceholder(QPainter& painter, const QWidget& widget, const QString& text);

/// A unit step for an arrow key, and zero for any other.
QPoint arrowDirection(const QKeyEvent& event);

}  // namespace barylab::ui
