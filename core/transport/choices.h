#pragma once

#include "core/kernels/two_cheapest.h"
#include "core/transport/plan.h"

namespace barylab {

using kernels::Choice;

/// Each target's two cheapest sources under a potential on the sources.
std::vector<Choice> chooseSources(const Cloud& source, std::span<const double> potential, int power,
                                  const Cloud& target, const Checkpoint& checkpoint = {});

}  // namespace barylab
