#pragma once

#include <cstdint>
#include <span>
#include <type_traits>
#include <vector>

#include "core/transport/wide_masses.h"

namespace barylab {

/// The spanning tree of the network simplex, with its flows and prices, for arcs without capacity.
/// It stays strongly feasible, so pivots cannot cycle (Ahuja, Magnanti and Orlin 1993, 11.6).
template <class Whole>
class Basis {
 public:
  /// A node, and the arc to its parent.
  struct Node {
    int parent;
    int size;  ///< Of its subtree.
    int last;  ///< Of its subtree, in preorder.
    bool up;   ///< Whether the arc points to the parent.
    Whole flow;
  };

  /// Each node starts on an artificial arc to a root, which comes after them. Demands are negative
  /// `supplies`, and their arcs are dearer than any path. `prices` is a guess.
  Basis(std::span<const Whole> supplies, std::span<const Whole> prices);

  int root() const { return static_cast<int>(nodes_.size()) - 1; }
  const Node& node(int index) const { return nodes_[index]; }

  /// What the tree charges from one node to another. An arc that costs less should enter.
  Whole charge(int from, int to) const { return static_cast<Whole>(prices_[to] - prices_[from]); }

  /// Brings in an arc whose cost less its charge is `reducedCost`, which is negative.
  void pivot(int from, int to, Whole reducedCost);

 private:
  /// Only differences of prices count, so they may wrap around.
  __extension__ using Price = std::conditional_t < sizeof(Whole) == 8, std::uint64_t,
                      unsigned __int128 > ;

  void link(int first, int second) {
    next_[first] = second;
    previous_[second] = first;
  }
  void detach(int top);
  void reroot(int top, int bottom, Node hanging);
  void attach(int top);
  void reprice(int top, Price change);

  std::vector<Node> nodes_;
  std::vector<int> next_, previous_;  ///< A ring in preorder.
  std::vector<Price> prices_;
};

}  // namespace barylab
