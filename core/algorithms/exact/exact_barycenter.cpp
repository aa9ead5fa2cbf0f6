// The optimum over all measures, by column generation on the multi-marginal program (Altschuler and
// Boix-Adserà 2021). The duals that are priced are smoothed towards the best so far (Wentges 1997).

#include "core/algorithms/exact/exact_barycenter.h"

#include <cmath>

#include "core/algorithms/averaging/gluing.h"
#include "core/algorithms/exact/master.h"
#include "core/algorithms/exact/pricing.h"
#include "core/algorithms/registry.h"
#include "core/error.h"
#include "core/parallel.h"
#include "core/solve/run.h"
#include "core/transport/score.h"

namespace barylab {
namespace exact {
namespace {

/// Ends an inner solve when the outer one must.
class Follower : public Observer {
 public:
  explicit Follower(const Run& run) : run_(run) {}
  bool stopRequested() const override { return run_.interrupted(); }

 private:
  const Run& run_;
};

/// The best coupling and the best duals so far, and so the two bounds.
class Proof {
 public:
  Proof(const Marginals& inputs, double tolerance) : inputs_(inputs), tolerance_(tolerance) {}

  void offer(Coupling nearly) {
    Coupling coupling = inputs_.repaired(std::move(nearly));
    const double cost = inputs_.cost(coupling);
    if (cost < upper_) upper_ = cost, coupling_ = std::move(coupling);
  }

  void offer(const PerAtom& duals, double leastReducedCost) {
    const double bound = inputs_.value(duals) + leastReducedCost;
    if (bound > lower_) lower_ = bound, duals_ = duals;
  }

  /// Against what shapes, and not places, add to the objective.
  bool tight() const {
    return upper_ - lower() <= tolerance_ * (lower() + 1e-6 * inputs_.offset());
  }
  bool holds() const { return upper_ - lower() <= tolerance_ * (lower() + inputs_.offset()); }
  /// `ahead` also asks for the tuples whose reduced cost is within the gap, which saves rounds.
  /// Only a `thorough` search that finds nothing shows that there is nothing.
  Goal goal(bool ahead, bool thorough) const {
    const double gap = upper_ - lower();
    return {ahead ? 1.5 * gap : 0, std::max(tolerance_ * lower() / 4, thorough ? 0 : 0.03 * gap)};
  }

  Record record() const {
    const auto widened = [&](double value, double sign) {
      return std::pow(std::max(0.0, std::sqrt(value + inputs_.offset()) + sign * inputs_.blur()),
                      2);
    };
    const double low = widened(lower(), -1) * (1 - 1e-14);
    const double high = widened(upper_, 1) * (1 + 1e-12);
    return {.error = low > 0 ? std::optional(high / low - 1) : std::nullopt,
            .lowerBound = low,
            .upperBound = high};
  }

  const Coupling& coupling() const { return coupling_; }
  const PerAtom& duals() const { return duals_; }
  Cloud barycenter() const { return inputs_.barycenter(coupling_); }

 private:
  double lower() const { return std::max(lower_, 0.0); }

  const Marginals& inputs_;
  double tolerance_;
  double lower_ = -HUGE_VAL;
  double upper_ = HUGE_VAL;
  Coupling coupling_;
  PerAtom duals_;
};

/// A tuple's cost is Σ λᵢ λⱼ |yᵢ − yⱼ|² over its pairs, so the pairs' potentials add up to feasible
/// duals.
PerAtom dualsOfPairs(const Marginals& inputs, const Run& run) {
  const int count = inputs.size();
  std::vector<Transport> pairs(static_cast<std::size_t>(count) * count);
  parallelFor(count * count, [&](int k) {
    if (k / count >= k % count) return;
    pairs[k] = exactTransport(inputs.cloud(k / count), inputs.cloud(k % count),
                              {.checkpoint = [&] { run.checkpoint(); }});
    pairs[k].plan = {};
  });
  PerAtom duals;
  for (int i = 0; i < count; ++i) {
    std::vector<double>& own = duals.emplace_back(inputs.cloud(i).size());
    for (int j = 0; j < count; ++j) {
      const auto& potential =
          i < j ? pairs[i * count + j].sourcePotential : pairs[j * count + i].targetPotential;
      for (std::size_t k = 0; k < potential.size(); ++k)
        own[k] += inputs.weight(i) * inputs.weight(j) * potential[k];
    }
  }
  return duals;
}

/// The tuples that the optimal plans from `candidate` make.
Coupling glued(const Marginals& inputs, const std::vector<Measure>& measures,
               const Weights& weights, const Measure& candidate, const Run& run) {
  const Score scored =
      score(candidate, measures, weights, {.checkpoint = [&] { run.checkpoint(); }});
  std::vector<averaging::Destination> destinations;
  destinations.reserve(inputs.size());
  for (int i = 0; i < inputs.size(); ++i)
    destinations.push_back({weights[i], &scored.transports[i].plan, &inputs.cloud(i)});
  std::vector<Plan> plans;
  Coupling coupling{.masses = averaging::splitAtoms(scored.atoms, destinations, plans).masses};
  coupling.tuples.resize(coupling.masses.size());
  for (const Plan& plan : plans) {
    for (const Move& move : plan) coupling.tuples[move.source].push_back(move.target);
  }
  return coupling;
}

/// Finds tuples that lower the objective, if there are any, and raises the lower bound on the way.
bool addColumns(const Marginals& inputs, Master& master, Proof& proof, const Run& run) {
  const PerAtom current = master.duals();
  bool useful = false;
  int pass = 0;
  for (const double trust : {0.4, 0.7, 0.3, 0.0}) {
    PerAtom mixed = current;
    for (std::size_t i = 0; i < mixed.size(); ++i) {
      for (std::size_t j = 0; j < mixed[i].size(); ++j)
        mixed[i][j] = std::lerp(current[i][j], proof.duals()[i][j], trust);
    }
    const Priced priced =
        price(inputs, mixed, proof.goal(pass == 0, trust == 0), [&] { run.checkpoint(); });
    proof.offer(mixed, priced.least);
    useful = master.add(priced.tuples) || useful;
    if ((pass++ > 0 && useful) || proof.tight()) break;
  }
  return useful;
}

class ExactSolver : public CopyableSolver<ExactSolver> {
 public:
  ExactSolver(Problem problem, Options options)
      : CopyableSolver(std::move(problem), std::move(options)) {}

 private:
  Result iterate(const Weights& weights, Run& run) override {
    const std::vector<int> active = activeInputs(weights);
    requirePractical(weights);
    std::vector<Cloud> clouds;
    Weights shares;
    for (const int i : active) {
      clouds.push_back(problem().inputs[i].atoms());
      shares.push_back(weights[i]);
    }
    const Marginals inputs(clouds, shares);
    Proof proof(inputs, options().get<double>("tolerance"));
    if (active == lastActive_) {
      proof.offer(last_);
    } else {
      const std::vector<Measure> measures(clouds.begin(), clouds.end());
      Follower follower(run);
      const Result start =
          makeSolver("refined", {measures}, {.values = {{"tolerance", 2e-4}, {"budget", 1e6}}})
              ->solve(shares, follower);
      run.checkpoint();
      run.preview([&] { return start.barycenter; });
      proof.offer(glued(inputs, measures, shares, start.barycenter, run));
    }

    bool stalled = false;
    try {
      stalled = close(inputs, proof, run);
    } catch (const Interrupted&) {
      run.step(proof.record(), [&] { return Measure(proof.barycenter()); });
    }
    lastActive_ = active;
    last_ = proof.coupling();
    if (stalled && !proof.holds())
      return run.finishStalled(proof.barycenter(),
                               "Rounding keeps the bounds apart, though both hold. Raise the "
                               "tolerance, or leave out points that lie very far from the rest.");
    return run.finish(proof.barycenter(), proof.holds(), "raise the tolerance");
  }

  /// Brings the bounds together until a limit. Returns whether they would get no nearer.
  static bool close(const Marginals& inputs, Proof& proof, Run& run) {
    const auto more = [&] {
      return run.step(proof.record(), [&] { return Measure(proof.barycenter()); }) &&
             !proof.tight();
    };
    const PerAtom duals = dualsOfPairs(inputs, run);
    proof.offer(duals, 0);
    if (!more()) return false;
    if (inputs.dimension() > 3) return true;

    Master master(inputs, proof.coupling());
    for (bool useful = true; useful;) {
      master.solve(run);
      proof.offer(master.solution());
      useful = addColumns(inputs, master, proof, run);
      if (!more()) return false;
    }
    return true;
  }

  void requirePractical(const Weights& weights) const {
    const double seconds = estimatedSeconds(problem(), weights);
    if (std::isinf(seconds))
      throw Unsuitable("refined",
                       "algorithm: exact takes three or more inputs in at most three dimensions. "
                       "Use 'refined'.");
    if (seconds > options().get<double>("budget"))
      throw Unsuitable("refined", "algorithm: exact would take about ", describeDuration(seconds),
                       " here. Use 'refined', choose fewer or smaller inputs, or raise 'budget'.");
  }

  std::vector<int> lastActive_;
  Coupling last_;
};

}  // namespace

double estimatedSeconds(const Problem& problem, const Weights& weights) {
  const std::vector<int> active = activeInputs(weights);
  const auto count = static_cast<double>(active.size());
  const int dimension = problem.inputs[0].dimension();
  double atoms = 0;
  for (const int i : active) atoms += problem.inputs[i].atomCount();
  const double plans = count * count * transportSeconds(atoms / count, atoms / count, dimension, 2);
  // There the pairs' plans fit together, and are the proof.
  if (count <= 2 || dimension == 1) return plans;
  if (dimension > 3) return HUGE_VAL;
  // Fitted to the benchmark's rows. The simplex method's bases fill in as the inputs grow in
  // number.
  const double filling =
      std::min(std::exp((count - 10) / 4), std::max(1.0, std::pow(count / 10, 4)));
  return plans + 3 * std::pow(atoms / 1700, 2) * filling * (dimension == 3 ? 10 : 1);
}

}  // namespace exact

Algorithm exactAlgorithm() {
  Parameter budget = averaging::budgetParameter();
  budget.help =
      "A problem that is estimated to take more seconds than this is refused before it starts.";
  budget.fallback = 60.0;
  return {.id = "exact",
          .name = "Exact",
          .family = "Free support",
          .description =
              "The optimum over all measures, with its proof. Both bounds hold in every round, so "
              "it can be stopped early.",
          .reference = "Altschuler and Boix-Adserà 2021",
          .kinds = {MeasureKind::Image, MeasureKind::Cloud},
          .parameters = {toleranceParameter(1e-6,
                                            "The run has converged when the objective is proven to "
                                            "be within this share of the optimum."),
                         iterationsParameter(1000), budget},
          .errorName = "Proven gap",
          .make = construct<exact::ExactSolver>};
}

}  // namespace barylab
