#include <cmath>

#include "core/content/sample_parts.h"
#include "core/parallel.h"

namespace barylab::sampling {

namespace {

/// `distance` is about the signed distance from the surface, in a cube from −1 to 1.
Input solidOf(std::string name, int side, double (*distance)(double x, double y, double z)) {
  checkVolumeSize(side, side, side);
  Volume volume = Volume{{side, side, side}}.blank();
  const auto place = [side](int index) { return (2 * index + 1.0) / side - 1; };
  parallelFor(side, [&](int z) {
    for (int y = 0; y < side; ++y) {
      for (int x = 0; x < side; ++x)
        volume(z, y, x) =
            std::clamp(0.5 - distance(place(x), place(y), place(z)) * side / 2, 0.0, 1.0);
    }
  });
  return {.name = std::move(name), .measure = std::move(volume)};
}

double boxDistance(double x, double y, double z, double length, double width) {
  return std::max({std::abs(x) - length, std::abs(y) - width, std::abs(z) - width});
}

std::vector<Input> solids(const Options& options) {
  const int side = options.get<int>("size");
  return {
      solidOf("Torus", side,
              [](double x, double y, double z) {
                return std::hypot(std::hypot(x, y) - 0.6, z) - 0.24;
              }),
      solidOf("Cube", side,
              [](double x, double y, double z) { return boxDistance(x, y, z, 0.48, 0.48); }),
      solidOf("Cross", side,
              [](double x, double y, double z) {
                return std::min({boxDistance(x, y, z, 0.82, 0.2), boxDistance(y, z, x, 0.82, 0.2),
                                 boxDistance(z, x, y, 0.82, 0.2)});
              }),
      solidOf("Cone", side, [](double x, double y, double z) {
        return std::max(0.9 * std::hypot(x, z) - 0.4 * (y + 0.85), y - 0.6);
      })};
}

}  // namespace

std::vector<Sample> volumeSamples() {
  return {{"solids",
           "Four solids",
           "Volumes: a torus, a cube, a cross and a cone.",
           {whole("size", "Size", "Voxels along each side.", 64, 16, 256, 128)},
           solids,
           false}};
}

}  // namespace barylab::sampling
