#include <cstdint>
#include <cstdlib>

#include "core/io/containers.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace barylab;
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  const bool cutShort = io::lacksPixels(bytes);
  const bool lossy = io::isLossyWebp(bytes);
  const bool turned = io::orientationOf(bytes) != 1;
  if ((cutShort || lossy || turned) && io::containerOf(bytes).empty()) std::abort();
  return 0;
}
