// Moves one pair of points towards another, and measures each step exactly.
#include <barylab/barylab.h>

#include <iostream>

int main() {
  using namespace barylab;
  const Cloud left{.dimension = 2, .coordinates = {0, 0, 0, 1}, .masses = {1, 1}};
  const Cloud right{.dimension = 2, .coordinates = {4, 0, 4, 1}, .masses = {1, 1}};
  const Problem problem{.inputs = {left, right}};
  try {
    std::cout << "squared distance " << exactTransport(left, right).cost << "\n";

    // The solver keeps its plans, so only the first solve computes any.
    const auto solver = makeSolver("pairwise", problem, {.values = {{"p", 2}}});
    for (const double share : {0.25, 0.5}) {
      const Weights weights = {1 - share, share};
      const Result result = solver->solve(weights);
      std::cout << nameOf(result.status) << " at x = " << result.barycenter.atoms().point(0)[0]
                << ", objective " << score(result.barycenter, problem.inputs, weights).objective
                << "\n";
    }
  } catch (const InputError& error) {
    std::cerr << error.what() << "\n";
    return 2;
  }
}
