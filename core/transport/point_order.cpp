#include "core/transport/point_order.h"

#include <algorithm>
#include <limits>
#include <numeric>

namespace barylab {

PointOrder::PointOrder(const Cloud& cloud) : order_(cloud.size()) {
  std::iota(order_.begin(), order_.end(), 0);
  std::vector<double> low(cloud.dimension);
  std::vector<double> high(cloud.dimension);
  const int leafDepth = depthFor(3);
  for (int depth = 0; depth < leafDepth; ++depth) {
    for (int index = 0; index < 1 << depth; ++index) {
      std::ranges::fill(low, std::numeric_limits<double>::max());
      std::ranges::fill(high, std::numeric_limits<double>::lowest());
      for (const int atom : node(depth, index)) {
        for (int k = 0; k < cloud.dimension; ++k) {
          low[k] = std::min(low[k], cloud.point(atom)[k]);
          high[k] = std::max(high[k], cloud.point(atom)[k]);
        }
      }
      int axis = 0;
      for (int k = 1; k < cloud.dimension; ++k) {
        if (high[k] - low[k] > high[axis] - low[axis]) axis = k;
      }
      std::nth_element(
          order_.data() + start(depth, index), order_.data() + start(depth + 1, 2 * index + 1),
          order_.data() + start(depth, index + 1), [&](int a, int b) {
            return std::pair(cloud.point(a)[axis], a) < std::pair(cloud.point(b)[axis], b);
          });
    }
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
    const auto atoms = order.node(depth, index);
    double total = 0;
    for (const int atom : atoms) total += cloud.masses[atom];
    std::ranges::fill(centre, 0);
    for (const int atom : atoms) {
      const double share =
          total > 0 ? cloud.masses[atom] / total : 1.0 / static_cast<double>(atoms.size());
      for (int k = 0; k < cloud.dimension; ++k) centre[k] += share * cloud.point(atom)[k];
    }
    result.add(centre, total);
  }
  return result;
}

}  // namespace barylab
