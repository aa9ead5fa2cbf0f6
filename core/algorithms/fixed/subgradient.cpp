// Cuturi and Doucet's algorithm 1: accelerated mirror descent on the masses.

#include "core/algorithms/fixed/mass_descent.h"
#include "core/solve/run.h"

namespace barylab {
namespace {

std::optional<double> smoothing(const Problem& problem, const Options& options) {
  if (options.get<std::string>("duals") == "exact" || powerOf(options) == 1) return std::nullopt;
  return options.find<double>("epsilon").value_or(defaultEpsilon(problem) * 0.15);
}

class SubgradientSolver : public CopyableSolver<SubgradientSolver> {
 public:
  SubgradientSolver(Problem problem, Options options)
      : CopyableSolver(std::move(problem), std::move(options)),
        support_(this->options().get<double>("entropy") > 0
                     ? fixed::Support::whole(this->problem())
                     : fixed::Support::hull(this->problem())),
        epsilon_(smoothing(this->problem(), this->options())),
        gradient_(this->problem(), powerOf(this->options()), epsilon_) {}

 private:
  Result iterate(const Weights& weights, Run& run) override {
    if (epsilon_) run.chose("epsilon", *epsilon_);
    fixed::noteNormalised(problem(), run);
    const double floor = options().get<double>("entropy") * std::log(support_.size());
    const double tolerance = options().get<double>("tolerance");
    const double usualStep = fixed::MassDescent::stepFor(support_, powerOf(options()));
    const double step = options().find<double>("step").value_or(usualStep);
    run.chose("step", step);

    fixed::MassDescent descent(std::vector<double>(support_.size(), 1.0 / support_.size()), step,
                               floor);
    std::vector<double> lows;  // the least objective after each iteration
    bool converged = false;
    try {
      for (bool more = true; more && !converged;) {
        const std::vector<double> masses = descent.probe();
        const auto evaluation = gradient_.at(support_, masses, weights, [&] { run.checkpoint(); });
        descent.advance(evaluation);
        lows.push_back(descent.least());

        constexpr std::size_t kWindow = 25;
        const double gain =
            lows[lows.size() - 1 - std::min(kWindow, lows.size() - 1)] - lows.back();
        const double size =
            std::max({std::abs(lows.back()), epsilon_.value_or(0), 1e-4 / usualStep});
        converged = lows.size() > kWindow && gain <= tolerance * size;
        Record record{.error = lows.size() > 1 ? std::optional(gain / size) : std::nullopt,
                      .objective = evaluation.objective};
        if (!epsilon_) record.upperBound = lows.back();
        more = run.step(record, [&] { return support_.measureOf(masses); });
      }
    } catch (const Interrupted&) {
      if (lows.empty()) throw;
    }
    return run.finish(support_.measureOf(descent.best()), converged, "raise the tolerance");
  }

  fixed::Support support_;
  std::optional<double> epsilon_;
  fixed::MassGradient gradient_;
};

}  // namespace

Algorithm subgradientAlgorithm() {
  Parameter epsilon = epsilonParameter("For smoothed duals.");
  return fixed::fixedSupportAlgorithm(
      {.id = "subgradient",
       .name = "Subgradient",
       .description = "Moves the masses down the gradient, which is the mean of the transport "
                      "problems' dual potentials.",
       .reference = "Cuturi and Doucet 2014, algorithms 1 and 3",
       .parameters =
           {{.key = "duals",
             .label = "Duals",
             .help = "Smoothed duals come from Sinkhorn's iteration, and blur the result by ε. "
                     "Exact ones come from the network simplex, and are always used for p = 1.",
             .type = Parameter::Type::Choice,
             .fallback = std::string("smoothed"),
             .choices = {{"smoothed", "Smoothed"}, {"exact", "Exact"}}},
            epsilon,
            {.key = "entropy",
             .label = "Entropy floor",
             .help = "The barycenter's entropy is kept above this share of the largest, which is "
                     "that of even masses.",
             .fallback = 0.0,
             .range = {0, 1}},
            {.key = "step",
             .label = "First step t₀",
             .help = "Per unit of cost. It is halved whenever five iterations bring no gain.",
             .range = {1e-30, 1e30},
             .slider = Parameter::Range{0.1, 1e4},
             .logarithmic = true,
             .advanced = true},
            toleranceParameter(1e-3,
                               "The run has converged when 25 iterations lower the objective by "
                               "less than this share."),
            advanced(powerParameter()),
            iterationsParameter(2000)},
       .errorName = "Gain in 25 steps",
       .make = construct<SubgradientSolver>});
}

}  // namespace barylab
