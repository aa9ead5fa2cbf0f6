#include "core/limits.h"

#include <algorithm>
#include <cmath>

#include "core/error.h"
#include "core/platform.h"

namespace barylab::limits {
namespace {

double gigabytes(double bytes) {
  return std::ceil(bytes / 1e8) / 10;
}

}  // namespace

void requireMemory(double bytes, std::string_view what, std::string_view remedy) {
  const double usable = 0.75 * platform::usableMemory().value_or(HUGE_VAL);
  if (bytes <= usable) return;
  throw InputError(std::string(what), " needs about ", gigabytes(bytes), " GB of memory, and only ",
                   gigabytes(usable), " GB may be used here. ", remedy);
}

}  // namespace barylab::limits
