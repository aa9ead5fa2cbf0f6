#include "core/algorithms/texture/patch_basis.h"

#include <Eigen/Core>

#include "core/kernels/symmetric_eigen.h"

namespace barylab::texture {

using Eigen::MatrixXf;

PatchBasis::PatchBasis(std::span<const float> patches, int length, int directions)
    : length_(length), directions_(std::min(directions, length)) {
  const auto columns = MatrixXf::Map(patches.data(), length, std::ssize(patches) / length);
  const MatrixXf scatter = columns * columns.transpose();
  const std::vector<double> axes =
      kernels::symmetricEigen(std::vector<double>(scatter.data(), scatter.data() + scatter.size()),
                              length)
          .vectors;
  for (int value = 0; value < length; ++value) {
    for (int k = 1; k <= directions_; ++k)
      vectors_.push_back(static_cast<float>(axes[(length - k) * length + value]));
  }
}

void PatchBasis::project(std::span<const float> patches, float* coordinates) const {
  const auto count = std::ssize(patches) / length_;
  MatrixXf::Map(coordinates, directions_, count).noalias() =
      MatrixXf::Map(vectors_.data(), directions_, length_) *
      MatrixXf::Map(patches.data(), length_, count);
}

}  // namespace barylab::texture
