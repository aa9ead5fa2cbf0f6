#include "core/transport/wide_masses.h"

#include <algorithm>

namespace barylab {
namespace {

#ifdef __SIZEOF_FLOAT128__
__extension__ using Quad = __float128;
#else
using Quad = long double;
#endif

}  // namespace

Int128 wideTotal(int sources, int targets) {
  const Int128 pairs = Int128{sources} * targets;
  return pairs * ((Int128{1} << 104) / pairs);
}

std::vector<Int128> wideShares(std::span<const double> masses, Int128 total) {
  // Quadruple precision is slow, and samples come with equal masses.
  const bool even = std::ranges::adjacent_find(masses, std::not_equal_to()) == masses.end();
  std::vector<Int128> parts(masses.size(), total / std::ssize(masses));
  if (!even) {
    Quad whole = 0;
    for (const double mass : masses) whole += mass;
    const Quad scale = static_cast<Quad>(total) / whole;
    std::ranges::transform(masses, parts.begin(),
                           [&](double mass) { return static_cast<Int128>(mass * scale + 0.5); });
  }
  for (const Int128 part : parts) total -= part;
  *std::ranges::max_element(parts) += total;
  return parts;
}

}  // namespace barylab
