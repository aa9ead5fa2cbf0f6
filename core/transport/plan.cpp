#include "core/transport/plan.h"

namespace barylab {

std::vector<double> barycentricProjection(const Plan& plan, const Cloud& source,
                                          const Cloud& target) {
  Cloud result = source;
  std::ranges::fill(result.masses, 0);
  for (const Move& move : plan) {
    if (!(move.mass > 0)) continue;
    const double share = move.mass / (result.masses[move.source] += move.mass);
    const auto mean = result.point(move.source);
    for (int k = 0; k < source.dimension; ++k)
      mean[k] = std::lerp(mean[k], target.point(move.target)[k], share);
  }
  return std::move(result.coordinates);
}

}  // namespace barylab
