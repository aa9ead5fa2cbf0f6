// Mimouni et al.'s algorithm 1 on dense plans, with Halpern steps and restarts.

#include <cmath>

#include "core/algorithms/fixed/given_cost.h"
#include "core/algorithms/fixed/support.h"
#include "core/error.h"
#include "core/limits.h"
#include "core/parallel.h"
#include "core/solve/run.h"

namespace barylab::fixed {

namespace {

/// The level τ at which Σ max(w − τ, 0) = mass, by Michelot's method.
double waterLevel(std::span<const double> w, double mass) {
  double level = std::ranges::max(w) - mass;
  for (std::size_t before = 0;;) {
    double total = 0;
    std::size_t above = 0;
    for (const double value : w) {
      if (value > level) total += value, ++above;
    }
    if (above == 0 || (before > 0 && above >= before)) return level;
    level = (total - mass) / static_cast<double>(before = above);
  }
}

class DenseMarginals {
 public:
  DenseMarginals(const CostMatrix& cost, const CostBounds& bounds, double rho)
      : cost_(cost),
        inputs_(bounds.inputs()),
        bins_(cost.size),
        rho_(rho),
        barycenter_(bins_),
        shifts_(inputs_.size() * bins_) {
    for (const auto& input : inputs_) theta_.emplace_back(input.bins.size() * bins_);
    anchor_ = theta_;
    anchorShifts_ = shifts_;
  }

  double rho() const { return rho_; }
  const std::vector<double>& barycenter() const { return barycenter_; }

  std::vector<double> multipliers() const {
    std::vector<double> values = shifts_;
    for (double& value : values) value *= -rho_;
    return values;
  }

  /// A Halpern step, or the plain one if `reflection` is 1 and `pull` is 0.
  void step(double reflection, double pull) {
    parallelForIf(
        theta_.size() * theta_[0].size() > 8192, static_cast<int>(inputs_.size()), [&](int m) {
          std::vector<double> w(bins_);
          const double* shift = &shifts_[m * bins_];
          for (std::size_t s = 0; s < inputs_[m].bins.size(); ++s) {
            double* theta = &theta_[m][s * bins_];
            const double* anchor = &anchor_[m][s * bins_];
            const double* costs = &cost_.costs[inputs_[m].bins[s] * bins_];
            for (std::size_t r = 0; r < bins_; ++r)
              w[r] = theta[r] + 2 * shift[r] - inputs_[m].weight / rho_ * costs[r];
            const double level = waterLevel(w, inputs_[m].masses[s]);
            for (std::size_t r = 0; r < bins_; ++r) {
              const double next =
                  theta[r] + reflection * (std::max(w[r] - level, 0.0) - shift[r] - theta[r]);
              theta[r] = next + pull * (anchor[r] - next);
            }
          }
        });
    average();
  }

  /// Anchors the next steps here. `adapt` first moves ρ towards the ratio of how far the
  /// multipliers and the plans have come.
  void restart(bool adapt) {
    double primal = 0;
    double dual = 0;
    forEachEntry([&](std::size_t m, std::size_t entry, std::size_t bin) {
      const double shifted = shifts_[bin] - anchorShifts_[bin];
      dual += shifted * shifted;
      primal += std::pow(theta_[m][entry] - anchor_[m][entry] + shifted, 2);
    });
    const double factor =
        adapt && primal > 0 && dual > 0 ? std::clamp(std::pow(dual / primal, 0.25), 0.25, 4.0) : 1;
    forEachEntry([&](std::size_t m, std::size_t entry, std::size_t bin) {
      theta_[m][entry] += shifts_[bin] * (1 - 1 / factor);
    });
    rho_ *= factor;
    average();
    anchor_ = theta_;
    anchorShifts_ = shifts_;
  }

 private:
  template <class Visit>
  void forEachEntry(const Visit& visit) const {
    for (std::size_t m = 0; m < theta_.size(); ++m) {
      for (std::size_t entry = 0; entry < theta_[m].size(); ++entry)
        visit(m, entry, m * bins_ + entry % bins_);
    }
  }

  /// The mean marginal, and what each plan's entries need to be given it.
  void average() {
    std::ranges::fill(shifts_, 0);
    std::ranges::fill(barycenter_, 0);
    double total = 0;
    const auto share = [&](std::size_t m) {
      return 1 / static_cast<double>(inputs_[m].bins.size());
    };
    for (std::size_t m = 0; m < inputs_.size(); ++m) {
      double* marginal = &shifts_[m * bins_];
      for (std::size_t first = 0; first < theta_[m].size(); first += bins_) {
        for (std::size_t r = 0; r < bins_; ++r) marginal[r] += theta_[m][first + r];
      }
      for (std::size_t r = 0; r < bins_; ++r) barycenter_[r] += share(m) * marginal[r];
      total += share(m);
    }
    for (double& mass : barycenter_) mass /= total;
    for (std::size_t k = 0; k < shifts_.size(); ++k)
      shifts_[k] = share(k / bins_) * (barycenter_[k % bins_] - shifts_[k]);
  }

  const CostMatrix& cost_;
  const std::vector<CostBounds::Marginal>& inputs_;
  std::size_t bins_;
  double rho_;
  std::vector<double> barycenter_, shifts_, anchorShifts_;
  std::vector<std::vector<double>> theta_, anchor_;
};

class DenseMarginalsSolver : public CopyableSolver<DenseMarginalsSolver> {
 public:
  DenseMarginalsSolver(Problem problem, Options options)
      : CopyableSolver(std::move(problem), std::move(options)) {
    for (const char* key : {"reach", "gamma", "batch"}) {
      if (this->options().values.contains(key))
        throw InputError(key,
                         ": mam does not take it with a cost matrix. For unequal masses, use ibp "
                         "with a penalty");
    }
  }

 private:
  Result iterate(const Weights& weights, Run& run) override {
    noteNormalised(problem(), run);
    CostBounds bounds(problem(), weights);
    limits::requireMemory(16 * bounds.entries(), "mam with this cost matrix",
                          "Use ibp, or fewer inputs.");
    const double tolerance = options().get<double>("tolerance");
    const bool accelerate = options().get<bool>("accelerate");
    const auto given = options().find<double>("rho");
    const double guess = *bounds.record().upperBound * problem().cost->size /
                         static_cast<double>(bounds.inputs().size());
    DenseMarginals method(*problem().cost, bounds, given.value_or(guess > 0 ? guess : 1));

    int since = 0;
    for (bool more = true; more;) {
      const bool last =
          ++since >= 20 + run.iterations() / 5 || run.iterations() + 1 == run.iterationLimit();
      accelerate && !last ? method.step(2, 1.0 / (since + 1)) : method.step(1, 0);
      if (last) {
        bounds.offerMultipliers(method.multipliers());
        bounds.offerMasses(method.barycenter());
        method.restart(!given);
        since = 0;
      }
      run.chose("rho", method.rho());
      more = run.step(bounds.record(), [&] { return bounds.barycenter(); }) &&
             !bounds.within(tolerance);
    }
    Result result =
        run.finish(bounds.barycenter(), bounds.within(tolerance), "raise the tolerance");
    result.boundIsForSupport = true;
    return result;
  }
};

}  // namespace

std::unique_ptr<Solver> makeDenseMarginals(Problem problem, Options options) {
  return std::make_unique<DenseMarginalsSolver>(std::move(problem), std::move(options));
}

}  // namespace barylab::fixed
