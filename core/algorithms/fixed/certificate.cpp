#include "core/algorithms/fixed/certificate.h"

#include <utility>

#include "core/solve/peers.h"

namespace barylab::fixed {

Certificate::Certificate(const Problem& problem, Weights weights,
                         const AveragedMarginals::Settings& settings, double tolerance)
    : problem_(problem),
      weights_(std::move(weights)),
      power_(settings.power),
      unbalanced_(settings.gamma.has_value()),
      tolerance_(tolerance),
      nextScore_(40) {
  std::array extremes{-HUGE_VAL, -HUGE_VAL};
  for (const int i : activeInputs(weights_)) {
    const double mass = problem.inputs[i].totalMass();
    extremes = {std::max(extremes[0], mass), std::max(extremes[1], -mass)};
  }
  peers::takeMax(extremes);
  massesEqual_ = extremes[0] < -extremes[1] * (1 + 1e-12);
}

std::optional<double> Certificate::gap() const {
  if (!upper_) return std::nullopt;
  if (*upper_ - lower_ <= negligible_) return 0;
  if (transportSettled_) return (*upper_ - lower_) / lower_;
  return lower_ > floor_ ? std::optional((*upper_ - lower_) / (lower_ - floor_)) : std::nullopt;
}

void Certificate::offer(double value, const std::vector<double>& masses) {
  if (upper_ && *upper_ <= value) return;
  upper_ = value;
  best_ = masses;
}

void Certificate::observe(AveragedMarginals& method, bool last, const Checkpoint& checkpoint) {
  if (++iterations_ % 10 != 1 && !last) return;
  if (iterations_ == 1) begin(method, checkpoint);
  lower_ = std::max(lower_, method.lowerBound());
  if (unbalanced_) {
    const double transport = method.transportCost();
    const double penalty = method.penalty();
    offer(transport + penalty, method.barycenter());
    const bool agrees = std::abs(transport + floor_ - lower_) < tolerance_ * (lower_ - floor_);
    transportSettled_ = std::exchange(transportAgreed_, agrees) && agrees && floor_ > 0;
  }

  // Balanced plans pay no penalty, so with equal masses Ψ bounds the unbalanced optimum too. That
  // is the better bound when γ is large.
  const bool scorable = !unbalanced_ || (massesEqual_ && method.pullsFully());
  if (scorable && (iterations_ >= nextScore_ || last) && !holds()) {
    scoreExactly(method.support(), method.barycenter(), checkpoint);
    // The gap falls about as 1 / iterations. Come back a little before it should be small enough.
    const double wait = gap() && tolerance_ > 0 ? 0.4 * (*gap() / tolerance_ - 1) : 1;
    nextScore_ =
        iterations_ + std::max(30, static_cast<int>(iterations_ * std::clamp(wait, 0.1, 0.8)));
  }
}

void Certificate::begin(AveragedMarginals& method, const Checkpoint& checkpoint) {
  const Support& support = method.support();
  const double usual = support.usualCost(power_);
  if (unbalanced_) {
    // Its objective is summed from inexact plans, and never quite reaches an optimum of zero.
    negligible_ = 1e-9 * usual * sum(method.barycenter());
    floor_ = lower_ = method.unavoidablePenalty();
    return;
  }
  negligible_ = kMassRounding * usual;
  lower_ = method.snappingCost();
  // Iterates only approach a barycenter that is one of the inputs, as for equal inputs or one
  // weight near 1.
  if (method.lowerBound() - lower_ > 1e-4 * usual) return;
  const auto heaviest = std::ranges::max_element(weights_) - weights_.begin();
  std::vector<double> masses = support.snapped(problem_.inputs[heaviest].atoms());
  const bool heaviestOfAll = peers::largest(weights_[heaviest]) == weights_[heaviest];
  if (!heaviestOfAll) std::ranges::fill(masses, 0);
  peers::add(masses);
  normalise(masses);
  scoreExactly(support, masses, checkpoint);
  if (!holds() && *upper_ - lower_ > 1e-3 * usual) upper_.reset();
}

void Certificate::scoreExactly(const Support& support, const std::vector<double>& masses,
                               const Checkpoint& checkpoint) {
  const double psi = score(support.measureOf(masses), problem_.inputs, weights_,
                           {.power = power_, .checkpoint = checkpoint})
                         .objective;
  offer(peers::total(psi * (peers::count() > 1 ? sum(weights_) : 1)) *
            (unbalanced_ ? sum(masses) : 1),
        masses);
}

}  // namespace barylab::fixed
