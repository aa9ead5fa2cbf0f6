#include <cstdint>
#include <cstdlib>

#include "core/formats/pictures/containers.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace barylab;
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  const bool cutShort = lacksPixels(bytes);
  const bool lossy = isLossyWebp(bytes);
  const bool turned = orientationOf(bytes) != 1;
  if ((cutShort || lossy || turned) && containerOf(bytes).empty()) std::abort();
  return 0;
}
