#include "core/measure/measure.h"

#include <array>
#include <cmath>
#include <numeric>

#include "core/error.h"

namespace barylab {

Measure::Measure(Image image)
    : data_(std::make_shared<const std::variant<Image, Cloud>>(std::move(image))),
      totalMass_(sum(masses())) {}

Measure::Measure(Cloud cloud)
    : data_(std::make_shared<const std::variant<Image, Cloud>>(std::move(cloud))),
      totalMass_(sum(masses())) {}

Measure::Measure(Image image, Picture picture) : Measure(std::move(image)) {
  picture_ = std::make_shared<const Picture>(std::move(picture));
}

std::span<const double> Measure::masses() const {
  if (const Image* pixels = image()) return pixels->masses;
  if (const Cloud* points = cloud()) return points->masses;
  return {};
}

Cloud Measure::atoms() const {
  Cloud result{.dimension = dimension()};
  const auto all = masses();
  for (int i = 0; i < std::ssize(all); ++i) {
    const double mass = all[i] / totalMass_;
    if (!(mass > 0)) continue;
    if (const Image* pixels = image()) {
      const double side = pixels->grid.side();
      const int row = i / pixels->grid.width;
      const int column = i % pixels->grid.width;
      result.add(std::array{(column + 0.5) / side, (row + 0.5) / side}, mass);
    } else {
      result.add(cloud()->point(i), mass);
    }
  }
  return result;
}

int Measure::atomCount() const {
  return static_cast<int>(std::ranges::count_if(masses(), [](double mass) { return mass > 0; }));
}

double sum(std::span<const double> values) {
  return std::reduce(values.begin(), values.end());
}

void normalise(std::span<double> masses) {
  const double total = sum(masses);
  if (total <= 0) return;
  for (double& mass : masses) mass /= total;
}

void validate(const Measure& measure, std::string_view name) {
  const std::string label = std::string(name) + ": ";
  const auto finite = [](double value) { return std::isfinite(value); };
  if (const Cloud* cloud = measure.cloud()) {
    if (cloud->dimension < 1 ||
        cloud->coordinates.size() != cloud->masses.size() * cloud->dimension) {
      throw InputError(label, cloud->coordinates.size(), " coordinates in dimension ",
                       cloud->dimension, " do not go with ", cloud->size(), " masses");
    }
    if (!std::ranges::all_of(cloud->coordinates, [](double x) { return std::abs(x) <= 1e100; })) {
      throw InputError(label, "a coordinate is not a finite number of at most 1e100");
    }
  }
  if (const Image* image = measure.image();
      image != nullptr && std::ssize(image->masses) != image->grid.size()) {
    throw InputError(label, image->masses.size(), " masses do not fill a grid of ",
                     image->grid.width, "×", image->grid.height);
  }
  for (const double mass : measure.masses()) {
    if (!finite(mass)) throw InputError(label, "a mass is not a finite number");
    if (mass < 0) throw InputError(label, "a mass is negative (", mass, ")");
  }
  if (!finite(measure.totalMass())) throw InputError(label, "the masses are too large to add up");
  if (measure.totalMass() <= 0) throw InputError(label, "it is blank: there is no mass to move");
}

std::vector<double> mean(const Cloud& cloud) {
  std::vector<double> centre(cloud.dimension);
  if (cloud.size() == 0) return centre;
  // Summed as offsets from the heaviest atom, so that points in one place have exactly that mean.
  const auto origin =
      cloud.point(static_cast<int>(std::ranges::max_element(cloud.masses) - cloud.masses.begin()));
  const double total = sum(cloud.masses);
  for (int i = 0; i < cloud.size(); ++i) {
    const double share = cloud.masses[i] / total;
    for (int k = 0; k < cloud.dimension; ++k) centre[k] += share * (cloud.point(i)[k] - origin[k]);
  }
  for (int k = 0; k < cloud.dimension; ++k) centre[k] += origin[k];
  return centre;
}

double totalVariance(const Cloud& cloud) {
  const std::vector<double> centre = mean(cloud);
  double total = 0;
  for (int i = 0; i < cloud.size(); ++i)
    total += cloud.masses[i] * squaredDistance(cloud.point(i), centre);
  return total / sum(cloud.masses);
}

std::vector<double> covariance(const Cloud& cloud) {
  const std::vector<double> centre = mean(cloud);
  const double total = sum(cloud.masses);
  std::vector<double> matrix(centre.size() * centre.size());
  for (int i = 0; i < cloud.size(); ++i) {
    double* entry = matrix.data();
    for (int k = 0; k < cloud.dimension; ++k) {
      const double factor = cloud.masses[i] / total * (cloud.point(i)[k] - centre[k]);
      for (int l = 0; l < cloud.dimension; ++l)
        *entry++ += factor * (cloud.point(i)[l] - centre[l]);
    }
  }
  return matrix;
}

}  // namespace barylab
