#include "core/algorithms/fixed/mass_gradient.h"

#include <numeric>

#include "core/parallel.h"

namespace barylab::fixed {

MassGradient::MassGradient(const Problem& problem, int power, std::optional<double> epsilon,
                           double tolerance)
    : inputs_(problem.inputs),
      power_(power),
      epsilon_(epsilon),
      tolerance_(tolerance),
      states_(problem.size()) {}

MassGradient::Evaluation MassGradient::ofInput(int input, const Support& support,
                                               std::span<const double> masses,
                                               const Checkpoint& checkpoint) {
  auto& state = states_[input];
  if (!epsilon_) {
    const Transport& transport = state.emplace<Transport>(
        exactTransport(support.cloudOf(masses), inputs_[input].compact(),
                       {power_, std::get_if<Transport>(&state), checkpoint}));
    return {transport.cost, transport.sourcePotential};
  }
  Evaluation result;
  if (const auto& box = support.box()) {
    if (state.index() == 0) state.emplace<GridSinkhorn>(inputs_[input], *epsilon_);
    auto& sinkhorn = std::get<GridSinkhorn>(state);
    sinkhorn.solve(*support.measureOf(masses).image(), tolerance_, checkpoint);
    const Image potential = sinkhorn.softPotential();
    result.objective = sinkhorn.targetValue();
    for (int r = 0; r < support.size(); ++r)
      result.gradient.push_back(potential(box->top + r / box->width, box->left + r % box->width));
  } else {
    if (state.index() == 0) state.emplace<CloudSinkhorn>(inputs_[input].atoms(), *epsilon_);
    auto& sinkhorn = std::get<CloudSinkhorn>(state);
    sinkhorn.solve(support.cloudOf(masses), tolerance_, checkpoint);
    result = {sinkhorn.targetValue(), sinkhorn.softPotential()};
  }
  // The gradient is +ε log u, with u = a / K v. Cuturi and Doucet print the opposite sign.
  for (int r = 0; r < support.size(); ++r) {
    result.gradient[r] += *epsilon_ * std::log(masses[r]);
    result.objective += masses[r] * result.gradient[r];
  }
  return result;
}

MassGradient::Evaluation MassGradient::at(const Support& support, std::span<const double> masses,
                                          const Weights& weights, const Checkpoint& checkpoint) {
  const std::vector<int> active = activeInputs(weights);
  std::vector<Evaluation> parts(active.size());
  parallelFor(static_cast<int>(active.size()), [&](int k) {
    checkpoint();
    parts[k] = ofInput(active[k], support, masses, checkpoint);
  });
  Evaluation total{.gradient = std::vector<double>(masses.size())};
  for (std::size_t k = 0; k < active.size(); ++k) {
    total.objective += weights[active[k]] * parts[k].objective;
    for (std::size_t r = 0; r < masses.size(); ++r)
      total.gradient[r] += weights[active[k]] * parts[k].gradient[r];
  }
  const double centre =
      std::inner_product(masses.begin(), masses.end(), total.gradient.begin(), 0.0);
  for (double& value : total.gradient) value -= centre;
  return total;
}

Plan MassGradient::plan(int input) const {
  return epsilon_ ? std::get<CloudSinkhorn>(states_[input]).plan()
                  : std::get<Transport>(states_[input]).plan;
}

}  // namespace barylab::fixed
