#include "core/transport/network.h"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <utility>

namespace barylab {
namespace {

/// By node: the sources times `sign`, and the targets times its opposite.
template <class Whole>
std::vector<Whole> signedByNode(std::span<const Whole> sources, std::span<const Whole> targets,
                                int sign) {
  std::vector<Whole> values;
  values.reserve(sources.size() + targets.size());
  for (const Whole value : sources) values.push_back(sign * value);
  for (const Whole value : targets) values.push_back(-sign * value);
  return values;
}

}  // namespace

template <class Whole>
Network<Whole>::Network(std::span<const Whole> supplies, std::span<const Whole> demands,
                        std::vector<Whole> potentials)
    : sources_(static_cast<int>(supplies.size())),
      potentials_(std::move(potentials)),
      basis_(signedByNode(supplies, demands, 1),
             signedByNode<Whole>(std::span(potentials_).first(sources_),
                                 std::span(potentials_).subspan(sources_), -1)) {}

template <class Whole>
void Network<Whole>::add(const std::vector<Arc>& arcs) {
  // A counting sort by source brings equal arcs together.
  std::vector<int> next(sources_ + 1);
  for (const Arc& arc : arcs) ++next[arc.source + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<Arc> sorted(arcs.size());
  for (const Arc& arc : arcs) sorted[next[arc.source]++] = arc;
  std::vector<int> lastSource(potentials_.size() - sources_, -1);
  std::erase_if(sorted, [&](const Arc& arc) {
    return std::exchange(lastSource[arc.target], arc.source) == arc.source;
  });
  // Dealt out, so that a block of the search sees many sources.
  const std::size_t stride = std::max<std::size_t>(3, sorted.size() / potentials_.size());
  arcs_.reserve(arcs_.size() + sorted.size());
  for (std::size_t first = 0; first < stride; ++first) {
    for (std::size_t k = first; k < sorted.size(); k += stride) arcs_.push_back(sorted[k]);
  }
}

template <class Whole>
void Network<Whole>::optimise(const Checkpoint& checkpoint) {
  // Block search: the best arc of the next block that has any enters.
  const int count = static_cast<int>(arcs_.size());
  const int block = std::max(10, static_cast<int>(2 * std::sqrt(count)));
  unsigned pivots = 0;
  for (int first = 0, clean = 0; clean < count;) {
    const int last = std::min(first + block, count);
    Whole least = 0;
    int best = 0;
    for (int k = first; k < last; ++k) {
      const Arc& arc = arcs_[k];
      const Whole reduced = arc.cost - basis_.charge(arc.source, sources_ + arc.target);
      best = reduced < least ? k : best;
      least = std::min(least, reduced);
    }
    clean = least < 0 ? 0 : clean + last - first;
    first = last < count ? last : 0;
    if (least == 0) continue;
    basis_.pivot(arcs_[best].source, sources_ + arcs_[best].target, least);
    if (++pivots % 256 == 0 && checkpoint) checkpoint();
  }

  for (int node = 0; node < basis_.root(); ++node) {
    if (basis_.node(node).parent == basis_.root() && basis_.node(node).flow > 0)
      throw std::logic_error("the network simplex found no flow");
    potentials_[node] = node < sources_ ? basis_.charge(node, 0) : basis_.charge(0, node);
  }
}

template <class Whole>
auto Network<Whole>::flows() const -> std::vector<Flow> {
  std::vector<Flow> found;
  for (int index = 0; index < basis_.root(); ++index) {
    const auto& node = basis_.node(index);
    if (node.flow == 0) continue;
    found.push_back(
        {std::min(index, node.parent), std::max(index, node.parent) - sources_, node.flow});
  }
  return found;
}

template class Network<std::int64_t>;
template class Network<Int128>;

}  // namespace barylab
