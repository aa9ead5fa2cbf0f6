#pragma once

#include "core/io/input.h"
#include "core/io/raster.h"

namespace barylab::io {

/// The measure that a picture shows. Its name and path are left to the caller. Throws an
/// InputError with the cause alone.
Input massOf(const Raster& raster, MassMode mode);

}  // namespace barylab::io
