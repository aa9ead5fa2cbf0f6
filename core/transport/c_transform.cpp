#include "core/transport/c_transform.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "core/kernels/distances.h"
#include "core/parallel.h"

namespace barylab {
namespace {

using kernels::kBlock;
constexpr double kUnreachable = std::numeric_limits<double>::max();

/// In more dimensions than this, boxes are too loose to pay for their upkeep.
constexpr int kMostPrunedDimensions = 8;

}  // namespace

struct CTransform::Search {
  std::span<const double> x;
  double ceiling;
  std::span<Match> best;
  std::vector<Match>* all = nullptr;
  int found = 0;

  void insert(Match match) {
    if (all != nullptr) return all->push_back(match);
    const int capacity = static_cast<int>(best.size());
    int at = found < capacity ? found++ : capacity - 1;
    for (; at > 0 && best[at - 1].value > match.value; --at) best[at] = best[at - 1];
    best[at] = match;
    if (found == capacity) ceiling = best.back().value;
  }
};

CTransform::CTransform(const Cloud& cloud, int power)
    : cloud_(&cloud),
      power_(power),
      order_(cloud),
      depth_(order_.depthFor(kBlock)),
      prunes_(cloud.dimension <= kMostPrunedDimensions && depth_ > 2),
      blocks_((static_cast<std::size_t>(kBlock) * cloud.dimension) << depth_),
      offsets_(kBlock << depth_, -kUnreachable) {
  const std::size_t dimension = cloud.dimension;
  for (int leaf = 0; leaf < 1 << depth_; ++leaf) {
    const auto atoms = order_.node(depth_, leaf);
    for (std::size_t j = 0; j < atoms.size(); ++j) {
      for (std::size_t k = 0; k < dimension; ++k)
        blocks_[(leaf * dimension + k) * kBlock + j] = cloud.point(atoms[j])[k];
    }
  }
  if (prunes_) {
    heights_.resize(2 << depth_);
    centres_ = halfWidths_ = slopes_ = std::vector<double>(heights_.size() * dimension);
    for (int depth = 1; depth <= depth_; ++depth) {
      for (int index = 0; index < 1 << depth; ++index) {
        for (std::size_t k = 0; k < dimension; ++k) {
          const auto along = [&](int atom) { return cloud.point(atom)[k]; };
          const auto [low, high] = std::ranges::minmax(order_.node(depth, index), {}, along);
          centres_[((1 << depth) + index) * dimension + k] = (along(low) + along(high)) / 2;
          halfWidths_[((1 << depth) + index) * dimension + k] = (along(high) - along(low)) / 2;
        }
      }
    }
  }
  setPotential(std::vector<double>(cloud.size()));
}

void CTransform::setPotential(std::span<const double> potential) {
  for (int leaf = 0; leaf < 1 << depth_; ++leaf) {
    double* offset = &offsets_[leaf * kBlock];
    for (const int atom : order_.node(depth_, leaf)) *offset++ = potential[atom];
  }
  if (!prunes_) return;
  parallelForIf(depth_ > 6, depth_, [&](int level) {
    for (int index = 0; index < 2 << level; ++index) fitPlane(level + 1, index, potential);
  });
}

/// With z = y − centre, finds a plane above g(y) − |z|² (p = 2) or g(y) (p = 1). Any slope is
/// valid, and least squares gives a tight one.
void CTransform::fitPlane(int depth, int index, std::span<const double> potential) {
  const int dimension = cloud_->dimension;
  const int node = (1 << depth) + index;
  const auto atoms = order_.node(depth, index);
  const std::span<const double> centre(&centres_[node * dimension], dimension);
  const auto value = [&](int atom) {
    return potential[atom] - (power_ == 2 ? squaredDistance(cloud_->point(atom), centre) : 0);
  };

  // The normal equations of a sample of the atoms, with the constant term last.
  constexpr int kSize = kMostPrunedDimensions + 1;
  std::array<std::array<double, kSize>, kSize> gram;
  std::array<double, kSize> moment{}, z{}, solution{};
  std::fill_n(gram.begin(), dimension + 1, moment);
  const double origin = value(atoms[0]);
  z[dimension] = 1;
  for (std::size_t j = 0; j < atoms.size(); j += 1 + atoms.size() / 24) {
    for (int k = 0; k < dimension; ++k) z[k] = cloud_->point(atoms[j])[k] - centre[k];
    const double target = value(atoms[j]) - origin;
    for (int k = 0; k <= dimension; ++k) {
      moment[k] += z[k] * target;
      for (int l = 0; l <= dimension; ++l) gram[k][l] += z[k] * z[l];
    }
  }
  for (int sweep = 0; sweep < 4; ++sweep) {
    for (int k = dimension; k >= 0; --k) {
      double residual = moment[k];
      for (int l = 0; l <= dimension; ++l) residual -= gram[k][l] * solution[l];
      if (gram[k][k] > 0) solution[k] += residual / gram[k][k];
    }
  }

  double height = -kUnreachable;
  for (const int atom : atoms) {
    double above = value(atom);
    for (int k = 0; k < dimension; ++k) above -= solution[k] * (cloud_->point(atom)[k] - centre[k]);
    height = std::max(height, above);
  }
  heights_[node] = height;
  std::copy_n(solution.begin(), dimension, &slopes_[node * dimension]);
}

/// The cost is at least its tangent at the box's centre (plus |z|² for p = 2), and that less the
/// plane is linear in z, so its least value is at a corner.
double CTransform::bound(int node, std::span<const double> x) const {
  const std::size_t first = node * x.size();
  const double square = squaredDistance(x, {&centres_[first], x.size()});
  const double cost = power_ == 2 ? square : std::sqrt(square);
  const double steepness = power_ == 2 ? 2 : cost > 0 ? 1 / cost : 0;
  double least = cost - heights_[node];
  for (std::size_t k = 0; k < x.size(); ++k) {
    least -= halfWidths_[first + k] *
             std::abs(steepness * (centres_[first + k] - x[k]) - slopes_[first + k]);
  }
  return least;
}

void CTransform::visit(int node, Search& search) const {
  const int leaf = node - (1 << depth_);
  if (leaf >= 0) {
    alignas(64) std::array<double, kBlock> values;
    const double least = kernels::blockCosts(search.x, &blocks_[leaf * search.x.size() * kBlock],
                                             &offsets_[leaf * kBlock], power_, values.data());
    if (!(least < search.ceiling)) return;
    const auto atoms = order_.node(depth_, leaf);
    for (std::size_t j = 0; j < atoms.size(); ++j) {
      if (values[j] < search.ceiling) search.insert({values[j], atoms[j]});
    }
    return;
  }
  std::array<Match, 2> children = {Match{-kUnreachable, 2 * node},
                                   Match{-kUnreachable, 2 * node + 1}};
  if (prunes_) {
    for (Match& child : children) child.value = bound(child.atom, search.x);
    if (children[1].value < children[0].value) std::swap(children[0], children[1]);
  }
  for (const Match& child : children) {
    if (child.value < search.ceiling) visit(child.atom, search);
  }
}

int CTransform::cheapest(std::span<const double> x, double ceiling, std::span<Match> best) const {
  Search search{x, ceiling, best};
  visit(1, search);
  return search.found;
}

CTransform::Match CTransform::cheapest(std::span<const double> x) const {
  Match best{kUnreachable, 0};
  cheapest(x, kUnreachable, {&best, 1});
  return best;
}

void CTransform::allBelow(std::span<const double> x, double ceiling,
                          std::vector<Match>& found) const {
  Search search{x, ceiling, {}, &found};
  visit(1, search);
}

std::vector<double> CTransform::at(const Cloud& other) const {
  std::vector<double> values(other.size());
  parallelForRuns(other.size(), 256, [&](int first, int last) {
    for (int i = first; i < last; ++i) values[i] = cheapest(other.point(i)).value;
  });
  return values;
}

}  // namespace barylab
