#include "core/io/picture.h"

#include <QBuffer>
#include <QImageReader>

#include <array>

#include "core/error.h"
#include "core/io/containers.h"
#include "core/io/files.h"
#include "core/io/jpeg.h"
#include "core/io/orientation.h"
#include "core/io/pnm.h"
#include "core/io/svg.h"
#include "core/limits.h"

namespace barylab::io {
namespace {

int exifOrientation(const QImageReader& reader) {
  constexpr std::array kByTransformation = {1, 2, 4, 3, 6, 7, 5, 8};
  return kByTransformation.at(reader.transformation().toInt());
}

QImage readWithQt(QImageReader& reader, std::string_view bytes) {
  [[maybe_unused]] static const bool unlimited = (QImageReader::setAllocationLimit(0), true);
  const std::string_view format = containerOf(bytes);
  if (format.empty())
    throw InputError("it is not a picture, an array or a table in a known format");
  const auto damaged = [&] { return InputError("the ", format, " data is damaged or cut short"); };
  if (lacksPixels(bytes)) throw damaged();
  const QSize size = reader.size();
  if (!size.isValid()) throw damaged();
  checkPictureSize(size.width(), size.height());
  limits::requireMemory(8.0 * size.width() * size.height(), "reading it",
                        "Save it at a smaller size.");
  QImage image = reader.read();
  if (image.isNull()) throw damaged();
  return image;
}

}  // namespace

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
  return !containerOf(view(bytes)).empty() || isJpeg(view(bytes)) || isPnm(view(bytes)) ||
         isSvg(bytes);
}

Raster decodePicture(const QByteArray& bytes, int maxSide) {
  if (isPnm(view(bytes))) return decodePnm(view(bytes), maxSide);
  if (isSvg(bytes)) return rasterOf(renderSvg(bytes, maxSide), maxSide);
  QBuffer buffer;
  buffer.setData(bytes);
  buffer.open(QIODevice::ReadOnly);
  QImageReader reader(&buffer);
  reader.setDecideFormatFromContent(true);
  reader.setAutoTransform(true);
  if (isJpeg(view(bytes))) {
    Raster stored = decodeJpeg(view(bytes), maxSide);
    return upright(std::move(stored), exifOrientation(reader));
  }
  Raster raster = rasterOf(readWithQt(reader, view(bytes)), maxSide);
  raster.lossy = isLossyWebp(view(bytes));
  return upright(std::move(raster), orientationOf(view(bytes)));
}

}  // namespace barylab::io
