#include "core/solvers/weight_grid.h"

#include <atomic>

#include "core/error.h"
#include "core/parallel.h"
#include "core/solvers/run.h"

namespace barylab {
namespace {

/// Passes on the stop request alone. The iterations of many solves at once mean nothing.
class StopOnly : public Observer {
 public:
  StopOnly(Observer& outer, bool preparation) : outer_(outer), preparation_(preparation) {}
  void onPreparing(std::string_view what, int done, int total) override {
    if (preparation_) outer_.onPreparing(what, done, total);
  }
  bool stopRequested() const override { return outer_.stopRequested(); }

 private:
  Observer& outer_;
  bool preparation_;
};

}  // namespace

WeightGrid::WeightGrid(int inputs, int steps)
    : rows(inputs == 2 ? 1 : steps), columns(steps), triangular(inputs == 3) {
  if (inputs < 2 || inputs > 4)
    throw InputError("inputs: a grid needs two, three or four, not ", inputs);
  if (steps < 2 || steps > kMostSteps)
    throw InputError("steps: must be from 2 to ", kMostSteps, ", not ", steps);
  const double last = steps - 1;
  for (int row = 0; row < rows; ++row) {
    const int length = triangular ? row + 1 : columns;
    for (int k = 0; k < length; ++k) {
      const int column = row % 2 == 0 ? k : length - 1 - k;
      cells.push_back({row, column,
                       inputs == 2  ? Weights{1 - column / last, column / last}
                       : triangular ? Weights{1 - row / last, column / last, (row - column) / last}
                                    : bilinearWeights(column / last, row / last)});
    }
  }
}

void solveAlong(Solver& solver, std::span<const Weights> weights, Observer& observer,
                const std::function<void(int, Result)>& done) {
  const int count = static_cast<int>(weights.size());
  std::atomic<int> finished = 0;
  const auto solveOne = [&](Solver& own, int index, bool first) {
    StopOnly quiet(observer, first);
    Result result = own.solve(weights[index], quiet);
    if (result.barycenter.empty() || observer.stopRequested()) throw Interrupted();
    done(index, std::move(result));
    observer.onPreparing("Barycenters", ++finished, count);
  };
  // The middle one goes first, with all threads, and prepares what the others share. The runs then
  // lead outwards from it.
  const int middle = count / 2;
  solveOne(solver, middle, true);
  const int runsEachWay = (threadCount() + 1) / 2;
  parallelFor(2 * runsEachWay, [&](int run) {
    const int direction = run % 2 == 0 ? -1 : 1;
    const int length = direction < 0 ? middle : count - 1 - middle;
    const auto own = solver.clone();
    for (int k = length * (run / 2) / runsEachWay; k < length * (run / 2 + 1) / runsEachWay; ++k) {
      solveOne(*own, middle + direction * (k + 1), false);
    }
  });
}

void solveGrid(Solver& solver, const WeightGrid& grid, Observer& observer,
               const std::function<void(int, Result)>& done) {
  std::vector<Weights> weights;
  weights.reserve(grid.cells.size());
  for (const auto& cell : grid.cells) weights.push_back(cell.weights);
  solveAlong(solver, weights, observer, done);
}

Result combined(std::span<const Result> results) {
  const Result& middle = results[results.size() / 2];
  Result total{.parameters = middle.parameters, .notes = middle.notes};
  for (const Result& result : results) {
    total.iterations += result.iterations;
    if (result.status == Status::Converged) continue;
    total.status = result.status;
    total.advice = result.advice;
  }
  return total;
}

}  // namespace barylab
