#include "core/transport/plan.h"

#include <numeric>

namespace barylab {

Plan bySource(const Plan& moves) {
  if (moves.empty()) return {};
  std::vector<int> next(std::ranges::max(moves, {}, &Move::source).source + 2);
  for (const Move& move : moves) ++next[move.source + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  Plan plan(moves.size());
  for (const Move& move : moves) plan[next[move.source]++] = move;
  return plan;
}

Plan reversed(Plan plan) {
  for (Move& move : plan) std::swap(move.source, move.target);
  return bySource(plan);
}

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
