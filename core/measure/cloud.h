#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace barylab {

/// Weighted points (atoms) in any dimension, in their own units.
struct Cloud {
  int dimension = 2;
  std::vector<double> coordinates;  ///< `dimension` numbers for each atom in turn.
  std::vector<double> masses;

  int size() const { return static_cast<int>(masses.size()); }

  std::span<const double> point(int atom) const {
    return {coordinates.data() + offset(atom), static_cast<std::size_t>(dimension)};
  }
  std::span<double> point(int atom) {
    return {coordinates.data() + offset(atom), static_cast<std::size_t>(dimension)};
  }

  void add(std::span<const double> position, double mass) {
    coordinates.insert(coordinates.end(), position.begin(), position.end());
    masses.push_back(mass);
  }

 private:
  std::ptrdiff_t offset(int atom) const { return static_cast<std::ptrdiff_t>(atom) * dimension; }
};

inline double squaredDistance(std::span<const double> a, std::span<const double> b) {
  double sum = 0;
  for (std::size_t k = 0; k < a.size(); ++k) sum += (a[k] - b[k]) * (a[k] - b[k]);
  return sum;
}

}  // namespace barylab
