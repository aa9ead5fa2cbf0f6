// `ibp` and `debiased`: Bregman projections on a pyramid of grids, from coarse to fine.

#include <algorithm>

#include "core/algorithms/algorithm.h"
#include "core/algorithms/entropic/bregman.h"
#include "core/solve/run.h"
#include "core/transport/relaxation.h"

namespace barylab {
namespace {

using entropic::Bregman;

class EntropicSolver : public CopyableSolver<EntropicSolver> {
 public:
  EntropicSolver(Problem problem, Options options, bool debiased)
      : CopyableSolver(std::move(problem), std::move(options)),
        debiased_(debiased),
        side_(this->problem().inputs[0].image()->grid.side()),
        epsilon_(this->options().find<double>("epsilon").value_or(defaultEpsilon(this->problem()))),
        tolerance_(this->options().get<double>("tolerance")) {}

 private:
  Result iterate(const Weights& weights, Run& run) override {
    run.chose("epsilon", epsilon_);
    if (levels_.empty()) prepare(run);
    for (int l = lastLevel(); l >= 0; --l) levels_[l].keepDetail(coarser(l));

    const Bregman* current = nullptr;
    bool converged = false;
    try {
      for (int l = 0; l <= lastLevel(); ++l) {
        levels_[l].start(weights, coarser(l));
        converged = converge(levels_[l], run, current) && l == lastLevel();
        if (!converged) run.checkpoint();
      }
    } catch (const Interrupted&) {
      if (current == nullptr) throw;
    }
    return run.finish(current->barycenter(), converged, "raise ε or the tolerance");
  }

  /// Iterates on one level, and points `current` at it once it has an iterate.
  bool converge(Bregman& bregman, Run& run, const Bregman*& current) const {
    const bool coarse = &bregman != &levels_.back();
    // Smooth error that a coarse level leaves costs far more to remove later, so its goal is no
    // looser, down to the size of its own discretisation error.
    const double goal = coarse ? std::max(tolerance_, 1e-4) : tolerance_;
    // Its d is passed on only if ε stays the same.
    const double debiasingGoal =
        bregman.level().epsilon == levels_.back().level().epsilon ? goal : 10 * goal;
    const int limit = coarse ? run.iterationLimit() / 2 : run.iterationLimit();
    Relaxation relaxation(bregman.level().epsilon / (side_ * side_), goal,
                          options().get<bool>("over-relax"));
    while (run.iterations() < limit) {
      const auto errors = bregman.step(relaxation.overshoot(), run);
      current = &bregman;
      const bool reached = relaxation.reached(errors.plans) && errors.debiasing < debiasingGoal;
      const bool more =
          run.step({.coarse = coarse, .error = std::max(errors.plans, errors.debiasing)},
                   [&] { return Measure(bregman.barycenter()); });
      if (reached || !more) return reached;
    }
    return false;
  }

  void prepare(const Run& run) {
    const auto precision =
        tolerance_ < 2e-5 ? kernels::Precision::Double : kernels::Precision::Single;
    const auto pyramid = std::make_shared<const entropic::Pyramid>(
        problem(), epsilon_ * side_ * side_, precision, options().get<bool>("multiscale"), run);
    for (int l = 0; l < std::ssize(pyramid->levels()); ++l) {
      levels_.emplace_back(pyramid, l, debiased_, options().get<bool>("over-relax"));
    }
  }

  int lastLevel() const { return static_cast<int>(levels_.size()) - 1; }
  const Bregman* coarser(int level) const { return level > 0 ? &levels_[level - 1] : nullptr; }

  bool debiased_;
  double side_;
  double epsilon_;
  double tolerance_;
  std::vector<Bregman> levels_;
};

Algorithm entropicAlgorithm(bool debiased) {
  const std::string alsoDebiasing =
      debiased ? " The debiasing plan's marginal must be as close." : "";
  return {.family = "Entropic",
          .parameters =
              {epsilonParameter(),
               toleranceParameter(1e-3,
                                  "The run has converged when the plans misplace less than this "
                                  "share of the mass: Σ λᵢ × the L1 error of plan i's marginal." +
                                      alsoDebiasing),
               iterationsParameter(10000),
               {.key = "multiscale",
                .label = "Coarse to fine",
                .help = "Start from the solution on a halved grid, and that from one halved again.",
                .type = Parameter::Type::Flag,
                .fallback = true,
                .advanced = true},
               {.key = "over-relax",
                .label = "Over-relax",
                .help = "Step past each projection. With this and coarse to fine off, you see the "
                        "textbook iteration.",
                .type = Parameter::Type::Flag,
                .fallback = true,
                .advanced = true}},
          .errorName = "Marginal error",
          .make = [debiased](Problem problem, Options options) {
            return std::make_unique<EntropicSolver>(std::move(problem), std::move(options),
                                                    debiased);
          }};
}

}  // namespace

Algorithm ibpAlgorithm() {
  Algorithm algorithm = entropicAlgorithm(false);
  algorithm.id = "ibp";
  algorithm.name = "Bregman projections";
  algorithm.description =
      "Scales the entropic plans in turn until they share one marginal. The result is the "
      "barycenter, blurred by ε.";
  algorithm.reference = "Benamou et al. 2015; Solomon et al. 2015";
  return algorithm;
}

Algorithm debiasedAlgorithm() {
  Algorithm algorithm = entropicAlgorithm(true);
  algorithm.id = "debiased";
  algorithm.name = "Debiased Sinkhorn";
  algorithm.description =
      "Entropic transport, with one more scaling that takes the blur back out. Fast and sharp.";
  algorithm.reference = "Janati, Cuturi and Gramfort 2020";
  return algorithm;
}

}  // namespace barylab
