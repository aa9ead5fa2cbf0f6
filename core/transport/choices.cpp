#include "core/transport/choices.h"

#include <array>
#include <limits>
#include <optional>

#include "core/parallel.h"
#include "core/transport/c_transform.h"

namespace barylab {

std::vector<Choice> chooseSources(const Cloud& source, std::span<const double> potential, int power,
                                  const Cloud& target, const Checkpoint& checkpoint) {
  constexpr int kMostWithoutTree = 200;
  std::optional<CTransform> tree;
  if (source.size() > kMostWithoutTree) tree.emplace(source, power).setPotential(potential);
  std::vector<Choice> choices(target.size());
  parallelForRuns(target.size(), 1024, [&](int first, int last) {
    if (checkpoint) checkpoint();
    if (!tree)
      return kernels::twoCheapest(source, potential, power, target, first,
                                  std::span(choices).subspan(first, last - first));
    for (int j = first; j < last; ++j) {
      std::array<CTransform::Match, 2> best{};
      tree->cheapest(target.point(j), std::numeric_limits<double>::max(), best);
      choices[j] = {best[0].atom, best[1].atom, best[0].value, best[1].value - best[0].value};
    }
  });
  return choices;
}

}  // namespace barylab
