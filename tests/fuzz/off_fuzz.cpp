#include "core/formats/meshes/vertices.h"
#include "tests/fuzz/fuzz.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return barylab::fuzz::check(data, size, barylab::parseOff);
}
