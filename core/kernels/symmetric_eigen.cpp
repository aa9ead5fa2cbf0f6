#include "core/kernels/symmetric_eigen.h"

#include <Eigen/Eigenvalues>

namespace barylab::kernels {

Eigenpairs symmetricEigen(std::span<const double> matrix, int side) {
  const Eigen::MatrixXd copy = Eigen::MatrixXd::Map(matrix.data(), side, side);
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(copy);
  const double* values = solver.eigenvalues().data();
  const double* vectors = solver.eigenvectors().data();
  return {{values, values + side}, {vectors, vectors + matrix.size()}};
}

}  // namespace barylab::kernels
