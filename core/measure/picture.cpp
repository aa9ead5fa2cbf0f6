#include "core/measure/picture.h"

namespace barylab {

Image Picture::channel(int index) const {
  Image image(grid);
  for (std::size_t k = 0; k < image.masses.size(); ++k) image.masses[k] = values[3 * k + index];
  return image;
}

void Picture::setChannel(int index, const Image& image) {
  for (std::size_t k = 0; k < image.masses.size(); ++k)
    values[3 * k + index] = static_cast<float>(image.masses[k]);
}

bool Picture::isGrey() const {
  for (std::size_t k = 0; k < values.size(); k += 3) {
    if (values[k] != values[k + 1] || values[k] != values[k + 2]) return false;
  }
  return true;
}

Picture greyPicture(const Image& image) {
  const double top = std::max(std::ranges::max(image.masses), 1e-300);
  Picture picture(image.grid);
  for (std::size_t k = 0; k < picture.values.size(); ++k)
    picture.values[k] = static_cast<float>(image.masses[k / 3] / top);
  return picture;
}

}  // namespace barylab
