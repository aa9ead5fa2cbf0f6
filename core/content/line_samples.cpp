#include <cmath>
#include <numbers>

#include "core/content/sample_parts.h"

namespace barylab::sampling {

namespace {

struct Bump {
  double mass;
  double centre;
  double width;
};

/// Bumps on a line of this length, which with `closed` is a circle.
Input bumpsOn(std::string name, const Options& options, double length, bool closed,
              std::initializer_list<Bump> bumps) {
  const int bins = options.get<int>("bins");
  Histogram histogram;
  for (int k = 0; k < bins; ++k) {
    const double place = histogram.places.emplace_back((k + 0.5) * length / bins);
    double& total = histogram.masses.emplace_back();
    for (const auto& [mass, centre, width] : bumps) {
      const double offset =
          (closed ? std::remainder(place - centre, length) : place - centre) / width;
      total += std::abs(offset) < 5 ? mass / width * std::exp(-offset * offset / 2) : 0;
    }
  }
  normalise(histogram.masses);
  return {.name = std::move(name), .measure = std::move(histogram)};
}

std::vector<Input> twoBumps(const Options& options) {
  return {bumpsOn("Narrow", options, 1, false, {{1, 0.2, 0.04}}),
          bumpsOn("Wide", options, 1, false, {{1, 0.72, 0.08}})};
}

std::vector<Input> timesOfDay(const Options& options) {
  return {bumpsOn("Evening", options, 24, true, {{1, 22, 0.7}}),
          bumpsOn("Early morning", options, 24, true, {{1, 4, 1}})};
}

CostMatrix aroundTheClock(const Options& options) {
  CostMatrix matrix{options.get<int>("bins")};
  for (int k = 0; k < matrix.size * matrix.size; ++k) {
    const int steps = k / matrix.size - k % matrix.size;
    matrix.costs.push_back(std::pow(std::remainder(24.0 * steps / matrix.size, 24), 2));
  }
  return matrix;
}

std::vector<Input> drawnSamples(const Options& options) {
  std::vector<Input> inputs{{.name = "Normal"}, {.name = "Skewed"}, {.name = "Two groups"}};
  Random random(options.seed);
  for (int i = 0; i < 3; ++i) {
    Cloud cloud{.dimension = 1};
    for (int k = options.get<int>("points"); k > 0; --k) {
      const double z = random.normal();
      cloud.add(std::array{i == 0   ? z - 4
                           : i == 1 ? 1.5 * std::exp(0.5 * z) - 1
                                    : 0.5 * z + (k % 2 == 0 ? 4 : 8)},
                1.0 / options.get<int>("points"));
    }
    inputs[i].measure = std::move(cloud);
  }
  return inputs;
}

}  // namespace

std::vector<Sample> lineSamples() {
  const auto bins = [](int count) {
    return whole("bins", "Bins", "Bins of each histogram.", count, 16, 2000, 400);
  };
  return {{"bumps",
           "Two bumps",
           "Histograms on a line: a narrow bell and a wide one.",
           {bins(160)},
           twoBumps,
           false},
          {"numbers",
           "Three sets of numbers",
           "Samples on a line: normal, skewed and in two groups.",
           {whole("points", "Points", "Numbers in each set.", 5000, 10, 5e6, 1e5)},
           drawnSamples},
          {"clock",
           "Times of day",
           "Histograms on a circle, with a cost matrix of squared hours. Their mean lies after "
           "midnight, not at noon.",
           {bins(96)},
           timesOfDay,
           false,
           false,
           aroundTheClock}};
}

}  // namespace barylab::sampling
