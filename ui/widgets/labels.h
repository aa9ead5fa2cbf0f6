#pragma once

#include <QLabel>

namespace barylab::ui {

/// Wrapped plain text in the palette's quiet colour.
QLabel* captionLabel(const QString& text = {}, QWidget* parent = nullptr);

/// A small bold title.
QLabel* headingLabel(const QString& text, QWidget* parent = nullptr);

/// `font` with its size multiplied.
QFont scaledFont(QFont font, double factor);

}  // namespace barylab::ui
