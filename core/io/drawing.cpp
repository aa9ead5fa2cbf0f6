#include "core/io/drawing.h"

#include "core/io/render.h"

namespace barylab::io {

Drawing::Drawing(Measure measure, const Style& style, int detail)
    : measure_(std::move(measure)), style_(style) {
  if (empty()) return;
  const Image& image = *measure_.image();
  top_ = displayTop(image);
  pixels_ = render(image, *style.map, top_);
  const int factor = std::min(detail / image.grid.side(), 8);
  enlarged_ =
      style.smooth && factor > 1 ? renderEnlarged(image, factor, *style.map, top_) : pixels_;
}

double Drawing::aspect() const {
  return empty() ? 1 : 1.0 * pixels_.width() / pixels_.height();
}

QRectF Drawing::placedIn(const QRectF& area) const {
  QRectF target({}, QSizeF(aspect(), 1).scaled(area.size(), Qt::KeepAspectRatio));
  target.moveCenter(area.center());
  return target;
}

void Drawing::paint(QPainter& painter, const QRectF& target) const {
  if (empty()) return;
  // Someone who has zoomed in this far wants to see the pixels.
  constexpr double kLargePixel = 40;
  const double pixel = target.width() / pixels_.width();
  const bool smooth = pixel < 1 || (style_.smooth && pixel < kLargePixel);
  painter.save();
  painter.setRenderHint(QPainter::SmoothPixmapTransform, smooth);
  painter.drawImage(target, smooth ? enlarged_ : pixels_);
  painter.restore();
}

}  // namespace barylab::io
