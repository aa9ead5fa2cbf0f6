#include "core/transport/seeding.h"

#include "core/measure/measure.h"
#include "core/parallel.h"
#include "core/transport/c_transform.h"

namespace barylab {

int drawByOdds(std::span<const double> odds, Random& random) {
  double left = random.uniform() * sum(odds);
  for (int i = 0; i < std::ssize(odds); ++i) {
    left -= odds[i];
    if (left < 0) return i;
  }
  return random.below(static_cast<int>(odds.size()));
}

Cloud seededCentres(const Cloud& cloud, int count, std::uint64_t seed) {
  Random random(seed);
  Cloud centres{.dimension = cloud.dimension};
  std::vector<double> odds = cloud.masses;
  while (centres.size() < count) {
    const auto centre = cloud.point(drawByOdds(odds, random));
    for (int j = 0; j < cloud.size(); ++j) {
      const double own = cloud.masses[j] * squaredDistance(cloud.point(j), centre);
      odds[j] = centres.size() == 0 ? own : std::min(odds[j], own);
    }
    centres.add(centre, 1.0 / count);
  }
  return centres;
}

Plan nearestPlan(const Cloud& source, const Cloud& target) {
  const CTransform search(source, 2);
  std::vector<int> owners(target.size());
  parallelForRuns(target.size(), 1024, [&](int first, int last) {
    for (int j = first; j < last; ++j) owners[j] = search.cheapest(target.point(j)).atom;
  });
  Plan plan(target.size());
  for (int j = 0; j < target.size(); ++j) plan[j] = {owners[j], j, target.masses[j]};
  return bySource(plan);
}

}  // namespace barylab
