#include "core/texture/patch_basis.h"

#include <Eigen/Eigenvalues>

namespace barylab::texture {

using Eigen::MatrixXf;

PatchBasis::PatchBasis(std::span<const float> patches, int length, int directions)
    : length_(length), directions_(std::min(directions, length)) {
  const auto columns = MatrixXf::Map(patches.data(), length, std::ssize(patches) / length);
  const MatrixXf scatter = columns * columns.transpose();
  const MatrixXf main = Eigen::SelfAdjointEigenSolver<MatrixXf>(scatter)
                            .eigenvectors()
                            .rightCols(directions_)
                            .rowwise()
                            .reverse()
                            .transpose();
  vectors_.assign(main.data(), main.data() + main.size());
}

void PatchBasis::project(std::span<const float> patches, float* coordinates) const {
  const auto count = std::ssize(patches) / length_;
  MatrixXf::Map(coordinates, directions_, count).noalias() =
      MatrixXf::Map(vectors_.data(), directions_, length_) *
      MatrixXf::Map(patches.data(), length_, count);
}

}  // namespace barylab::texture
