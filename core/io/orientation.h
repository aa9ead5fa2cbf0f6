#pragma once

#include "core/io/raster.h"

namespace barylab::io {

/// Turns a picture upright. `orientation` is the TIFF and EXIF tag, from 1 to 8; any other value
/// leaves the picture as it is.
Raster upright(Raster stored, int orientation);

}  // namespace barylab::io
