#pragma once

#include <span>

#include "core/measure/cloud.h"

namespace barylab::kernels {

/// The two sources with the least |x − y|ᵖ − f(x) for one target y.
struct Choice {
  int owner;
  int second;     ///< The owner again, if there is no other.
  double value;   ///< The c-transform.
  double margin;  ///< How much dearer the second is.
};

/// Tries every source for each of the targets from `first` on, with a target in each SIMD lane. It
/// takes no branch, and so beats a tree of up to a few hundred sources.
void twoCheapest(const Cloud& source, std::span<const double> potential, int power,
                 const Cloud& target, int first, std::span<Choice> choices);

}  // namespace barylab::kernels
