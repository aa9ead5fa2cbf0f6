#pragma once

#include <QPainter>

#include <span>

namespace barylab {

struct Disc {
  QPointF centre;
  double radius;
};

/// Fills discs of one colour. Into a vector file they go as circles. On a raster, where QPainter
/// needs microseconds for each, many are first gathered into one image.
void paintDiscs(QPainter& painter, std::span<const Disc> discs, const QColor& colour);

}  // namespace barylab
