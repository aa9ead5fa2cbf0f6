#include "core/algorithms/fixed/support.h"

#include "core/error.h"
#include "core/parallel.h"
#include "core/solve/run.h"

namespace barylab::fixed {

Support::Support(const Problem& problem, const std::function<Box()>& chooseBox) {
  if (!problem.support.empty()) {
    points_ = problem.support.points();
    return;
  }
  grid_ = problem.grid().value();
  const Box box = box_.emplace(chooseBox());
  for (int row = box.top; row < box.top + box.height; ++row) {
    for (int column = box.left; column < box.left + box.width; ++column) {
      points_.add(std::array{(column + 0.5) / grid_.side(), (row + 0.5) / grid_.side()}, 1);
    }
  }
}

Support Support::whole(const Problem& problem) {
  return {problem, [&] { return Box::of(*problem.grid()); }};
}

Support Support::hull(const Problem& problem) {
  return {problem, [&] {
            Image any(*problem.grid());
            for (const Measure& input : problem.inputs) {
              std::ranges::transform(any.masses, input.masses(), any.masses.begin(),
                                     std::ranges::max);
            }
            return boundingBox(any);
          }};
}

Support Support::narrowed(const Problem& problem, const Weights& weights, int power) {
  if (power != 2) return hull(problem);
  return {problem, [&] {
            double top = 0, left = 0, bottom = 0, right = 0;
            for (const int i : activeInputs(weights)) {
              const Box box = boundingBox(*problem.inputs[i].image());
              top += weights[i] * box.top;
              left += weights[i] * box.left;
              bottom += weights[i] * (box.top + box.height - 1);
              right += weights[i] * (box.left + box.width - 1);
            }
            const auto low = [](double x) { return static_cast<int>(std::ceil(x - 0.500001)); };
            const auto high = [](double x) { return static_cast<int>(std::floor(x + 0.500001)); };
            return Box{low(top), low(left), high(bottom) - low(top) + 1,
                       high(right) - low(left) + 1};
          }};
}

Cloud Support::cloudOf(std::span<const double> masses) const {
  return {points_.dimension, points_.coordinates, {masses.begin(), masses.end()}};
}

Measure Support::measureOf(std::span<const double> masses) const {
  if (!box_) return cloudOf(masses);
  Image image(grid_);
  for (int r = 0; r < size(); ++r)
    image(box_->top + r / box_->width, box_->left + r % box_->width) = masses[r];
  return image;
}

std::vector<Cloud> atomsOf(const Problem& problem) {
  std::vector<Cloud> atoms(problem.size());
  parallelForRuns(problem.size(), 16, [&](int first, int last) {
    for (int i = first; i < last; ++i) atoms[i] = problem.inputs[i].atoms();
  });
  return atoms;
}

void noteNormalised(const Problem& problem, Run& run, std::string_view remedy) {
  const auto [lightest, heaviest] = std::ranges::minmax(problem.inputs, {}, &Measure::totalMass);
  if (heaviest.totalMass() <= 1.001 * lightest.totalMass()) return;
  run.note(concat("The inputs' masses differ, so each was scaled to 1.", remedy.empty() ? "" : " ",
                  remedy));
}

Algorithm fixedSupportAlgorithm(Algorithm algorithm) {
  algorithm.family = "Fixed support";
  algorithm.kinds = {MeasureKind::Image, MeasureKind::Cloud};
  algorithm.accepts = {.support = true, .cloudsNeedSupport = true};
  return algorithm;
}

}  // namespace barylab::fixed
