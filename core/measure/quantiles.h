#pragma once

#include <span>
#include <vector>

#include "core/measure/measure.h"

namespace barylab {

/// A part of a quantile function: it rises evenly from `low` to `high` while the share of mass
/// rises to `upTo`.
struct QuantilePiece {
  double upTo;
  double low;
  double high;
};

using Quantiles = std::vector<QuantilePiece>;

/// Of a measure on a line. A cloud's pieces are flat, and a histogram's bins are spread over their
/// widths.
Quantiles quantilesOf(const Measure& measure);

/// The masses that fall in each of the bins. What lies beyond them goes to the first or the last.
Histogram binned(const Quantiles& quantiles, std::vector<double> places);

}  // namespace barylab
