#pragma once

#include <QPainter>

#include "core/render/drawing.h"

namespace barylab::ui {

/// Paints a measure as a small tile with round corners. Tiles are cached, so only those that are
/// seen are ever made.
void paintThumbnail(QPainter& painter, const QRectF& tile, const Measure& measure,
                    const Style& style);

}  // namespace barylab::ui
