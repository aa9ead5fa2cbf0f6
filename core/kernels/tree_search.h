#pragma once

#include <span>
#include <vector>

/// The search of a wide k-d tree for the atoms y where |x − y|ᵖ − g(y) is low. One pass of SIMD
/// bounds all the children of a branch, or prices all the atoms of a leaf.
namespace barylab::kernels {

inline constexpr int kLeafAtoms = 16;
inline constexpr int kFanBits = 3;
inline constexpr int kFan = 1 << kFanBits;

struct Match {
  double value;
  int atom;
};

/// Nodes are numbered as in a binary heap, but a branch skips kFanBits levels: the children of n
/// start at n × kFan. The root, 1, takes the levels that are left over. Arrays start on a cache
/// line, and unused places have a height or a potential of −∞.
struct SearchTree {
  int dimension;
  int power;
  int depth;  ///< There are 2^depth leaves.
  /// By node, rows of kFan children: for each axis the centre and the half width of the child's
  /// box and the slope of its plane, and last the plane's height. Null to look at every leaf.
  const double* branches;
  /// By leaf, rows of kLeafAtoms: each coordinate, and last the potential.
  const double* leaves;
  const int* atoms;
};

constexpr std::ptrdiff_t branchLength(std::ptrdiff_t dimension) {
  return (3 * dimension + 1) * kFan;
}

constexpr std::ptrdiff_t leafLength(std::ptrdiff_t dimension) {
  return (dimension + 1) * kLeafAtoms;
}

/// The depth of the root's children.
constexpr int firstDepth(int depth) {
  return (depth - 1) % kFanBits + 1;
}

/// Fills `best` with the cheapest atoms below `ceiling`, in order, and returns how many there are.
int searchCheapest(const SearchTree& tree, const double* x, double ceiling, std::span<Match> best);

/// Appends every atom below `ceiling`.
void searchBelow(const SearchTree& tree, const double* x, double ceiling,
                 std::vector<Match>& found);

}  // namespace barylab::kernels
