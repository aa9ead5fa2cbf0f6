#pragma once

#include "core/algorithms/texture/patchwork.h"
#include "core/kernels/field.h"

namespace barylab::texture {

/// Semi-discrete transport from a picture's patches to the barycenter's atoms at one scale. Each
/// atom has a price, and prices rise where there is demand, until all atoms are used about equally.
/// Nearest neighbours alone would favour the bland ones, and wash the texture out.
class PatchTransport {
 public:
  PatchTransport(const Scale& scale, const Weights& weights);

  /// Gives each node the atom that its patch of `picture` is sent to. Returns the mean squared
  /// distance of a patch's coordinates from its atom's, for each value of a pixel.
  double assign(const Picture& picture, Patchwork& patchwork, const Run& run);

 private:
  /// Each node's best atom in each group, and its score without the price.
  struct Offers {
    kernels::AlignedVector<float> scores;
    kernels::AlignedVector<int> atoms;
  };

  std::vector<float> coordinates(const Picture& picture, const Patchwork& patchwork) const;
  Offers search(std::span<const float> coordinates, const Run& run) const;
  std::vector<int> auction(const Offers& offers, int nodes);

  const Scale& scale_;
  int dimension_;
  int groupSize_;
  std::vector<float>
      features_;  ///< The barycenter's atoms, less their mean, padded to whole groups.
  std::vector<float> halfNorms_, prices_;
  std::vector<float> centre_, deviations_;
};

}  // namespace barylab::texture
