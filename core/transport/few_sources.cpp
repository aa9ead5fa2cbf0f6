// With few sources, each owns a cell of targets, and only targets near the border of a cell are in
// doubt. The others are given to their owner, and the simplex shares out the rest. If the new
// potentials still choose the same owners, the whole plan is optimal.

#include "core/transport/few_sources.h"

#include <array>
#include <limits>
#include <map>
#include <numeric>
#include <utility>

#include "core/parallel.h"
#include "core/transport/c_transform.h"
#include "core/transport/multiscale.h"

namespace barylab {
namespace {

struct Choice {
  int owner;
  int second;
  double value;   ///< The c-transform.
  double margin;  ///< How much dearer the second source is.
};

/// Finds each target's two cheapest sources. Its first call searches them all, and keeps a short
/// list for each target. Later calls read only that list, unless the potentials have moved so far
/// that another source could have come into the first two.
class Chooser {
 public:
  Chooser(const Cloud& source, const Cloud& target, const TransportOptions& options)
      : search_(source, options.power),
        target_(target),
        checkpoint_(options.checkpoint),
        lists_(target.size()) {}

  std::vector<Choice> operator()(std::span<const double> potential) {
    search_.setPotential(potential);
    std::vector<double> rises;
    for (const std::vector<double>& earlier : history_) {
      double rise = -std::numeric_limits<double>::infinity();
      for (std::size_t i = 0; i < earlier.size(); ++i)
        rise = std::max(rise, potential[i] - earlier[i]);
      rises.push_back(rise);
    }
    history_.emplace_back(potential.begin(), potential.end());
    std::vector<Choice> choices(target_.size());
    parallelForRuns(target_.size(), 1024, [&](int first, int last) {
      if (checkpoint_) checkpoint_();
      for (int j = first; j < last; ++j) {
        List& list = lists_[j];
        if (list.call >= 0) choices[j] = list.best(potential);
        if (list.call >= 0 && choices[j].value + choices[j].margin < list.floor - rises[list.call])
          continue;
        std::array<CTransform::Match, kListed> found{};
        list.size = search_.cheapest(target_.point(j), std::numeric_limits<double>::max(), found);
        list.call = static_cast<int>(rises.size());
        list.floor = found[list.size - 1].value;
        for (int k = 0; k < list.size; ++k)
          list.entries[k] = {found[k].atom, found[k].value + potential[found[k].atom]};
        choices[j] = list.best(potential);
      }
    });
    return choices;
  }

 private:
  static constexpr int kListed = 4;

  struct List {
    std::array<std::pair<int, double>, kListed> entries;  ///< Sources and their costs.
    int size = 0;
    int call = -1;     ///< When it was made.
    double floor = 0;  ///< No other source was cheaper than this then.

    Choice best(std::span<const double> potential) const {
      std::pair first{std::numeric_limits<double>::infinity(), 0};
      std::pair second = first;
      for (const auto& [atom, cost] : std::span(entries).first(size)) {
        const std::pair own{cost - potential[atom], atom};
        second = std::min(second, std::max(first, own));
        first = std::min(first, own);
      }
      if (size == 1) second = first;
      return {first.second, second.second, first.first, second.first - first.first};
    }
  };

  CTransform search_;
  const Cloud& target_;
  Checkpoint checkpoint_;
  std::vector<List> lists_;
  std::vector<std::vector<double>> history_;
};

/// The change of potentials that would give each cell its source's mass. The targets nearest to
/// the borders tell how fast mass crosses each: a graph Laplacian, solved by relaxation.
std::vector<double> newtonStep(const Cloud& source, const Cloud& target,
                               std::span<const Choice> choices, std::span<const double> shortfall) {
  std::vector<double> margins(choices.size());
  std::ranges::transform(choices, margins.begin(), &Choice::margin);
  const auto edge = margins.begin() + std::ssize(margins) / 8;
  std::ranges::nth_element(margins, edge);
  const double band = *edge;
  std::vector<double> step(source.size());
  if (band <= 0) return step;
  std::vector<std::map<int, double>> rates(source.size());
  for (int j = 0; j < target.size(); ++j) {
    if (choices[j].margin > band) continue;
    rates[choices[j].owner][choices[j].second] += target.masses[j] / (2 * band);
    rates[choices[j].second][choices[j].owner] += target.masses[j] / (2 * band);
  }
  for (int sweep = 0; sweep < 100; ++sweep) {
    for (int i = 0; i < source.size(); ++i) {
      // A cell that is far from its mass may have no border to go by, and moves a few bands.
      double total = (1e-4 * source.masses[i] + 0.03 * std::abs(shortfall[i])) / band;
      double pull = shortfall[i];
      for (const auto& [other, rate] : rates[i]) {
        total += rate;
        pull += rate * step[other];
      }
      step[i] += 1.6 * (pull / total - step[i]);
    }
  }
  return step;
}

/// Damped Newton ascent on the dual, until the cells are wrong by only a few targets each.
std::vector<Choice> balance(Chooser& choose, const Cloud& source, std::vector<double> potential,
                            const Cloud& target) {
  std::vector<Choice> best;
  std::vector<double> step(source.size());
  double highest = 0;
  double length = 1;
  for (int trial = 0; trial < 40 && length > 1e-3; ++trial) {
    std::vector<double> tried = potential;
    for (int i = 0; i < source.size(); ++i) tried[i] += length * step[i];
    std::vector<Choice> choices = choose(tried);
    std::vector<double> shortfall = source.masses;
    double dual = std::inner_product(tried.begin(), tried.end(), source.masses.begin(), 0.0);
    for (int j = 0; j < target.size(); ++j) {
      shortfall[choices[j].owner] -= target.masses[j];
      dual += target.masses[j] * choices[j].value;
    }
    if (trial > 0 && dual <= highest) {
      length /= 3;
      continue;
    }
    std::tie(potential, best, highest) = std::tuple(std::move(tried), std::move(choices), dual);
    double wrong = 0;
    for (const double mass : shortfall) wrong += std::abs(mass);
    if (wrong < 4.0 * source.size() / target.size()) break;
    step = newtonStep(source, target, best, shortfall);
    length = std::min(1.0, 2 * length);
  }
  return best;
}

/// What is left to decide once the surest targets have gone to their owners.
struct Remainder {
  Cloud source, target;
  std::vector<int> original;  ///< By remaining target.
  std::vector<char> settled;  ///< By original target.

  Remainder(const Cloud& from, const Cloud& to, std::span<const Choice> choices, int doubtful)
      : source(from), target{.dimension = to.dimension}, settled(to.size()) {
    std::vector<std::pair<double, int>> order(to.size());
    for (int j = 0; j < to.size(); ++j) order[j] = {-choices[j].margin, j};
    const auto sure = order.end() - doubtful;
    std::nth_element(order.begin(), sure, order.end());
    // Where a cell holds too much, it is the less sure of its targets that must be left over.
    const auto verySure =
        order.begin() + std::max<std::ptrdiff_t>(0, sure - order.begin() - 3L * doubtful);
    std::nth_element(order.begin(), verySure, sure);
    std::sort(verySure, sure);
    for (const auto& [margin, j] : std::span(order.begin(), sure)) {
      double& left = source.masses[choices[j].owner];
      if (left - to.masses[j] <
          0.1 * doubtful / to.size() * from.masses[choices[j].owner] + 2 * kNegligibleMass)
        continue;
      left -= to.masses[j];
      settled[j] = 1;
    }
    for (int j = 0; j < to.size(); ++j) {
      if (settled[j] != 0) continue;
      target.add(to.point(j), to.masses[j]);
      original.push_back(j);
    }
  }
};

std::vector<double> firstGuess(const Cloud& source, const Cloud& target,
                               const TransportOptions& options) {
  if (options.start != nullptr && std::ssize(options.start->sourcePotential) == source.size())
    return options.start->sourcePotential;
  const PointOrder order(target);
  return multiscaleTransport(
             source,
             merged(target, order,
                    order.depthFor(std::max(16, target.size() / (20 * source.size())))),
             {.power = options.power, .checkpoint = options.checkpoint})
      .sourcePotential;
}

}  // namespace

Transport fewSourcesTransport(const Cloud& source, const Cloud& target,
                              const TransportOptions& options) {
  Chooser choose(source, target, options);
  const std::vector<Choice> earlier =
      balance(choose, source, firstGuess(source, target, options), target);
  for (int doubtful = std::min(24 * source.size(), target.size());;
       doubtful = std::min(2 * doubtful, target.size())) {
    Remainder rest(source, target, earlier, doubtful);
    const double share = sum(rest.target.masses);
    normalise(rest.source.masses);
    normalise(rest.target.masses);
    Transport guess;
    for (const int j : rest.original) guess.targetPotential.push_back(earlier[j].value);
    const Transport part =
        sparseTransport(rest.source, rest.target, {options.power, &guess, options.checkpoint});

    const std::vector<Choice> choices = choose(part.sourcePotential);
    Transport whole{.sourcePotential = part.sourcePotential};
    bool proven = true;
    for (int j = 0; j < target.size() && proven; ++j) {
      whole.targetPotential.push_back(choices[j].value);
      if (rest.settled[j] == 0) continue;
      proven = choices[j].owner == earlier[j].owner;
      whole.plan.push_back({earlier[j].owner, j, target.masses[j]});
    }
    if (!proven) continue;
    for (const Move& move : part.plan)
      whole.plan.push_back({move.source, rest.original[move.target], share * move.mass});
    for (const Move& move : whole.plan)
      whole.cost += move.mass *
                    groundCost(source.point(move.source), target.point(move.target), options.power);
    whole.lowerBound =
        std::max(0.0, whole.cost * (1 - 1e-13) - share * (part.cost - part.lowerBound));
    return whole;
  }
}

}  // namespace barylab
