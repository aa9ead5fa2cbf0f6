#include "core/transport/seeding.h"

#include "core/measure/measure.h"
#include "core/transport/choices.h"

namespace barylab {

int drawByOdds(std::span<const double> odds, Random& random) {
  double left = random.uniform() * sum(odds);
  for (int i = 0; i < std::ssize(odds); ++i) {
    left -= odds[i];
    if (left < 0) return i;
  }
  return random.below(static_cast<int>(odds.size()));
}

Cloud seededCentres(const Cloud& cloud, int count, std::uint64_t seed,
                    const Checkpoint& checkpoint) {
  Random random(seed);
  Cloud centres{.dimension = cloud.dimension};
  std::vector<double> odds = cloud.masses;
  while (centres.size() < count) {
    checkpoint();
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
  const std::vector<Choice> choices =
      chooseSources(source, std::vector<double>(source.size()), 2, target);
  Plan plan(target.size());
  for (int j = 0; j < target.size(); ++j) plan[j] = {choices[j].owner, j, target.masses[j]};
  return bySource(plan);
}

}  // namespace barylab
