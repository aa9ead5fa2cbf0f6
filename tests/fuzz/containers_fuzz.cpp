#include <cstdint>
#include <cstdlib>

#include "core/formats/pictures/containers.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace barylab;
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  const bool cutShort = lacksPixels(bytes);
  const bool lossy = isLossyWebp(bytes);
  const bool turned = orientationOf(bytes) != 1;
  const bool keyed = splitColourKey(bytes).has_value();
  if ((cutShort || lossy || keyed) && containerOf(bytes).empty()) std::abort();
  if (turned && containerOf(bytes).empty() && !bytes.starts_with("\xff\xd8")) std::abort();
  return 0;
}
