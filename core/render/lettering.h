#pragma once

#include <QString>

#include "core/measure/image.h"

namespace barylab {

/// Bold text that fills most of a grid, with masses from 0 to 1.
Image lettering(const QString& text, Grid grid);

}  // namespace barylab
