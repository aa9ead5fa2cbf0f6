#include "core/transport/score.h"

#include <atomic>
#include <numeric>

#include "core/parallel.h"
#include "core/transport/c_transform.h"

namespace barylab {

Score score(const Measure& candidate, std::span<const Measure> inputs,
            std::span<const double> weights, const ScoreOptions& options) {
  Score result{.atoms = candidate.atoms(), .transports = std::vector<Transport>(inputs.size())};
  const Measure source = candidate.compact();
  const std::vector<int> active = activeInputs(weights);
  const int count = static_cast<int>(active.size());
  std::atomic<int> done = 0;
  parallelFor(count, [&](int k) {
    if (options.checkpoint) options.checkpoint();
    const int i = active[k];
    const Transport* start = options.start != nullptr ? &options.start->transports[i] : nullptr;
    result.transports[i] =
        exactTransport(source, inputs[i].compact(), {options.power, start, options.checkpoint});
    if (options.progress) options.progress(++done, count);
  });
  for (const int i : active) result.objective += weights[i] * result.transports[i].cost;
  return result;
}

double scoreSeconds(const Measure& candidate, std::span<const Measure> inputs,
                    std::span<const double> weights, int power) {
  double seconds = 0;
  const std::vector<int> active = activeInputs(weights);
  for (const int i : active) {
    seconds += transportSeconds(candidate.atomCount(), inputs[i].atomCount(), candidate.dimension(),
                                power);
  }
  return seconds / std::min(threadCount(), static_cast<int>(active.size()));
}

double supportLowerBound(const Score& score, const Cloud& support, std::span<const Measure> inputs,
                         std::span<const double> weights, const ScoreOptions& options) {
  double bound = 0;
  double size = 0;
  std::vector<double> total(support.size());
  for (const int i : activeInputs(weights)) {
    if (options.checkpoint) options.checkpoint();
    const Cloud atoms = inputs[i].atoms();
    const std::vector<double>& potential = score.transports[i].targetPotential;
    CTransform search(atoms, options.power);
    search.setPotential(potential);
    const std::vector<double> transform = search.at(support);
    for (int r = 0; r < support.size(); ++r) total[r] += weights[i] * transform[r];
    bound += weights[i] *
             std::inner_product(potential.begin(), potential.end(), atoms.masses.begin(), 0.0);
    size = std::max({size, std::ranges::max(potential), -std::ranges::min(potential)});
  }
  return std::max(0.0, bound + std::ranges::min(total) - 1e-12 * size);
}

Destinations destinationsOf(const Score& score, const Measure& candidate, int index,
                            std::span<const Measure> inputs, int most) {
  const auto hasMass = [&](double mass) { return mass / candidate.totalMass() > 0; };
  if (!hasMass(candidate.masses()[index])) return {};
  const int atom =
      static_cast<int>(std::ranges::count_if(candidate.masses().first(index), hasMass));
  Destinations result{.origin = {score.atoms.point(atom).begin(), score.atoms.point(atom).end()}};
  for (int i = 0; i < std::ssize(inputs) && std::ssize(result.byInput) < most; ++i) {
    const auto moves = movesFrom(score.transports[i].plan, atom);
    if (moves.empty()) continue;
    const Cloud targets = inputs[i].atoms();
    Cloud ends{.dimension = targets.dimension};
    for (const Move& move : moves) ends.add(targets.point(move.target), move.mass);
    normalise(ends.masses);
    result.byInput.emplace_back(i, std::move(ends));
  }
  return result;
}

}  // namespace barylab
