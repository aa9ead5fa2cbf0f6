#pragma once

#include "core/measure/measure.h"
#include "core/transport/plan.h"

namespace barylab {

struct TransportOptions {
  int power = 2;  ///< p: 1 or 2.
  /// The answer to a similar problem with as many targets, to start from. Only its target potential
  /// is needed, and its plan helps too if the sources are as many.
  const Transport* start = nullptr;
  Checkpoint checkpoint;
};

/// Optimal transport between two measures, each scaled to mass 1. Indices are those of a cloud's
/// points, massless ones too, or of an image's atoms(). Memory is linear in the atoms.
///
/// The cost is right relative to itself, however far some points lie, and Transport::exact() says
/// whether the dual value proves that. Masses are taken as known to their last digit. Throws
/// InputError if a measure is not valid or the dimensions differ.
Transport exactTransport(const Measure& source, const Measure& target,
                         const TransportOptions& options = {});

/// About how long exactTransport takes on one core, to within a factor of three or so.
double transportSeconds(double sources, double targets, int dimension, int power);

}  // namespace barylab
