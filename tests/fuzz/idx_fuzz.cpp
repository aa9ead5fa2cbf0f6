#include "core/io/array_images.h"
#include "tests/fuzz/fuzz.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace barylab;
  return fuzz::check(data, size, [](std::string_view bytes) {
    // A label file may follow the images.
    const io::ArrayView images = io::parseIdx(bytes);
    const std::string_view rest(images.data.end(), bytes.end());
    io::ReadOptions options = fuzz::optionsFor(bytes);
    if (!io::isIdx(rest)) return io::imagesOf(images, {}, options);
    options.label = 1;
    return io::imagesOf(images, io::labelsOf(io::parseIdx(rest)), options);
  });
}
