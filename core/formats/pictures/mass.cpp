#include "core/formats/pictures/mass.h"

#include <cmath>

#include "core/error.h"
#include "core/formats/pictures/background.h"

namespace barylab {
namespace {

Image opacity(const Raster& raster) {
  return raster.alpha.value_or(Image(raster.grid(), 1));
}

Image storedMasses(const Raster& raster, MassMode mode) {
  if (mode == MassMode::Alpha) {
    if (!raster.alpha) throw InputError("mass is 'alpha', but nothing in it is transparent");
    return *raster.alpha;
  }
  Image image = raster.grey();
  if (mode == MassMode::Light) return image;
  const Image alpha = opacity(raster);
  for (int k = 0; k < image.grid.size(); ++k) {
    const double ink = raster.white * alpha.masses[k] - image.masses[k];
    image.masses[k] = ink > 1e-9 * raster.white ? ink : 0;
  }
  return image;
}

/// As massOf, but a flat picture that would be blank gets even mass.
Input massOrEven(const Raster& raster, MassMode mode) {
  if (!isFlat(raster.grey()) || !isFlat(opacity(raster))) return massOf(raster, mode);
  if (mode == MassMode::Light || mode == MassMode::Dark) {
    if (Input input = massOf(raster, mode); input.measure.totalMass() > 0) return input;
  }
  return {
      .measure = Image(raster.grid(), 1), .requestedMass = mode, .reducedFrom = raster.reducedFrom};
}

}  // namespace

Input massOf(const Raster& raster, MassMode mode) {
  Shape shape =
      mode == MassMode::Auto ? findShape(raster) : Shape{storedMasses(raster, mode), mode};
  if (raster.reducedFrom) {
    const double pixelsInEach = 1.0 * raster.reducedFrom->size() / raster.grid().size();
    for (double& mass : shape.masses.masses) mass *= pixelsInEach;
  }
  return {.measure = std::move(shape.masses),
          .requestedMass = mode,
          .mass = shape.mass,
          .backgroundRemoved = shape.backgroundRemoved,
          .reducedFrom = raster.reducedFrom,
          .warning = shape.guessed
                         ? "it has no plain background, so its light parts were taken as the mass"
                         : ""};
}

Input pictureOf(const Raster& raster, const ReadOptions& options) {
  Input input = options.keepBlank ? massOrEven(raster, options.mass) : massOf(raster, options.mass);
  if (options.keepBlank) input.warning.clear();  // a texture is used by its look
  const Image alpha = opacity(raster);
  // What is transparent shows white, unless the picture itself is pale.
  const bool pale = sum(raster.grey().masses) > 0.7 * raster.white * sum(alpha.masses);
  const double behind =
      input.mass == MassMode::Light || (input.mass == MassMode::Alpha && pale) ? 0 : 1;
  Picture picture(raster.grid());
  for (int c = 0; c < 3; ++c) {
    Image channel = raster.channels[std::min<std::size_t>(c, raster.channels.size() - 1)];
    std::vector<double> empty;
    for (int k = 0; k < channel.grid.size(); ++k) {
      channel.masses[k] = std::clamp(
          channel.masses[k] / std::max(raster.white, 1e-300) + behind * (1 - alpha.masses[k]), 0.0,
          1.0);
      if (input.measure.masses()[k] == 0) empty.push_back(channel.masses[k]);
    }
    picture.setChannel(c, channel);
    picture.ground[c] = static_cast<float>(empty.empty() ? behind : quantile(empty, 0.5));
  }
  input.measure = {*input.measure.image(), std::move(picture)};
  return input;
}

}  // namespace barylab
