// LEMON always starts from nothing, so a warm start has to be put into the problem. Costs are
// reduced by the known potentials, and a known flow becomes backward arcs with that capacity and
// leaves no supply. Doing nothing is then feasible, and optimal but for the arcs that are new.

#include "core/transport/network.h"

#include <algorithm>
#include <limits>
#include <numeric>
#include <stdexcept>
#include <utility>

namespace barylab {
namespace {

thread_local const Checkpoint* pivotCheckpoint = nullptr;

/// A whole amount of flow. LEMON has no way to interrupt a run, but it is a template over this
/// type, and asks once in each pivot whether the amount to push is above zero.
template <class Whole>
struct Amount {
  Whole value;

  // NOLINTNEXTLINE(google-explicit-constructor): LEMON converts from integers
  constexpr Amount(Whole amount = 0) : value(amount) {}
  void operator+=(Amount other) { value += other.value; }
  void operator-=(Amount other) { value -= other.value; }
  Amount operator-() const { return -value; }
  friend Amount operator+(Amount a, Amount b) { return a.value + b.value; }
  friend Amount operator-(Amount a, Amount b) { return a.value - b.value; }
  friend Amount operator*(Amount a, Amount b) { return a.value * b.value; }
  friend auto operator<=>(Amount a, Amount b) = default;

  bool operator>(int other) const {
    thread_local unsigned calls = 0;
    if (++calls % 128 == 0 && *pivotCheckpoint) (*pivotCheckpoint)();
    return value > other;
  }
};

}  // namespace
}  // namespace barylab

template <class Whole>
struct std::numeric_limits<barylab::Amount<Whole>> : std::numeric_limits<Whole> {};

#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>

namespace barylab {
namespace {

using Graph = lemon::StaticDigraph;

/// A vector as a LEMON map of nodes or arcs.
template <class Whole>
struct ByIndex {
  const std::vector<Whole>& values;

  template <class Key>
  Whole operator[](Key key) const {
    return values[Graph::index(key)];
  }
};

}  // namespace

template <class Whole>
Network<Whole>::Network(std::span<const Whole> supplies, std::span<const Whole> demands,
                        std::vector<Whole> potentials)
    : sources_(static_cast<int>(supplies.size())),
      unsent_(supplies.begin(), supplies.end()),
      potentials_(std::move(potentials)) {
  for (const Whole demand : demands) unsent_.push_back(-demand);
}

template <class Whole>
void Network<Whole>::add(std::vector<Arc> arcs) {
  // A stable counting sort, so that of two equal arcs the older, which has the flow, comes first.
  arcs_.insert(arcs_.end(), arcs.begin(), arcs.end());
  std::vector<int> next(sources_ + 1);
  for (const Arc& arc : arcs_) ++next[arc.source + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  arcs.resize(arcs_.size());
  for (const Arc& arc : arcs_) arcs[next[arc.source]++] = arc;

  std::vector<int> lastSource(potentials_.size() - sources_, -1);
  arcs_.clear();
  for (const Arc& arc : arcs) {
    if (std::exchange(lastSource[arc.target], arc.source) != arc.source) arcs_.push_back(arc);
  }
}

template <class Whole>
void Network<Whole>::optimise(const Checkpoint& checkpoint) {
  const int forward = static_cast<int>(arcs_.size());
  std::vector<std::pair<int, int>> ends;
  std::vector<Whole> costs;
  std::vector<Whole> capacities(forward, std::numeric_limits<Whole>::max());
  std::vector<int> used;
  for (int k = 0; k < forward; ++k) {
    ends.emplace_back(arcs_[k].source, sources_ + arcs_[k].target);
    costs.push_back(reducedCost(arcs_[k]));
    if (arcs_[k].flow > 0) used.push_back(k);
  }
  std::ranges::stable_sort(used, {}, [&](int k) { return arcs_[k].target; });
  for (const int k : used) {
    ends.emplace_back(sources_ + arcs_[k].target, arcs_[k].source);
    costs.push_back(-costs[k]);
    capacities.push_back(arcs_[k].flow);
  }

  Graph graph;
  graph.build(static_cast<int>(potentials_.size()), ends.begin(), ends.end());
  pivotCheckpoint = &checkpoint;
  lemon::NetworkSimplex<Graph, Amount<Whole>, Whole> simplex(graph);
  simplex.costMap(ByIndex<Whole>{costs})
      .upperMap(ByIndex<Whole>{capacities})
      .supplyMap(ByIndex<Whole>{unsent_});
  if (simplex.run() != decltype(simplex)::OPTIMAL)
    throw std::logic_error("the network simplex found no flow");

  std::ranges::fill(unsent_, 0);
  for (int k = 0; k < forward; ++k) arcs_[k].flow += simplex.flow(Graph::arc(k)).value;
  for (int k = 0; k < std::ssize(used); ++k)
    arcs_[used[k]].flow -= simplex.flow(Graph::arc(forward + k)).value;
  for (int node = 0; node < std::ssize(potentials_); ++node) {
    const Whole change = simplex.potential(Graph::node(node)) - simplex.potential(Graph::node(0));
    potentials_[node] += node < sources_ ? -change : change;
  }
}

template class Network<std::int64_t>;
template class Network<Int128>;

}  // namespace barylab
