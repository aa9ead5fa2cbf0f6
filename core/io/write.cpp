#include "core/io/write.h"

#include <QBuffer>

#include "core/error.h"
#include "core/io/array.h"
#include "core/io/files.h"
#include "core/io/render.h"

namespace barylab::io {

void writePng(const std::string& path, const QImage& picture) {
  QBuffer buffer;
  if (!picture.save(&buffer, "PNG")) throw std::runtime_error(path + ": cannot be encoded as PNG");
  writeAtomically(path, view(buffer.data()));
}

void writeMeasure(const std::string& path, const Measure& measure, const ColourMap& map) {
  const std::string suffix = suffixOf(path);
  const Image& image = *measure.image();
  if (suffix == "npy") {
    writeAtomically(path, encodeNpy(std::array{image.grid.height, image.grid.width}, image.masses));
  } else if (suffix == "png") {
    writePng(path, render(image, map));
  } else {
    throw InputError(path, ": the name must end in .npy or .png");
  }
}

}  // namespace barylab::io
