#pragma once

#include <span>

namespace barylab::kernels {

/// Points in a block of blockCosts.
inline constexpr int kBlock = 16;

/// out[j] = |point − yⱼ|^power − offsets[j] for a block of points stored axis by axis, and power 1
/// or 2. Returns the least of them. All three arrays start on a cache line.
double blockCosts(std::span<const double> point, const double* block, const double* offsets,
                  int power, double* out);

}  // namespace barylab::kernels
