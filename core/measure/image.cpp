#include "core/measure/image.h"

namespace barylab {

Box boundingBox(const Image& image) {
  int top = image.grid.height;
  int left = image.grid.width;
  int bottom = -1;
  int right = -1;
  for (int row = 0; row < image.grid.height; ++row) {
    for (int column = 0; column < image.grid.width; ++column) {
      if (image(row, column) <= 0) continue;
      top = std::min(top, row);
      bottom = row;
      left = std::min(left, column);
      right = std::max(right, column);
    }
  }
  return bottom < 0 ? Box{} : Box{top, left, bottom - top + 1, right - left + 1};
}

}  // namespace barylab
