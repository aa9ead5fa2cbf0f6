#pragma once

#include <QByteArray>
#include <QImage>

#include "core/io/raster.h"

namespace barylab::io {

/// Decodes a PNG, JPEG, BMP, GIF, WebP, PNM or SVG picture, whatever the file is called, upright
/// and reduced to at most `maxSide`. Throws an InputError with the cause alone.
Raster decodePicture(const QByteArray& bytes, int maxSide);

bool isPicture(const QByteArray& bytes);

Raster rasterOf(const QImage& image, int maxSide);

}  // namespace barylab::io
