#include "core/formats/pictures/orientation.h"

namespace barylab {
namespace {

Grid uprightGrid(Grid stored, int orientation) {
  return orientation >= 5 ? Grid{stored.width, stored.height} : stored;
}

Image uprightImage(const Image& stored, int orientation) {
  const bool transpose = orientation >= 5;
  const bool mirror = orientation % 4 >= 2;
  const bool flip = (orientation - 1) % 4 >= 2;
  Image image(uprightGrid(stored.grid, orientation));
  const auto [height, width] = image.grid;
  for (int row = 0; row < height; ++row) {
    for (int column = 0; column < width; ++column) {
      const int y = flip ? height - 1 - row : row;
      const int x = mirror ? width - 1 - column : column;
      image(row, column) = transpose ? stored(x, y) : stored(y, x);
    }
  }
  return image;
}

}  // namespace

Raster upright(Raster stored, int orientation) {
  if (orientation < 2 || orientation > 8) return stored;
  for (Image& channel : stored.channels) channel = uprightImage(channel, orientation);
  if (stored.alpha) stored.alpha = uprightImage(*stored.alpha, orientation);
  if (stored.reducedFrom) stored.reducedFrom = uprightGrid(*stored.reducedFrom, orientation);
  return stored;
}

}  // namespace barylab
