#include "core/algorithms/fixed/averaged_marginals.h"

#include <numeric>
#include <utility>

#include "core/algorithms/fixed/potential_guess.h"
#include "core/error.h"
#include "core/limits.h"
#include "core/parallel.h"
#include "core/solve/peers.h"

namespace barylab::fixed {

AveragedMarginals::AveragedMarginals(const Problem& problem, Support support,
                                     const Settings& settings)
    : settings_(settings),
      support_(std::make_shared<const Support>(std::move(support))),
      searches_(std::make_shared<SupportSearches>(support_, settings.power)) {
  Inputs inputs{.atoms = atomsOf(problem)};
  double columns = 0;
  for (int i = 0; i < problem.size(); ++i) {
    const Cloud& atoms = inputs.atoms[i];
    inputs.masses.push_back(settings.gamma ? problem.inputs[i].totalMass() : 1);
    inputs.deviations.push_back(std::sqrt(bulkVariance(atoms)));
    columns += atoms.size();
  }
  limits::requireMemory(40.0 * problem.size() * support_->size() + 1500 * columns,
                        "The method of averaged marginals",
                        "Choose a smaller size or fewer inputs.");
  inputs_ = std::make_shared<const Inputs>(std::move(inputs));
}

/// The ρ at which a column's mass spreads over a few neighbouring points.
double AveragedMarginals::firstRho() const {
  double atomMass = 0;
  double deviation = 0;
  double someCost = 0;
  const Cloud& points = support_->points();
  for (const Block& block : blocks_) {
    // The least of a few, since any one pair may have a far point in it.
    const Cloud& atoms = block.plan.atoms();
    double least = std::numeric_limits<double>::max();
    for (int k = 0; k < 3; ++k)
      least = std::min(least, groundCost(atoms.point(k * atoms.size() / 3),
                                         points.point(k * points.size() / 3), settings_.power));
    someCost += block.weight * least;
    atomMass += block.weight * block.plan.mass() / block.plan.columns();
    deviation += block.weight * inputs_->deviations[block.input];
  }
  for (double* part : {&atomMass, &deviation, &someCost}) *part = peers::total(*part);
  const double width = std::max(deviation, 0.1 * support_->usualCost(1));
  // Costs are divided by ρ and added to masses, which must not be lost in their rounding.
  const double spread = std::max(0.5 * std::pow(width, settings_.power), 1e-5 * someCost);
  return (spread > 0 ? spread : 1) / atomMass / count_;
}

void AveragedMarginals::start(const Problem& problem, const Weights& weights, const Run& run) {
  const bool guessed = settings_.accelerated && settings_.power == 2 && settings_.nearlyBalanced;
  const auto guesses = guessed ? guessPotentials(problem, *support_, weights, run)
                               : std::vector<std::vector<double>>(weights.size());
  const std::vector<int> active = activeInputs(weights);
  const bool warm = std::ranges::equal(active, blocks_, {}, {}, &Block::input);
  std::vector<double> lastStiffness;
  if (warm) {
    for (const Block& block : blocks_) lastStiffness.push_back(stiffness(block));
  } else {
    blocks_.clear();
    for (const int i : active)
      blocks_.push_back(
          {.input = i, .plan = {inputs_->atoms[i], inputs_->masses[i], support_->size()}});
  }
  // The unbalanced problem is defined by Mimouni et al.'s norm. The balanced one has the same
  // solution in any.
  const bool byWeight = settings_.accelerated && !settings_.gamma;
  count_ = static_cast<int>(peers::total(static_cast<double>(blocks_.size())));
  double shares = 0;
  for (Block& block : blocks_) {
    block.weight = weights[block.input];
    block.metric = byWeight ? block.weight * count_ : 1;
    shares += block.metric / block.plan.columns();
  }
  shares = peers::total(shares);
  for (Block& block : blocks_) block.share = block.metric / block.plan.columns() / shares;
  usualRho_ = firstRho();
  rho_ = settings_.rho.value_or(usualRho_);
  parallelFor(static_cast<int>(blocks_.size()), [&](int m) {
    Block& block = blocks_[m];
    std::vector<double> guess = guesses[block.input];
    for (double& value : guess) value /= stiffness(block);
    block.plan.restart();
    block.plan.adjustDelta(warm && !guessed ? lastStiffness[m] / stiffness(block) : 0, guess);
  });
  if (settings_.accelerated && settings_.gamma && !warm) priceMassDifferences();
  random_ = Random(settings_.seed);
  iterations_ = sinceRestart_ = 0;
  average();
}

void AveragedMarginals::relocate(Support support) {
  support_ = std::make_shared<const Support>(std::move(support));
  searches_ = std::make_shared<SupportSearches>(support_, settings_.power);
  restart();
  for (Block& block : blocks_) block.plan.reprice(*support_, settings_.power);
  average();
}

/// Unequal masses can never balance, so the multipliers end at their full length γ, and for a
/// large γ nearly all of that is a constant for each input. This puts the constant there at once.
void AveragedMarginals::priceMassDifferences() {
  const double least = unavoidablePenalty();
  const double common = commonMass();
  if (!(least > 1e-9 * *settings_.gamma * common / support_->size())) return;
  for (Block& block : blocks_) {
    const double direction = (common - block.plan.mass()) / block.plan.columns() / support_->size();
    block.plan.adjustDelta(
        1, std::vector<double>(support_->size(),
                               direction * std::pow(*settings_.gamma, 2) / least / rho_));
  }
}

double AveragedMarginals::commonMass() const {
  double common = 0;
  for (const Block& block : blocks_) common += block.share * block.plan.mass();
  return peers::total(common);
}

/// Lines 4 and 5.
void AveragedMarginals::average() {
  average_.assign(support_->size(), 0);
  const int run = std::max(16, 32768 / static_cast<int>(blocks_.size()));
  parallelForRuns(support_->size(), run, [&](int first, int last) {
    for (const Block& block : blocks_) {
      for (int r = first; r < last; ++r) average_[r] += block.share * block.plan.marginal(r);
    }
  });
  peers::add(average_);
  if (!settings_.gamma) return;
  setImbalance(distanceFromBalance(average_,
                                   [](const SparsePlan& plan, int r) { return plan.marginal(r); }));
}

void AveragedMarginals::setImbalance(double distance) {
  imbalance_ = distance;
  const double force = rho_ * distance;
  damping_ = force <= *settings_.gamma ? 1 : *settings_.gamma / force;
}

template <class Marginal>
double AveragedMarginals::distanceFromBalance(std::span<const double> common,
                                              const Marginal& marginal) const {
  std::vector<double> squares(blocks_.size());
  parallelForRuns(static_cast<int>(blocks_.size()), 1 + 16384 / support_->size(),
                  [&](int first, int last) {
                    for (int m = first; m < last; ++m) {
                      double square = 0;
                      for (int r = 0; r < support_->size(); ++r)
                        square += std::pow(common[r] - marginal(blocks_[m].plan, r), 2);
                      squares[m] = square / blocks_[m].plan.columns();
                    }
                  });
  return std::sqrt(peers::total(sum(squares)));
}

std::vector<double> AveragedMarginals::delta(const Block& block) const {
  std::vector<double> values(average_.size());
  const double scale = damping_ / block.plan.columns();
  for (int r = 0; r < support_->size(); ++r)
    values[r] = scale * (average_[r] - block.plan.marginal(r));
  return values;
}

/// Lines 7 to 14. Returns |Tθ − θ|.
double AveragedMarginals::update(std::span<const int> chosen, std::optional<double> pull,
                                 const Checkpoint& checkpoint) {
  std::vector<double> residuals(chosen.size());
  const int run = 1 + 64 / blocks_[chosen.empty() ? 0 : chosen[0]].plan.columns();
  parallelForRuns(static_cast<int>(chosen.size()), run, [&](int first, int last) {
    checkpoint();
    for (int k = first; k < last; ++k) {
      Block& block = blocks_[chosen[k]];
      residuals[k] =
          block.metric * block.plan.update({delta(block), stiffness(block), pull}, *support_,
                                           settings_.power, *searches_, checkpoint);
    }
  });
  return std::sqrt(peers::total(sum(residuals)));
}

void AveragedMarginals::iterate(const Checkpoint& checkpoint) {
  const int count = static_cast<int>(blocks_.size());
  const bool randomised = settings_.batch.value_or(count_) < count_ && iterations_ > 0;
  ++iterations_;
  ++sinceRestart_;
  bool due = sinceRestart_ >= std::max(10.0, 0.2 * iterations_) || iterations_ == 1;
  if (randomised) {
    iterateAtRandom(checkpoint);
  } else {
    std::vector<int> all(count);
    std::iota(all.begin(), all.end(), 0);
    const bool halpern = settings_.accelerated && iterations_ > 1;
    const double residual =
        update(all, halpern ? std::optional(1.0 / (sinceRestart_ + 1)) : std::nullopt, checkpoint);
    if (sinceRestart_ == 1) firstResidual_ = residual;
    // The rules of restarted Halpern methods for linear programs.
    due = due || (halpern && sinceRestart_ > 5 &&
                  (residual < 0.2 * firstResidual_ ||
                   (residual < 0.6 * firstResidual_ && residual > lastResidual_)));
    lastResidual_ = residual;
  }
  if (due) restart();
  average();
}

/// Remark 2: the inputs are cut into bundles, and each step draws one by its weight.
void AveragedMarginals::iterateAtRandom(const Checkpoint& checkpoint) {
  const int count = static_cast<int>(blocks_.size());
  const int bundles = (count_ + *settings_.batch - 1) / *settings_.batch;
  std::vector<std::vector<int>> members(bundles);
  std::vector<double> odds(bundles);
  for (int m = 0; m < count; ++m) {
    const int bundle = (m * peers::count() + peers::rank()) % bundles;
    members[bundle].push_back(m);
    // An even share too, or an input of little weight would hold up the proof.
    odds[bundle] += (blocks_[m].weight + 1.0 / count_) / 2;
  }
  peers::add(odds);
  std::partial_sum(odds.begin(), odds.end(), odds.begin());
  double shares = 0;
  for (const Block& block : blocks_) shares += 1.0 / block.plan.columns();
  shares = peers::total(shares);
  for (int step = 0; step < bundles; ++step) {
    const auto& chosen =
        members[std::upper_bound(odds.begin(), odds.end() - 1, random_.uniform()) - odds.begin()];
    std::vector<double> change(support_->size());
    // The squared distance from balance is a variance, so the bundle's own terms can update it.
    double square = peers::rank() == 0 ? imbalance_ * imbalance_ : 0;
    const auto addMarginals = [&](double sign) {
      for (const int m : chosen) {
        const SparsePlan& plan = blocks_[m].plan;
        for (int r = 0; r < support_->size(); ++r)
          change[r] += sign * blocks_[m].share * plan.marginal(r);
        if (!settings_.gamma) continue;
        double own = 0;
        for (int r = 0; r < support_->size(); ++r)
          own += std::pow(plan.marginal(r) - average_[r], 2);
        square += sign * own / plan.columns();
      }
    };
    addMarginals(-1);
    update(chosen, std::nullopt, checkpoint);
    addMarginals(1);
    peers::add(change);
    std::ranges::transform(average_, change, average_.begin(), std::plus());
    if (!settings_.gamma) continue;
    square = peers::total(square) -
             shares * std::inner_product(change.begin(), change.end(), change.begin(), 0.0);
    setImbalance(std::sqrt(std::max(square, 0.0)));
  }
}

/// The best ρ makes the plans and the multipliers travel equally far.
void AveragedMarginals::restart() {
  std::vector<double> primal(blocks_.size());
  std::vector<double> dual(blocks_.size());
  parallelFor(static_cast<int>(blocks_.size()), [&](int m) {
    const SparsePlan::Travel travel = blocks_[m].plan.restart();
    primal[m] = blocks_[m].metric * travel.primal;
    dual[m] = blocks_[m].metric * travel.dual;
  });
  sinceRestart_ = 0;
  std::array travel{sum(primal), sum(dual)};
  peers::add(travel);
  if (settings_.rho || iterations_ == 1 || travel[0] <= 0 || travel[1] <= 0) return;
  const double wanted =
      std::clamp(std::pow(0.85 * std::sqrt(travel[1] / travel[0]), 0.25), 0.33, 3.0);
  const double factor = std::clamp(rho_ * wanted, 1e-6 * usualRho_, 1e6 * usualRho_) / rho_;
  rho_ *= factor;
  for (Block& block : blocks_) block.plan.adjustDelta(1 / factor);
}

std::vector<double> AveragedMarginals::barycenter() const {
  std::vector<double> masses(support_->size());
  for (const Block& block : blocks_) {
    for (int r = 0; r < support_->size(); ++r) masses[r] += block.share * block.plan.sent()[r];
  }
  peers::add(masses);
  return masses;
}

double AveragedMarginals::transportCost() const {
  double cost = 0;
  for (const Block& block : blocks_) cost += block.weight * block.plan.cost();
  return peers::total(cost);
}

double AveragedMarginals::penalty() const {
  return *settings_.gamma * distanceFromBalance(barycenter(), [](const SparsePlan& plan, int r) {
    return plan.sent()[r];
  });
}

double AveragedMarginals::unavoidablePenalty() const {
  const double common = commonMass();
  double square = 0;
  for (const Block& block : blocks_)
    square += std::pow(common - block.plan.mass(), 2) / block.plan.columns();
  return *settings_.gamma * std::sqrt(peers::total(square) / support_->size());
}

std::vector<double> AveragedMarginals::potential(int input) const {
  const Block& block = blockOf(input);
  std::vector<double> values = delta(block);
  for (double& value : values) value *= stiffness(block);
  return values;
}

double AveragedMarginals::lowerBound() {
  std::vector<std::vector<double>> potentials(blocks_.size());
  parallelFor(static_cast<int>(blocks_.size()),
              [&](int m) { potentials[m] = potential(blocks_[m].input); });
  // The bound needs Σ λ × potential ≥ 0 at every point, in spite of rounding.
  std::vector<double> total(support_->size());
  std::vector<double> size(support_->size());
  for (std::size_t m = 0; m < blocks_.size(); ++m) {
    for (int r = 0; r < support_->size(); ++r) {
      total[r] += blocks_[m].weight * potentials[m][r];
      size[r] += blocks_[m].weight * std::abs(potentials[m][r]);
    }
  }
  peers::add(total);
  peers::add(size);
  for (std::vector<double>& own : potentials) {
    for (int r = 0; r < support_->size(); ++r) own[r] += std::max(0.0, -total[r]) + 1e-14 * size[r];
  }
  return dualValue(potentials);
}

double AveragedMarginals::snappingCost() {
  return dualValue(std::vector(blocks_.size(), std::vector<double>(support_->size())));
}

double AveragedMarginals::dualValue(const std::vector<std::vector<double>>& potentials) {
  std::vector<double> parts(blocks_.size());
  parallelFor(static_cast<int>(blocks_.size()), [&](int m) {
    const Block& block = blocks_[m];
    const Cloud& atoms = block.plan.atoms();
    const auto search = searches_->borrow(potentials[m]);
    double total = 0;
    for (int s = 0; s < atoms.size(); ++s) {
      const double value = search->least(atoms.point(s));
      total += atoms.masses[s] * (value - 1e-14 * std::abs(value));
    }
    parts[m] = block.weight * block.plan.mass() * total;
  });
  const double value = peers::total(sum(parts));
  return value - 1e-12 * std::abs(value);
}

}  // namespace barylab::fixed
