#pragma once

#include <QByteArray>
#include <QImage>

#include "core/io/raster.h"

namespace barylab::io {

/// Decodes any format that Qt knows, whatever the file is called, upright and reduced to at most
/// `maxSide`. Throws an InputError with the cause alone.
Raster decodePicture(const QByteArray& bytes, int maxSide);

Raster rasterOf(const QImage& image, int maxSide);

}  // namespace barylab::io
