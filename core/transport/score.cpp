#include "core/transport/score.h"

#include <atomic>

#include "core/error.h"
#include "core/parallel.h"

namespace barylab {

Score score(const Measure& candidate, std::span<const Measure> inputs,
            std::span<const double> given, const ScoreOptions& options) {
  if (inputs.empty()) throw InputError("inputs: there are none");
  const Weights weights = normalisedWeights(given, static_cast<int>(inputs.size()));
  validate(candidate, "the candidate");
  for (std::size_t i = 0; i < inputs.size(); ++i)
    validate(inputs[i], "input " + std::to_string(i + 1));
  const bool warm = options.start != nullptr && options.start->transports.size() == inputs.size();
  Score result{.atoms = candidate.atoms(), .transports = std::vector<Transport>(inputs.size())};
  const Measure source = candidate.compact();
  const std::vector<int> active = activeInputs(weights);
  const int count = static_cast<int>(active.size());
  std::atomic<int> done = 0;
  parallelFor(count, [&](int k) {
    if (options.checkpoint) options.checkpoint();
    const int i = active[k];
    const Transport* start = warm ? &options.start->transports[i] : nullptr;
    result.transports[i] =
        exactTransport(source, inputs[i].compact(), {options.power, start, options.checkpoint});
    if (options.progress) options.progress(++done, count);
  });
  for (const int i : active) {
    result.objective += weights[i] * result.transports[i].cost;
    result.lowerBound += weights[i] * result.transports[i].lowerBound;
  }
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
