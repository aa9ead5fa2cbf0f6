#include "core/render/lettering.h"

#include <QPainter>
#include <QPainterPath>

#include "core/formats/pictures/picture.h"

namespace barylab {

Image lettering(const QString& text, Grid grid) {
  QFont font;
  font.setBold(true);
  font.setPixelSize(200);
  QPainterPath outline;
  outline.addText({}, font, text);
  const QRectF bounds = outline.boundingRect();
  if (bounds.isEmpty()) return Image(grid);
  QImage picture(grid.width, grid.height, QImage::Format_RGB32);
  picture.fill(Qt::black);
  QPainter painter(&picture);
  painter.setRenderHint(QPainter::Antialiasing);
  const double scale = 0.76 * std::min(grid.width / bounds.width(), grid.height / bounds.height());
  painter.setTransform(QTransform::fromTranslate(grid.width / 2.0, grid.height / 2.0)
                           .scale(scale, scale)
                           .translate(-bounds.center().x(), -bounds.center().y()));
  painter.fillPath(outline, Qt::white);
  painter.end();
  return rasterOf(picture, grid.side()).grey();
}

}  // namespace barylab
