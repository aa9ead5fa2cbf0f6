#include "core/formats/pictures/svg.h"

#include <QPainter>
#include <QSvgRenderer>
#include <QXmlStreamReader>

#include <cmath>

#include "core/error.h"

namespace barylab {

bool isSvg(const QByteArray& bytes) {
  QXmlStreamReader xml(bytes.left(1 << 16));
  return xml.readNextStartElement() && xml.name() == u"svg";
}

std::string warningAboutSvg(const QByteArray& bytes) {
  const QStringList beyondTiny{"clipPath", "mask",   "symbol",        "pattern",
                               "filter",   "marker", "foreignObject", "svg"};
  QXmlStreamReader xml(bytes);
  xml.readNextStartElement();
  while (!xml.atEnd()) {
    if (xml.readNext() == QXmlStreamReader::StartElement && beyondTiny.contains(xml.name()))
      return concat("an inner <", xml.name().toString().toStdString(),
                    "> of it cannot be drawn. Save it as PNG if that matters");
  }
  return {};
}

QImage renderSvg(const QByteArray& bytes, int side) {
  QXmlStreamReader xml(bytes);
  while (!xml.atEnd()) xml.readNext();
  if (xml.hasError()) {
    throw InputError("the SVG data is damaged or cut short at line ", xml.lineNumber());
  }
  QSvgRenderer renderer(bytes);
  if (!renderer.isValid()) throw InputError("the SVG data cannot be drawn");
  const QSizeF box = renderer.viewBoxF().size();
  if (box.isEmpty() || !std::isfinite(box.width() + box.height())) {
    throw InputError("the drawing is empty or has no size");
  }
  const QSizeF shape = box / std::max(box.width(), box.height());
  QImage image((shape * side).toSize().expandedTo({1, 1}), QImage::Format_ARGB32_Premultiplied);
  if (image.isNull()) throw std::bad_alloc();
  image.fill(Qt::transparent);
  QPainter painter(&image);
  renderer.render(&painter);
  painter.end();
  return image;
}

}  // namespace barylab
