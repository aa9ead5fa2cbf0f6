#pragma once

#include "core/algorithms/exact/tuples.h"
#include "core/transport/plan.h"

namespace barylab::exact {

struct Goal {
  double below =
      0;  ///< Tuples of a lower reduced cost are wanted. Those just above 0 soon will be needed.
  double slack = 0;  ///< How far off the bound may be.
};

struct Priced {
  /// Proven: no tuple's reduced cost, which is its cost less its atoms' duals, is below this.
  double least = 0;

  /// Tuples that meet the goal, the best first. They cover each atom a few times.
  std::vector<Tuple> tuples;
};

/// Searches all tuples of inputs in one to three dimensions.
Priced price(const Marginals& inputs, const PerAtom& duals, Goal goal,
             const Checkpoint& checkpoint);

}  // namespace barylab::exact
