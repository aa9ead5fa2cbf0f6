#pragma once

#include "core/algorithms/entropic/bregman.h"
#include "core/solve/flow.h"

namespace barylab::entropic {

/// An entropic barycenter of volumes with the maps of its plans.
class VolumeFlow : public Flow {
 public:
  /// `bregman` has plans for all inputs.
  VolumeFlow(const Weights& weights, const Bregman& bregman);

  Measure at(const Weights& weights) const override;

 private:
  Measure base_;
  double faint_;                                 ///< Voxels with less mass are left out.
  Block block_;                                  ///< Around the others, with a margin of one.
  std::vector<std::vector<double>> potentials_;  ///< By input, less their weighted mean.
};

}  // namespace barylab::entropic
