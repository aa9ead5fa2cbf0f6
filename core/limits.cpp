#include "core/limits.h"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

#include "core/error.h"

namespace barylab::limits {
namespace {

double usableMemory() {
  double bytes =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  rlimit cap{};
  if (getrlimit(RLIMIT_AS, &cap) == 0 && cap.rlim_cur != RLIM_INFINITY) {
    bytes = std::min(bytes, static_cast<double>(cap.rlim_cur));
  }
  return 0.75 * bytes;
}

double gigabytes(double bytes) {
  return std::ceil(bytes / 1e8) / 10;
}

}  // namespace

void requireMemory(double bytes, std::string_view what, std::string_view remedy) {
  const double usable = usableMemory();
  if (bytes <= usable) return;
  throw InputError(std::string(what), " needs about ", gigabytes(bytes), " GB of memory, and only ",
                   gigabytes(usable), " GB may be used here. ", remedy);
}

}  // namespace barylab::limits
