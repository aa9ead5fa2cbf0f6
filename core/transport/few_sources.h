#pragma once

#include "core/transport/exact.h"

namespace barylab {

/// Whether fewSourcesTransport is the quicker for these sizes, and knows the power.
inline bool hasFewSources(int sources, int targets, double power) {
  return hasKernels(power) && targets > 4000 && targets / 100 > sources;
}

/// multiscaleTransport from a few atoms to very many. A start needs a source potential.
Transport fewSourcesTransport(const Cloud& source, const Cloud& target,
                              const TransportOptions& options);

}  // namespace barylab
