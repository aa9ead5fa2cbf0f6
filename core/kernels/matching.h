#pragma once

#include <cstddef>

/// Patch matching as a matrix product.
namespace barylab::kernels {

/// Queries in a block of bestInGroups, and the multiple that a group's size must be.
inline constexpr int kQueryBlock = 16;
inline constexpr int kAtomStride = 4;

struct Dictionary {
  const float* features;  ///< `dimension` for each atom in turn.
  const float* biases;
  int dimension;
  int groups;     ///< The atoms are cut into this many runs,
  int groupSize;  ///< of this length.
};

/// For each query of a block and each group, finds the atom with the largest ⟨query, atom⟩ + bias.
/// `queries` are stored axis by axis, and the answers group by group. All start on a cache line.
void bestInGroups(const float* queries, const Dictionary& dictionary, float* scores, int* atoms);

/// out += weight × in, for `rows` runs of `length` that are `stride` apart in `in` and follow each
/// other in `out`.
void addRows(float weight, const float* in, std::ptrdiff_t stride, int rows, int length,
             float* out);

/// Σ (a − b)²
float squaredGap(const float* a, const float* b, int length);

}  // namespace barylab::kernels
