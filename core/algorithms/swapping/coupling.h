#pragma once

#include <memory>

#include "core/algorithms/swapping/matching.h"
#include "core/measure/weights.h"

namespace barylab::swapping {

/// A multi-index assignment between even clouds of one size: position j has one point of each.
class Coupling {
 public:
  /// What a measure is swapped against.
  enum class Against {
    AllOthers,  ///< Condition 2.2 of Puccetti, Rüschendorf and Vanduffel.
    LaterOnes,  ///< That of their section 5.
  };

  /// orders[i][j] is the point of cloud i at position j.
  Coupling(std::vector<Cloud> clouds, std::vector<std::vector<int>> orders);

  void setWeights(const Weights& weights);

  /// Step 2 of the algorithm, once through every measure with weight. Returns the number of swaps.
  long sweep(Against against, const Checkpoint& checkpoint);

  /// Σ λᵢ xᵢ at each position.
  Cloud barycenter() const;

  /// The mean of Σ λᵢ |xᵢ − barycenter|², which is at least the barycenter's Ψ.
  double cost() const;

  const std::vector<int>& order(int input) const { return orders_[input]; }

 private:
  struct Centred {
    std::vector<Cloud> clouds;
    Cloud centres;
    std::vector<double> variances;
  };

  void addTo(std::vector<double>& total, int input, double factor) const;
  void recomputeTotal();
  void gatherNeighbours();

  std::shared_ptr<const Centred> inputs_;
  std::vector<std::vector<int>> orders_;
  Weights weights_;
  std::vector<double> total_;  ///< The barycenter of the centred clouds.
};

}  // namespace barylab::swapping
