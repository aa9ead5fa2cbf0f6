#pragma once

#include <span>
#include <vector>

namespace barylab::kernels {

struct Eigenpairs {
  std::vector<double> values;   ///< Rising.
  std::vector<double> vectors;  ///< One after another, each of length 1.
};

/// Of a symmetric `side` × `side` matrix. Eigen's solver is slow to compile, so this is its only
/// instance.
Eigenpairs symmetricEigen(std::span<const double> matrix, int side);

}  // namespace barylab::kernels
