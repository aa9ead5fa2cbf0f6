// The least reduced cost is the minimum over x of g(x) = Σᵢ minⱼ (λᵢ |x − yᵢⱼ|² − fᵢⱼ). On a box
// with centre c, g(x) − |x − c|² is concave, so its least value at the corners bounds g from below.

#include "core/algorithms/exact/pricing.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <numeric>
#include <ranges>

#include "core/parallel.h"

namespace barylab::exact {

namespace {

struct Found {
  double reducedCost;
  Tuple tuple;

  auto operator<=>(const Found&) const = default;
};

template <int kAxes>
class BoxSearch {
 public:
  using Point = std::array<double, kAxes>;

  BoxSearch(const Marginals& inputs, const PerAtom& duals, Goal goal, const Checkpoint& checkpoint)
      : inputs_(inputs), goal_(goal), checkpoint_(checkpoint), tuple_(inputs.size()), lists_(1) {
    for (int i = 0; i < inputs.size(); ++i) {
      for (int j = 0; j < inputs.cloud(i).size(); ++j) {
        Atom& atom = lists_[0].atoms.emplace_back(Atom{.dual = duals[i][j], .index = j});
        std::ranges::copy(inputs.cloud(i).point(j), atom.place.begin());
      }
      lists_[0].ends.push_back(static_cast<int>(lists_[0].atoms.size()));
    }
    values_.resize(lists_[0].atoms.size());
  }

  void search(Point centre, Point radius, int depth = 0) {
    if (++boxes_ % 4096 == 0) checkpoint_();
    if (std::ssize(lists_) == depth + 1) lists_.emplace_back();
    List& kept = lists_[depth + 1];
    const auto [bound, reducedCost, rounding] = narrow(lists_[depth], centre, radius, kept);
    const bool leaf = std::ssize(kept.atoms) == inputs_.size();
    const double proven = leaf ? std::max(bound, reducedCost) : bound;
    const int axis = static_cast<int>(std::ranges::max_element(radius) - radius.begin());
    // Once the bound is near the tuple at the centre, the box holds nothing much better.
    if (leaf ||
        proven >= goal_.below + 1.3 * std::min(reducedCost - goal_.below, 0.0) - goal_.slack ||
        radius[axis] * radius[axis] <= rounding) {
      least = std::min(least, proven - rounding);
      if (reducedCost < goal_.below && (found.empty() || found.back().tuple != tuple_))
        found.push_back({reducedCost, tuple_});
      return;
    }
    radius[axis] /= 2;
    centre[axis] -= radius[axis];
    search(centre, radius, depth + 1);
    centre[axis] += 2 * radius[axis];
    search(centre, radius, depth + 1);
  }

  double least = HUGE_VAL;
  std::vector<Found> found;

 private:
  static constexpr int kCorners = 1 << kAxes;

  struct Atom {
    Point place{};
    double dual = 0;
    int index = 0;
  };

  /// The atoms that can be nearest somewhere in a box, input by input.
  struct List {
    std::vector<Atom> atoms;
    std::vector<int> ends;
  };

  /// Fills `kept` and tuple_. Returns the box's bound, that tuple's reduced cost, and their
  /// rounding.
  std::array<double, 3> narrow(const List& from, const Point& centre, const Point& radius,
                               List& kept) {
    kept.atoms.clear();
    kept.ends.clear();
    std::array<double, kCorners> corners{};
    Point pull{};
    double atCentre = 0;
    double size = 0;
    for (int i = 0, first = 0; i < inputs_.size(); first = from.ends[i++]) {
      const double weight = inputs_.weight(i);
      int best = first;
      for (int j = first; j < from.ends[i]; ++j) {
        values_[j] = weight * squaredDistance(from.atoms[j].place, centre) - from.atoms[j].dual;
        if (values_[j] < values_[best]) best = j;
      }
      const Atom& nearest = from.atoms[best];
      std::array<double, kCorners> lowest;
      lowest.fill(HUGE_VAL);
      for (int j = first; j < from.ends[i]; ++j) {
        const Atom& atom = from.atoms[j];
        double gain = 0;
        for (int k = 0; k < kAxes; ++k)
          gain += radius[k] * std::abs(atom.place[k] - nearest.place[k]);
        if (j != best && values_[j] - values_[best] >= 2 * weight * gain) continue;
        kept.atoms.push_back(atom);
        for (int corner = 0; corner < kCorners; ++corner) {
          double slope = 0;
          for (int k = 0; k < kAxes; ++k)
            slope += ((corner >> k & 1) != 0 ? 1 : -1) * radius[k] * (centre[k] - atom.place[k]);
          lowest[corner] = std::min(lowest[corner], values_[j] + 2 * weight * slope);
        }
      }
      kept.ends.push_back(static_cast<int>(kept.atoms.size()));
      for (int corner = 0; corner < kCorners; ++corner) corners[corner] += lowest[corner];
      for (int k = 0; k < kAxes; ++k) pull[k] += weight * (nearest.place[k] - centre[k]);
      tuple_[i] = nearest.index;
      atCentre += values_[best];
      size += std::abs(values_[best]) + 2 * std::abs(nearest.dual);
    }
    return {std::ranges::min(corners), atCentre - squaredDistance(pull, Point{}), 1e-14 * size};
  }

  const Marginals& inputs_;
  Goal goal_;
  const Checkpoint& checkpoint_;
  Tuple tuple_;
  std::deque<List> lists_;  ///< By depth.
  std::vector<double> values_;
  unsigned boxes_ = 0;
};

/// The best of `found`, while they have an atom that few of those before them have.
std::vector<Tuple> covering(const Marginals& inputs, std::vector<Found> found) {
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  std::vector<std::vector<int>> covered;
  covered.reserve(inputs.size());
  for (int i = 0; i < inputs.size(); ++i) covered.emplace_back(inputs.cloud(i).size());
  std::vector<Tuple> chosen;
  constexpr int kCover = 4;
  for (auto& [reducedCost, tuple] : found) {
    const auto inputsOf = std::views::iota(0, inputs.size());
    const Tuple& own = tuple;
    if (std::ranges::all_of(inputsOf, [&](int i) { return covered[i][own[i]] >= kCover; }))
      continue;
    for (const int i : inputsOf) ++covered[i][own[i]];
    chosen.push_back(std::move(tuple));
  }
  return chosen;
}

template <int kAxes>
Priced priceIn(const Marginals& inputs, const PerAtom& duals, Goal goal,
               const Checkpoint& checkpoint) {
  // Every tuple's mean lies in the weighted mean of the inputs' boxes.
  std::array<double, kAxes> low{};
  std::array<double, kAxes> radius{};
  constexpr int kSlices = kAxes == 1 ? 64 : kAxes == 2 ? 8 : 4;
  for (int i = 0; i < inputs.size(); ++i) {
    for (int k = 0; k < kAxes; ++k) {
      const auto [from, to] =
          extentAlong(inputs.cloud(i), k, std::views::iota(0, inputs.cloud(i).size()));
      low[k] += inputs.weight(i) * from;
      radius[k] += inputs.weight(i) * (to - from) / (2 * kSlices);
    }
  }

  std::vector<std::pair<double, std::vector<Found>>> parts(64);
  parallelFor(64, [&](int part) {
    std::array<double, kAxes> centre{};
    for (int k = 0, rest = part; k < kAxes; ++k, rest /= kSlices)
      centre[k] = low[k] + (2 * (rest % kSlices) + 1) * radius[k];
    BoxSearch<kAxes> search(inputs, duals, goal, checkpoint);
    search.search(centre, radius);
    parts[part] = {search.least, std::move(search.found)};
  });

  double least = HUGE_VAL;
  std::vector<Found> found;
  for (auto& [ownLeast, own] : parts) {
    least = std::min(least, ownLeast);
    std::ranges::move(own, std::back_inserter(found));
  }
  return {least, covering(inputs, std::move(found))};
}

}  // namespace

Priced price(const Marginals& inputs, const PerAtom& duals, Goal goal,
             const Checkpoint& checkpoint) {
  const auto search = std::array{priceIn<1>, priceIn<2>, priceIn<3>}.at(inputs.dimension() - 1);
  return search(inputs, duals, goal, checkpoint);
}

}  // namespace barylab::exact
