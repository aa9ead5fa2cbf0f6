#include "core/solve/solver.h"

#include "core/parallel.h"
#include "core/solve/run.h"

namespace barylab {

Solver::Solver(Problem problem, Options options)
    : problem_(std::make_shared<const Problem>(std::move(problem))), options_(std::move(options)) {}

Result Solver::solve(std::span<const double> weights) {
  Observer nobody;
  return solve(weights, nobody);
}

Result Solver::solve(std::span<const double> weights, Observer& observer) {
  const Weights lambda = normalisedWeights(weights, problem_->size());
  Run run(options_, observer);
  try {
    Result result;
    withTeam([&] { result = iterate(lambda, run); });
    return result;
  } catch (const Interrupted&) {
    return run.finish({}, false);
  }
}

}  // namespace barylab
