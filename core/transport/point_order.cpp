#include "core/transport/point_order.h"

#include <algorithm>
#include <numeric>

#include "core/parallel.h"

namespace barylab {

namespace {

int widestAxis(const Cloud& cloud, std::span<const int> atoms) {
  std::pair widest{-1.0, 0};
  for (int k = 0; k < cloud.dimension; ++k) {
    const auto [low, high] = extentAlong(cloud, k, atoms);
    if (high - low > widest.first) widest = {high - low, k};
  }
  return widest.second;
}

}  // namespace

PointOrder::PointOrder(const Cloud& cloud, double finest) : order_(cloud.size()) {
  std::iota(order_.begin(), order_.end(), 0);
  std::vector<std::pair<double, int>> keys(order_.size());
  const int leafDepth = depthFor(finest);
  for (int depth = 0; depth < leafDepth; ++depth) {
    const int nodes = 1 << depth;
    parallelForRuns(nodes, cloud.size() > 8000 ? 1 + nodes / 8 : nodes, [&](int from, int to) {
      for (int index = from; index < to; ++index) {
        const int axis = widestAxis(cloud, node(depth, index));
        const std::size_t first = start(depth, index);
        const std::size_t last = start(depth, index + 1);
        for (std::size_t k = first; k < last; ++k)
          keys[k] = {cloud.point(order_[k])[axis], order_[k]};
        std::nth_element(keys.data() + first, keys.data() + start(depth + 1, 2 * index + 1),
                         keys.data() + last);
        for (std::size_t k = first; k < last; ++k) order_[k] = keys[k].second;
      }
    });
  }
}

int PointOrder::depthFor(double atoms) const {
  int depth = 0;
  while (static_cast<double>(order_.size()) > atoms * (1 << depth)) ++depth;
  return depth;
}

Cloud merged(const Cloud& cloud, const PointOrder& order, int depth) {
  Cloud result{.dimension = cloud.dimension};
  std::vector<double> centre(cloud.dimension);
  for (int index = 0; index < 1 << depth; ++index) {
    const double total = centreOfMass(cloud, order.node(depth, index), centre);
    result.add(centre, total);
  }
  return result;
}

}  // namespace barylab
