#include "core/algorithms/entropic/bregman.h"

#include "core/kernels/scaling.h"
#include "core/parallel.h"
#include "core/solve/run.h"

namespace barylab::entropic {

using kernels::combine;
using kernels::Field;

Bregman::Bregman(std::shared_ptr<const Pyramid> pyramid, int level, bool debiased, bool accelerated)
    : pyramid_(std::move(pyramid)), level_(level), debiased_(debiased), accelerated_(accelerated) {}

void Bregman::forEachPlan(const std::function<void(int, Plan&)>& body) {
  // With fewer inputs than threads, the kernel shares out its strips instead.
  const int count = static_cast<int>(active_.size());
  parallelForIf(count >= threadCount(), count,
                [&](int k) { body(active_[k], plans_[active_[k]]); });
}

void Bregman::start(const Weights& weights, const Bregman* coarser) {
  weights_ = weights;
  active_ = activeInputs(weights);
  plans_.resize(weights.size());
  const Box whole = Box::of(level().grid);
  forEachPlan([&](int input, Plan& plan) {
    if (!plan.potential.empty()) return;
    plan = {Field(pyramid_->logMass(level(), input).box()), Field(whole), Field(whole)};
  });
  if (coarser != nullptr) addCoarser(*coarser, 1);
  steps_ = 0;
  drift_ = rawMean_ = lastRawMean_ = Field(whole);
  if (!debiased_) return;
  // The barycenter has moved since the last solve, so that solve's d is of no use.
  debiasing_ = blurredDebiasing_ = velocity_ = drift_;
  if (coarser != nullptr && coarser->level().epsilon == level().epsilon) {
    addInterpolated(coarser->debiasing_, 2, 1, debiasing_);
  }
}

void Bregman::keepDetail(const Bregman* coarser) {
  if (coarser != nullptr) addCoarser(*coarser, -1);
  active_.clear();
}

void Bregman::addCoarser(const Bregman& coarser, double sign) {
  const int ratio = 1 << (coarser.level().halvings - level().halvings);
  // A potential times ε is a cost, which is what carries over from level to level.
  const double factor = sign * coarser.level().epsilon / level().epsilon;
  forEachPlan([&](int input, Plan& plan) {
    addInterpolated(coarser.plans_[input].potential, ratio, factor, plan.potential);
  });
}

Bregman::Errors Bregman::step(double overshoot, const Run& run) {
  const kernels::LogBlur& kernel = level().kernel;
  if (steps_ == 0) overshoot = 0;
  Errors errors;

  forEachPlan([&](int input, Plan& plan) {
    run.checkpoint();
    kernel.apply(pyramid_->logMass(level(), input), &plan.potential, plan.blurredU);
  });
  updateMean(overshoot);
  if (debiased_) kernel.apply(debiasing_, nullptr, blurredDebiasing_);
  if (steps_ == 0) balanceMasses();
  ++steps_;
  if (debiased_) {
    errors.debiasing = updateDebiasing();
    combine(1, drift_, -1, debiasing_, scratch_);
  }

  std::vector<double> planErrors(plans_.size());
  forEachPlan([&](int input, Plan& plan) {
    run.checkpoint();
    thread_local Field blurredV;
    blurredV.reshape(plan.potential.box());
    kernel.apply(plan.scaling, debiased_ ? &scratch_ : &drift_, blurredV);
    planErrors[input] =
        weights_[input] * kernels::relaxPotential(pyramid_->logMass(level(), input), blurredV,
                                                  overshoot, plan.potential);
  });
  errors.plans = sum(planErrors);
  lastOvershoot_ = overshoot;
  return errors;
}

void Bregman::updateMean(double overshoot) {
  std::vector<kernels::WeightedScaling> scalings;
  scalings.reserve(active_.size());
  for (const int i : active_) {
    scalings.push_back({weights_[i], &plans_[i].blurredU, &plans_[i].scaling});
  }
  std::swap(rawMean_, lastRawMean_);
  kernels::relaxScalings(scalings, overshoot, rawMean_, drift_);
  // To first order this undoes the overshoot of the last u. Fed to d, that would resonate.
  const double lag = steps_ == 0 ? 0 : lastOvershoot_ / (1 + lastOvershoot_);
  combine(1 - lag, rawMean_, lag, lastRawMean_, mean_);
}

/// Another level's potentials are right only up to a constant. Gives b, and d K d, a mass of 1.
void Bregman::balanceMasses() {
  if (debiased_) {
    combine(1, debiasing_, 1, blurredDebiasing_, scratch_);
    const double half = kernels::logTotal(scratch_) / 2;
    kernels::add(-half, debiasing_);
    kernels::add(-half, blurredDebiasing_);
    combine(1, mean_, 1, debiasing_, scratch_);
  }
  const double excess = kernels::logTotal(debiased_ ? scratch_ : mean_);
  kernels::add(-excess, mean_);
  kernels::add(-excess, rawMean_);
  forEachPlan([&](int /*input*/, Plan& plan) { kernels::add(excess, plan.potential); });
}

double Bregman::updateDebiasing() {
  const double error = kernels::distanceOfProducts(debiasing_, mean_, blurredDebiasing_);
  // This momentum halves the iterations. From about 0.8 it is unstable.
  const double momentum = accelerated_ ? 0.5 : 0;
  kernels::advance(mean_, blurredDebiasing_, 0.5, momentum, velocity_, debiasing_);
  return error;
}

Field Bregman::logScaling(int input) const {
  Field result;
  combine(1, plans_[input].scaling, -1, drift_, result);
  return result;
}

Image Bregman::barycenter() const {
  Field logarithm = mean_;
  if (debiased_) combine(1, mean_, 1, debiasing_, logarithm);
  for (const Level& finer : std::span(pyramid_->levels()).subspan(level_)) {
    if (Box::of(finer.grid) == logarithm.box()) continue;
    Field doubled(Box::of(finer.grid));
    addInterpolated(logarithm, 2, 1, doubled);
    logarithm = std::move(doubled);
  }
  return kernels::normalisedPowers(logarithm);
}

}  // namespace barylab::entropic
