#include "core/transport/exact.h"

#include <algorithm>

#include "core/error.h"
#include "core/parallel.h"
#include "core/transport/c_transform.h"
#include "core/transport/multiscale.h"

namespace barylab {
namespace {

/// A measure's atoms, parted into those that the simplex moves and those too light for it.
struct Parted {
  Cloud all;
  Cloud heavy;
  std::vector<int> heavyIndex;  ///< By atom, or -1.
  std::vector<int> original;    ///< By heavy atom.

  /// A `pixel` above 0 is the width of an image's pixels, which become the unit.
  Parted(const Measure& measure, double pixel)
      : all(measure.points()), heavy{.dimension = all.dimension} {
    normalise(all.masses);
    for (double& coordinate : all.coordinates)
      coordinate = pixel > 0 ? std::floor(coordinate / pixel) : coordinate;
    for (int i = 0; i < all.size(); ++i) {
      heavyIndex.push_back(all.masses[i] >= kNegligibleMass ? heavy.size() : -1);
      if (heavyIndex[i] < 0) continue;
      heavy.add(all.point(i), all.masses[i]);
      original.push_back(i);
    }
  }

  /// Gives every atom a potential. A light one gets the c-transform of the other side's, and
  /// `pair` is told its partner.
  std::vector<double> extend(std::span<const double> potential, const Cloud& other,
                             std::span<const double> otherPotential, int power,
                             const std::function<void(int, int)>& pair) const {
    if (heavy.size() == all.size()) return {potential.begin(), potential.end()};
    CTransform search(other, power);
    search.setPotential(otherPotential);
    std::vector<double> extended(all.size());
    for (int i = 0; i < all.size(); ++i) {
      if (heavyIndex[i] >= 0) {
        extended[i] = potential[heavyIndex[i]];
        continue;
      }
      const auto [value, partner] = search.cheapest(all.point(i));
      extended[i] = value;
      if (all.masses[i] > 0) pair(i, partner);
    }
    return extended;
  }
};

/// `start` in the terms of the heavy atoms, with costs divided by `unit`.
Transport restricted(const Transport& start, const Parted& source, const Parted& target,
                     double unit) {
  Transport result;
  for (const int j : target.original)
    result.targetPotential.push_back(start.targetPotential[j] / unit);
  // Potentials are known only up to a constant, and the simplex has no room for a large one.
  const double top = std::ranges::max(result.targetPotential);
  for (double& value : result.targetPotential) value -= top;
  if (std::ssize(start.sourcePotential) != source.all.size()) return result;
  for (const int i : source.original)
    result.sourcePotential.push_back(start.sourcePotential[i] / unit + top);
  for (const Move& move : start.plan) {
    const Move kept{source.heavyIndex[move.source], target.heavyIndex[move.target], move.mass};
    if (kept.source >= 0 && kept.target >= 0) result.plan.push_back(kept);
  }
  return result;
}

}  // namespace

Transport exactTransport(const Measure& source, const Measure& target,
                         const TransportOptions& options) {
  validate(source, "the source");
  validate(target, "the target");
  if (source.dimension() != target.dimension()) {
    throw InputError("the source has dimension ", source.dimension(), ", but the target has ",
                     target.dimension());
  }
  if (options.power != 1 && options.power != 2)
    throw InputError("p: must be 1 or 2, not ", options.power);
  // In pixels the costs are whole, so ties stay ties and the simplex spends nothing on breaking
  // them.
  const bool pixels = source.is(MeasureKind::Image) && target.is(MeasureKind::Image) &&
                      source.image()->grid.side() == target.image()->grid.side();
  const double pixel = pixels ? 1.0 / source.image()->grid.side() : 0;
  const double unit = pixels ? std::pow(pixel, options.power) : 1;
  const Parted from(source, pixel);
  const Parted to(target, pixel);

  const bool warm =
      options.start != nullptr && std::ssize(options.start->targetPotential) == to.all.size();
  const Transport start = warm ? restricted(*options.start, from, to, unit) : Transport();
  Transport result;
  withTeam([&] {
    result = multiscaleTransport(from.heavy, to.heavy,
                                 {options.power, warm ? &start : nullptr, options.checkpoint});
  });

  for (Move& move : result.plan)
    move = {from.original[move.source], to.original[move.target], move.mass};
  result.sourcePotential = from.extend(
      result.sourcePotential, to.heavy, result.targetPotential, options.power,
      [&](int i, int j) { result.plan.push_back({i, to.original[j], from.all.masses[i]}); });
  result.targetPotential =
      to.extend(result.targetPotential, from.all, result.sourcePotential, options.power,
                [&](int j, int i) { result.plan.push_back({i, j, to.all.masses[j]}); });
  result.plan = bySource(result.plan);
  result.cost *= unit;
  result.lowerBound *= unit;
  for (double& value : result.sourcePotential) value *= unit;
  for (double& value : result.targetPotential) value *= unit;
  return result;
}

double transportSeconds(double sources, double targets, int dimension, int power) {
  const double simplex = 4e-7 * std::pow(sources + targets, 1.5) * (power == 1 ? 3 : 1);
  const double search = dimension > 3 ? 1e-9 * dimension * sources * targets : 0;
  constexpr double kSetUp = 1e-5;
  return kSetUp + simplex + search;
}

}  // namespace barylab
