#include "tests/bench/plain_swapping.h"

#include <algorithm>

namespace barylab::bench {

double plainSwapping(std::vector<Cloud> clouds) {
  const std::size_t size = clouds[0].coordinates.size();
  const auto count = static_cast<double>(clouds.size());
  std::vector<double> total(size);
  const auto add = [&](const std::vector<double>& x, double sign) {
    for (std::size_t k = 0; k < size; ++k) total[k] += sign * x[k];
  };
  for (const Cloud& cloud : clouds) add(cloud.coordinates, 1);
  for (bool swapped = true; swapped;) {
    swapped = false;
    for (Cloud& cloud : clouds) {
      std::vector<double>& x = cloud.coordinates;
      add(x, -1);
      for (std::size_t a = 0; a < size; a += 2) {
        for (std::size_t b = a + 2; b < size; b += 2) {
          if ((x[a] - x[b]) * (total[a] - total[b]) +
                  (x[a + 1] - x[b + 1]) * (total[a + 1] - total[b + 1]) >
              -1e-12)
            continue;
          std::swap_ranges(&x[a], &x[a] + 2, &x[b]);
          swapped = true;
        }
      }
      add(x, 1);
    }
  }
  double cost = 0;
  for (const Cloud& cloud : clouds) {
    for (std::size_t k = 0; k < size; ++k)
      cost += (cloud.coordinates[k] - total[k] / count) * (cloud.coordinates[k] - total[k] / count);
  }
  return cost / count / clouds[0].size();
}

}  // namespace barylab::bench
