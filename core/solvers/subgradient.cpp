// Cuturi and Doucet's algorithm 1: accelerated mirror descent on the masses.

#include <numeric>

#include "core/error.h"
#include "core/solvers/fixed/mass_gradient.h"
#include "core/solvers/run.h"

namespace barylab {
namespace {

using Masses = std::vector<double>;

/// exp(sharpness × logs), scaled to sum to 1 and kept above zero.
Masses fromLogs(std::span<const double> logs, double sharpness) {
  const double top = std::ranges::max(logs);
  Masses masses(logs.size());
  std::ranges::transform(logs, masses.begin(), [&](double value) {
    return std::exp(std::max(sharpness * (value - top), -60.0));
  });
  normalise(masses);
  return masses;
}

double entropyOf(const Masses& masses) {
  return -std::transform_reduce(masses.begin(), masses.end(), 0.0, std::plus(),
                                [](double mass) { return mass * std::log(mass); });
}

/// The proximal step in the Kullback–Leibler divergence onto {entropy ≥ floor}: multiply by
/// exp(−step × gradient), then flatten by a power until the entropy is enough.
Masses mirrorStep(const Masses& from, std::span<const double> gradient, double step, double floor) {
  Masses logs(from.size());
  for (std::size_t r = 0; r < from.size(); ++r) logs[r] = std::log(from[r]) - step * gradient[r];
  if (Masses free = fromLogs(logs, 1); floor <= 0 || entropyOf(free) >= floor) return free;
  double low = 0;
  double high = 1;
  for (int halving = 0; halving < 30; ++halving) {
    const double middle = (low + high) / 2;
    (entropyOf(fromLogs(logs, middle)) >= floor ? low : high) = middle;
  }
  return fromLogs(logs, low);
}

Masses mixed(const Masses& a, const Masses& b, double shareOfB) {
  Masses result(a.size());
  for (std::size_t r = 0; r < a.size(); ++r) result[r] = (1 - shareOfB) * a[r] + shareOfB * b[r];
  return result;
}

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
    Masses hat(support_.size(), 1.0 / support_.size());
    const double scale = std::pow(totalVariance(support_.cloudOf(hat)), powerOf(options()) / 2.0);
    double step = options().find<double>("step").value_or(scale > 0 ? 1 / scale : 1);
    run.chose("step", step);

    Masses tilde = hat;
    Masses best;
    std::vector<double> lows;  // the least objective after each iteration
    bool converged = false;
    try {
      for (int t = 1, failures = 0; !converged; ++t) {
        const double beta = (t + 1) / 2.0;
        const Masses a = mixed(hat, tilde, 1 / beta);
        const auto [objective, gradient] =
            gradient_.at(support_, a, weights, [&] { run.checkpoint(); });
        const bool better = lows.empty() || objective < lows.back();
        if (better) best = a;
        lows.push_back(better ? objective : lows.back());
        tilde = mirrorStep(tilde, gradient, step * beta, floor);
        hat = mixed(hat, tilde, 1 / beta);

        // The steps grow, so on a function with kinks they must be too long in the end. Then begin
        // again from the best iterate, with shorter ones.
        failures = better ? 0 : failures + 1;
        if (failures >= 5) {
          hat = tilde = best;
          step *= 0.5;
          t = failures = 0;
        }
        constexpr std::size_t kWindow = 25;
        const double gain =
            lows[lows.size() - 1 - std::min(kWindow, lows.size() - 1)] - lows.back();
        const double size =
            std::max({std::abs(lows.back()), epsilon_.value_or(0), 1e-4 * scale, 1e-300});
        converged = lows.size() > kWindow && gain <= tolerance * size;
        Record record{.error = lows.size() > 1 ? std::optional(gain / size) : std::nullopt,
                      .objective = objective};
        if (!epsilon_) record.upperBound = lows.back();
        if (!run.step(record, [&] { return support_.measureOf(a); })) break;
      }
    } catch (const Interrupted&) {
      if (best.empty()) throw;
    }
    return run.finish(support_.measureOf(best), converged, "raise the tolerance");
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
