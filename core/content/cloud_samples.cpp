#include <array>
#include <cmath>
#include <numbers>

#include "core/content/generators/clouds.h"
#include "core/content/sample_parts.h"
#include "core/limits.h"

namespace barylab::sampling {
namespace {

Parameter pointsParameter(int fallback) {
  return whole("points", "Points", "Points in each cloud.", fallback, 10, 5e6,
               std::max(20000, 2 * fallback));
}

std::vector<Input> gaussians(Options options, std::span<const double> correlations) {
  options.values.try_emplace("count", static_cast<int>(correlations.size()));
  return generate(options, "Gaussian", [&](int i, Random& random, std::string& /*name*/) {
    return samples::equicorrelatedGaussian(options.get<int>("points"),
                                           options.find<int>("dimension").value_or(2),
                                           correlations[i], 0, random);
  });
}

/// Example 3.1 of Puccetti et al.
std::vector<Input> threeGaussians(const Options& options) {
  return gaussians(options, std::array{0.0, 0.4, -0.15});
}

/// Their example 3.2.
std::vector<Input> tenGaussians(const Options& options) {
  return gaussians(options, std::array{-0.990608, 0.845346, -0.273613, -0.619842, 0.320685,
                                       -0.248976, -0.546461, -0.36234, 0.155687, 0.631475});
}

std::vector<Input> shiftedClouds(const Options& options) {
  return generate(options, "Centred", [&](int /*index*/, Random& random, std::string& name) {
    const bool moved = random.uniform() < 0.5;
    if (moved) name = "Shifted";
    const double correlation = random.uniform(-1, 1);
    return samples::equicorrelatedGaussian(options.get<int>("points"), 2, correlation,
                                           moved ? options.get<double>("shift") : 0, random);
  });
}

std::vector<Input> outlines(const Options& options) {
  return generate(options, "Ellipse", [&](int /*index*/, Random& random, std::string& name) {
    const bool rectangle = random.uniform() < 0.5;
    if (rectangle) name = "Rectangle";
    return samples::outline(options.get<int>("points"), rectangle, random);
  });
}

/// Figure 1 of von Lindheim.
std::vector<Input> discs(const Options& options) {
  return generate(options, "Disc", [&](int /*index*/, Random& random, std::string& /*name*/) {
    Cloud cloud;
    for (int k = options.get<int>("points"); k > 0; --k) {
      const double radius = std::sqrt(random.uniform());
      const double angle = random.uniform(0, 2 * std::numbers::pi);
      cloud.add(std::array{radius * std::cos(angle), radius * std::sin(angle)},
                1.0 / options.get<int>("points"));
    }
    const std::vector<double> centre = mean(cloud);
    for (std::size_t k = 0; k < cloud.coordinates.size(); ++k)
      cloud.coordinates[k] -= centre[k % 2];
    return cloud;
  });
}

std::vector<Input> copulas(const Options& options) {
  const int points = options.get<int>("points");
  return {
      {.name = "Lower bound", .measure = samples::copula(points, samples::Copula::Lower)},
      {.name = "Independence", .measure = samples::copula(points, samples::Copula::Independent)},
      {.name = "Upper bound", .measure = samples::copula(points, samples::Copula::Upper)}};
}

std::vector<Input> population(const Options& options) {
  return generate(options, "Population", [&](int /*index*/, Random& random, std::string& /*name*/) {
    return samples::populationMap(options.get<int>("points"), random);
  });
}

}  // namespace

std::vector<Sample> cloudSamples() {
  return {
      {"gaussians",
       "Three Gaussians",
       "Clouds with the correlations 0, 0.4 and −0.15.",
       {pointsParameter(1000),
        whole("dimension", "Dimension", "Coordinates of a point.", 2, 1, 7, 7)},
       threeGaussians},
      {"ten-gaussians",
       "Ten Gaussians",
       "Clouds in the plane with correlations from −0.99 to 0.85.",
       {countParameter(10, 10, 10), pointsParameter(1000)},
       tenGaussians},
      {"shifted",
       "Shifted clouds",
       "Gaussian clouds of random correlation, about half of them shifted. For clustering.",
       {countParameter(30, limits::kInputs, 300),
        pointsParameter(400),
        {.key = "shift",
         .label = "Shift",
         .help = "How far the shifted clouds are moved along each axis.",
         .fallback = 1.0,
         .range = {0, 100},
         .slider = Parameter::Range{0, 3}}},
       shiftedClouds},
      {"outlines",
       "Ellipses and rectangles",
       "Outlines of random width and height. For clustering.",
       {countParameter(300, limits::kInputs, 1000), pointsParameter(400)},
       outlines},
      {"discs",
       "Points in a disc",
       "Ten clouds of random points, on which fixed-point steps stall above the optimum.",
       {countParameter(10, 1000, 30),
        whole("points", "Points", "Points in each cloud.", 50, 2, 1e5, 200)},
       discs},
      {"copulas",
       "Three copulas",
       "The two Fréchet bounds, and independence between them.",
       {pointsParameter(2500)},
       copulas,
       false},
      {"population",
       "Population map",
       "Weighted places in a generated country. For balanced k-means.",
       {pointsParameter(57647)},
       population},
  };
}

}  // namespace barylab::sampling
