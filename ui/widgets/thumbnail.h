#pragma once

#include <QPainter>

#include "core/render/drawing.h"

namespace barylab::ui {

/// Paints a measure as a small tile with round corners. Tiles are cached, so only those that are
/// seen are ever made. A cloud or a curve that is input number `series` has that input's colour.
void paintThumbnail(QPainter& painter, const QRectF& tile, const Measure& measure, Style style,
                    int series = -1);

}  // namespace barylab::ui
