// The pairwise barycenter, then the fixed-point iteration ν ← G(ν) of Lindheim's section 3.1.

#include "core/algorithms/averaging/gluing.h"
#include "core/solve/run.h"
#include "core/transport/score.h"

namespace barylab {
namespace {

using averaging::Averaged;
using averaging::Destination;

class RefinedSolver : public CopyableSolver<RefinedSolver> {
 public:
  RefinedSolver(Problem problem, Options options)
      : CopyableSolver(std::move(problem), std::move(options)),
        alignment_(this->problem(), this->options()) {}

 private:
  Result iterate(const Weights& weights, Run& run) override {
    const std::vector<int> active = activeInputs(weights);
    const double tolerance = options().get<double>("tolerance");
    Averaged current = alignment_.fromAll(weights, run);
    if (active.size() == 2) current = alongThePlan(active[0], active[1], weights, run);
    const double lowerBound = alignment_.table().lowerBound(weights);
    const auto report = [&](Record record) {
      record.lowerBound = std::min(lowerBound, current.cost);
      record.upperBound = current.cost;
      return run.step(record, [&] { return Measure(current.barycenter); });
    };

    bool converged = active.size() <= 2 || current.cost <= lowerBound * (1 + tolerance);
    bool more = report({});
    int inputAtoms = 0;
    for (const int i : active) inputAtoms += alignment_.table().atoms(i).size();
    Score last;
    try {
      for (bool stalled = false; more && !converged;) {
        last = score(current.barycenter, problem().inputs, weights,
                     {alignment_.power(), last.transports.empty() ? nullptr : &last,
                      [&] { run.checkpoint(); }});
        std::vector<Destination> destinations;
        destinations.reserve(active.size());
        for (const int i : active)
          destinations.push_back(
              {weights[i], &last.transports[i].plan, &alignment_.table().atoms(i)});
        // G cannot split an atom, and so stalls above the optimum. Splitting too early, or without
        // end, would only make the transports slower.
        const bool split = stalled && last.atoms.size() < 2 * inputAtoms;
        const double before = current.cost;
        current = step(last.atoms, destinations, split, run);
        const double gain = before > 0 ? std::max(0.0, 1 - current.cost / before) : 0;
        converged = gain <= tolerance && stalled;
        stalled = gain <= 3 * tolerance;
        more = report({.error = gain, .objective = last.objective});
      }
    } catch (const Interrupted&) {  // NOLINT(bugprone-empty-catch): the last iterate stands
    }
    return run.finish(std::move(current.barycenter), converged, "raise the tolerance");
  }

  Averaged step(const Cloud& atoms, std::vector<Destination> destinations, bool split,
                const Run& run) const {
    std::vector<Plan> plans;
    const Cloud parts = split ? averaging::splitAtoms(atoms, destinations, plans) : atoms;
    for (std::size_t i = 0; i < plans.size(); ++i) destinations[i].plan = &plans[i];
    return averaging::moveAtoms(parts, destinations, alignment_.power(), alignment_.accuracy(),
                                run);
  }

  /// For two inputs, one atom for each entry of their plan is the exact barycenter.
  Averaged alongThePlan(int i, int j, const Weights& weights, const Run& run) const {
    const PlanTable& table = alignment_.table();
    const Cloud& atoms = table.atoms(i);
    Plan stay(atoms.size());
    for (int k = 0; k < atoms.size(); ++k) stay[k] = {k, k, atoms.masses[k]};
    return step(
        atoms, {{weights[i], &stay, &atoms}, {weights[j], &table.link(i, j).plan, &table.atoms(j)}},
        true, run);
  }

  averaging::Alignment alignment_;
};

}  // namespace

Algorithm refinedAlgorithm() {
  return {
      .id = "refined",
      .name = "Refined",
      .family = "Free support",
      .description =
          "Starts from the pairwise barycenter, then transports and averages again until the "
          "objective stops falling.",
      .reference = "von Lindheim 2023, section 3.1; Álvarez-Esteban et al. 2016",
      .kinds = {MeasureKind::Image, MeasureKind::Cloud},
      .parameters =
          {powerParameter(),
           toleranceParameter(
               2e-5,
               "The run has converged when a step lowers the objective by less than this share."),
           iterationsParameter(100), averaging::accuracyParameter(), averaging::budgetParameter()},
      .errorName = "Gain in a step",
      .make = construct<RefinedSolver>};
}

}  // namespace barylab
