#pragma once

/// The inner loop of iterative swapping. Positions are held in blocks, axis by axis.
namespace barylab::kernels {

inline constexpr int kSwapBlock = 32;

/// Fills the unused positions of a block, in both its points and its sums. It never swaps.
inline constexpr double kSwapPadding = 1e120;

struct Range {
  double low, high;
};

struct SwapBlock {
  double* points;      ///< The measure's, which move. It and `sums` start on a cache line.
  const double* sums;  ///< The other measures' weighted sum, which stays.
  int* labels;         ///< They move with the points.
  int count;
  const Range* pointRanges;  ///< By axis: the boxes around the points and around the sums.
  const Range* sumRanges;
};

/// Swaps points x of the two blocks, which may be one, wherever ⟨x − x′, s − s′⟩ < −margin. Each
/// point of the first is tested against all of the second at once, and takes the best partner,
/// unless the second's boxes show that it has none. Returns the number of swaps.
int swapBetween(const SwapBlock& first, const SwapBlock& second, int dimension, double margin);

}  // namespace barylab::kernels
