#include "tests/support/measures.h"

#include "core/content/samples.h"

namespace barylab::test {

Image pixelAt(Grid grid, int row, int column) {
  Image image(grid);
  image(row, column) = 1;
  return image;
}

Image blob(Grid grid, double row, double column, double deviation) {
  Image image(grid);
  for (int y = 0; y < grid.height; ++y) {
    for (int x = 0; x < grid.width; ++x) {
      image(y, x) = std::exp(-0.5 * std::pow(std::hypot(y - row, x - column) / deviation, 2));
    }
  }
  normalise(image.masses);
  return image;
}

Image randomImage(Grid grid, double filled, Random& random) {
  Image image(grid);
  for (double& mass : image.masses) mass = random.uniform() < filled ? random.uniform(0.1, 1) : 0;
  image.masses[random.below(grid.size())] = 1;
  normalise(image.masses);
  return image;
}

Cloud randomCloud(int size, int dimension, Random& random) {
  Cloud cloud{.dimension = dimension};
  for (int i = 0; i < size * dimension; ++i) cloud.coordinates.push_back(random.uniform());
  for (int i = 0; i < size; ++i) cloud.masses.push_back(random.uniform(0.1, 1));
  normalise(cloud.masses);
  return cloud;
}

Image transposed(const Image& image) {
  Image result({image.grid.width, image.grid.height});
  for (int y = 0; y < image.grid.height; ++y) {
    for (int x = 0; x < image.grid.width; ++x) result(x, y) = image(y, x);
  }
  return result;
}

double l1Distance(std::span<const double> a, std::span<const double> b) {
  if (a.size() != b.size()) return std::numeric_limits<double>::infinity();
  double total = 0;
  for (std::size_t k = 0; k < a.size(); ++k) total += std::abs(a[k] - b[k]);
  return total;
}

double variance(const Cloud& cloud, int axis) {
  const double centre = mean(cloud)[axis];
  double total = 0;
  for (int i = 0; i < cloud.size(); ++i)
    total += cloud.masses[i] * std::pow(cloud.point(i)[axis] - centre, 2);
  return total;
}

Problem sampleProblem(std::string_view sample, Values values) {
  Problem problem;
  for (const Input& input : makeSample(sample, {.values = std::move(values)})) {
    problem.inputs.push_back(input.measure);
  }
  return problem;
}

}  // namespace barylab::test
