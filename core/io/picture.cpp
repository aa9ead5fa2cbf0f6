#include "core/io/picture.h"

#include <QBuffer>
#include <QImageReader>

#include "core/error.h"

namespace barylab::io {

Raster rasterOf(const QImage& image, int maxSide) {
  const bool hasAlpha = image.hasAlphaChannel();
  const bool grey =
      image.format() == QImage::Format_Grayscale8 || image.format() == QImage::Format_Grayscale16;
  const int colours = grey ? 1 : 3;
  RasterBuilder builder({image.height(), image.width()}, colours, hasAlpha, maxSide);
  std::vector<double> pixels(static_cast<std::size_t>(image.width()) *
                             (colours + (hasAlpha ? 1 : 0)));
  constexpr int kBand = 64;
  for (int top = 0; top < image.height(); top += kBand) {
    const QImage band = image.copy(0, top, image.width(), std::min(kBand, image.height() - top))
                            .convertToFormat(QImage::Format_RGBA64);
    if (band.isNull()) throw std::bad_alloc();
    for (int row = 0; row < band.height(); ++row) {
      double* out = pixels.data();
      for (const QRgba64 pixel :
           std::span(reinterpret_cast<const QRgba64*>(band.constScanLine(row)), band.width())) {
        *out++ = pixel.red() / 65535.0;
        if (!grey) *out++ = pixel.green() / 65535.0;
        if (!grey) *out++ = pixel.blue() / 65535.0;
        if (hasAlpha) *out++ = pixel.alpha() / 65535.0;
      }
      builder.addRow(top + row, pixels);
    }
  }
  return builder.finish(1);
}

bool isPicture(const QByteArray& bytes) {
  QBuffer buffer;
  buffer.setData(bytes);
  return buffer.open(QIODevice::ReadOnly) && !QImageReader::imageFormat(&buffer).isEmpty();
}

Raster decodePicture(const QByteArray& bytes, int maxSide) {
  [[maybe_unused]] static const bool unlimited = (QImageReader::setAllocationLimit(0), true);
  QBuffer buffer;
  buffer.setData(bytes);
  buffer.open(QIODevice::ReadOnly);
  QImageReader reader(&buffer);
  reader.setDecideFormatFromContent(true);
  reader.setAutoTransform(true);
  if (!reader.canRead())
    throw InputError("it is not a picture, an array or a table in a known format");
  const QByteArray format = reader.format();
  const QSize size = reader.size();
  if (size.isValid()) checkPictureSize(size.width(), size.height());
  const QImage image = reader.read();
  if (image.isNull()) {
    throw InputError("the ", format.toUpper().toStdString(), " data is damaged or cut short");
  }
  Raster raster = rasterOf(image, maxSide);
  raster.lossy = format == "jpeg";
  return raster;
}

}  // namespace barylab::io
