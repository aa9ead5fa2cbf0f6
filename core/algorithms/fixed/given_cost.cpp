#include "core/algorithms/fixed/given_cost.h"

#include <ClpSimplex.hpp>

#include <cmath>

#include "core/algorithms/clp.h"
#include "core/algorithms/fixed/support.h"
#include "core/error.h"
#include "core/limits.h"
#include "core/parallel.h"
#include "core/transport/matrix_transport.h"

namespace barylab::fixed {

CostBounds::CostBounds(const Problem& problem, const Weights& weights) : problem_(problem) {
  for (const int i : activeInputs(weights)) {
    Marginal& input = inputs_.emplace_back(Marginal{weights[i], problem.inputs[i].masses()});
    for (int bin = 0; bin < problem.cost->size; ++bin) {
      if (input.given[bin] > 0) input.bins.push_back(bin), input.masses.push_back(input.given[bin]);
    }
    normalise(input.masses);
  }
  const auto heaviest = std::ranges::max_element(inputs_, {}, &Marginal::weight)->given;
  offerMasses({heaviest.begin(), heaviest.end()});
}

double CostBounds::entries() const {
  double count = 0;
  for (const Marginal& input : inputs_)
    count += static_cast<double>(input.bins.size()) * problem_.cost->size;
  return count;
}

void CostBounds::offerMultipliers(std::span<const double> multipliers) {
  const CostMatrix& cost = *problem_.cost;
  std::vector<double> total(cost.size);
  double bound = 0;
  for (const Marginal& input : inputs_) {
    for (std::size_t s = 0; s < input.bins.size(); ++s) {
      double least = HUGE_VAL;
      for (int r = 0; r < cost.size; ++r)
        least =
            std::min(least, input.weight * cost(input.bins[s], r) * (1 - 1e-14) + multipliers[r]);
      bound += input.masses[s] * (least - 1e-14 * std::abs(least));
    }
    for (int r = 0; r < cost.size; ++r)
      total[r] += multipliers[r] + 1e-14 * std::abs(multipliers[r]);
    multipliers = multipliers.subspan(cost.size);
  }
  lower_ = std::max(lower_, bound - std::ranges::max(total));
}

void CostBounds::offerMasses(std::vector<double> masses) {
  for (double& mass : masses) mass = std::max(mass, 0.0);
  if (!(sum(masses) > 0)) return;
  normalise(masses);
  std::vector<double> costs(inputs_.size());
  parallelFor(static_cast<int>(inputs_.size()), [&](int m) {
    costs[m] = inputs_[m].weight * matrixTransport(inputs_[m].given, masses, *problem_.cost).cost;
  });
  if (sum(costs) < upper_) upper_ = sum(costs), best_ = std::move(masses);
}

Record CostBounds::record() const {
  return {.error = lower_ > 0 ? std::optional(std::max(0.0, upper_ / lower_ - 1)) : std::nullopt,
          .lowerBound = lower_,
          .upperBound = upper_};
}

Measure CostBounds::barycenter() const {
  return Histogram{problem_.inputs[0].histogram()->places, best_};
}

namespace {

class DenseProgramSolver : public CopyableSolver<DenseProgramSolver> {
 public:
  DenseProgramSolver(Problem problem, Options options)
      : CopyableSolver(std::move(problem), std::move(options)) {}

 private:
  /// CLP's tolerances are absolute, so masses and costs are brought well above them.
  static constexpr double kMassScale = 1e5;

  Result iterate(const Weights& weights, Run& run) override {
    noteNormalised(problem(), run);
    CostBounds bounds(problem(), weights);
    if (const double most = 100.0 * options().get<int>("limit"); bounds.entries() > most)
      throw Unsuitable(
          "mam", "limit: this linear program has ", bounds.entries(),
          " variables, and with a cost matrix it may have 100 times the limit, which is ", most,
          ". The algorithm 'mam' solves the same problem to a proven gap.");
    limits::requireMemory(200 * bounds.entries(), "This linear program", "Use 'mam'.");

    // The second time the scale is that of the optimum, which the first has found.
    for (int pass = 0; pass < 3 && !bounds.within(1e-6); ++pass) {
      solveAtScale(bounds, 1e3 / *bounds.record().upperBound, run);
      if (!run.step(bounds.record(), [&] { return bounds.barycenter(); })) break;
    }
    if (run.iterations() == 0) run.step(bounds.record(), [&] { return bounds.barycenter(); });
    Result result =
        bounds.within(1e-6) || run.iterations() < 3
            ? run.finish(bounds.barycenter(), bounds.within(1e-6), "use averaged marginals")
            : run.finishStalled(bounds.barycenter(),
                                "The costs or masses span more than the simplex method resolves. "
                                "The bounds still hold.");
    result.boundIsForSupport = true;
    return result;
  }

  /// The first rows tie each plan to the barycenter, whose masses are the first columns.
  void solveAtScale(CostBounds& bounds, double costScale, const Run& run) const {
    const CostMatrix& cost = *problem().cost;
    const int count = static_cast<int>(bounds.inputs().size());
    std::vector<double> totals(static_cast<std::size_t>(count) * cost.size), costs(cost.size),
        values(totals.size(), -1);
    std::vector<int> rows;
    std::vector<CoinBigIndex> starts{0};
    for (int r = 0; r < cost.size; ++r) {
      for (int m = 0; m < count; ++m) rows.push_back(m * cost.size + r);
      starts.push_back(static_cast<CoinBigIndex>(rows.size()));
    }
    for (int m = 0; m < count; ++m) {
      const CostBounds::Marginal& input = bounds.inputs()[m];
      for (std::size_t s = 0; s < input.bins.size(); ++s) {
        for (int r = 0; r < cost.size; ++r) {
          costs.push_back(std::min(costScale * input.weight * cost(input.bins[s], r), 1e12));
          rows.insert(rows.end(), {m * cost.size + r, static_cast<int>(totals.size())});
          starts.push_back(static_cast<CoinBigIndex>(rows.size()));
        }
        totals.push_back(kMassScale * input.masses[s]);
      }
    }
    values.resize(rows.size(), 1);

    ClpSimplex simplex;
    const ClpStopHandler handler(run);
    guardedClp([&] {
      simplex.setLogLevel(0);
      simplex.loadProblem(static_cast<int>(costs.size()), static_cast<int>(totals.size()),
                          starts.data(), rows.data(), values.data(), nullptr, nullptr, costs.data(),
                          totals.data(), totals.data());
      simplex.scaling(0);
      simplex.passInEventHandler(&handler);
      simplex.dual();
    });
    std::vector<double> multipliers(simplex.dualRowSolution(),
                                    simplex.dualRowSolution() + std::ptrdiff_t{count} * cost.size);
    for (double& multiplier : multipliers) multiplier /= -costScale;
    bounds.offerMultipliers(multipliers);
    bounds.offerMasses(
        {simplex.primalColumnSolution(), simplex.primalColumnSolution() + cost.size});
  }
};

}  // namespace

std::unique_ptr<Solver> makeDenseProgram(Problem problem, Options options) {
  return std::make_unique<DenseProgramSolver>(std::move(problem), std::move(options));
}

}  // namespace barylab::fixed
