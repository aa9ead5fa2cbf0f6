#include "core/io/mass.h"

#include <cmath>

#include "core/error.h"

namespace barylab::io {
namespace {

double quantile(std::vector<double> values, double fraction) {
  const auto at = values.begin() + std::lround(fraction * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), at, values.end());
  return *at;
}

/// The outermost pixels, in order around the picture.
std::vector<double> rim(const Image& image) {
  const auto [height, width] = image.grid;
  std::vector<double> values;
  values.reserve(2 * (width + height));
  for (int column = 0; column < width; ++column) values.push_back(image(0, column));
  for (int row = 1; row < height; ++row) values.push_back(image(row, width - 1));
  for (int column = width - 2; column >= 0; --column) values.push_back(image(height - 1, column));
  for (int row = height - 2; row > 0; --row) values.push_back(image(row, 0));
  return values;
}

struct Background {
  MassMode mass = MassMode::Light;
  double level = 0;
  double noise = 0;  ///< Values this near the level are background.
};

/// Takes the background from the rim. A picture whose rim is not one level plus noise, such as a
/// photograph or a smooth density, has none.
std::optional<Background> findBackground(const Image& grey, bool lossy) {
  const auto [low, high] = std::ranges::minmax(grey.masses);
  const std::vector<double> edge = rim(grey);
  Background background{.level = quantile(edge, 0.5)};
  const bool dark = high - background.level < background.level - low;
  background.mass = dark ? MassMode::Dark : MassMode::Light;
  const double contrast = dark ? background.level - low : high - background.level;

  // Noise shows between neighbours, and a smooth slope does not. The upper quartile sees it even
  // when half of it is clipped at white, and skips the few steps where a shape meets the rim.
  std::vector<double> steps(edge.size());
  for (std::size_t i = 1; i < edge.size(); ++i) steps[i] = std::abs(edge[i] - edge[i - 1]);
  const double sigma = quantile(steps, 0.75) / 1.3;
  const double ringing = lossy ? 0.07 * contrast : 0;
  const double rounding = 1e-9 * contrast;
  background.noise = std::max({4 * sigma, ringing, rounding});

  std::size_t flat = 0;
  std::size_t turns = 0;
  for (std::size_t i = 0; i < edge.size(); ++i) {
    flat += std::abs(edge[i] - background.level) <= background.noise ? 1 : 0;
    turns += i > 1 && (edge[i] - edge[i - 1]) * (edge[i - 1] - edge[i - 2]) < 0 ? 1 : 0;
  }
  const bool smooth = sigma > rounding && !lossy && 10 * turns < edge.size();
  if (2 * flat < edge.size() || smooth || background.noise > 0.35 * contrast) {
    // It may still be clean ink on white whose shape runs along much of the rim.
    return background.level == high && low < high
               ? std::optional(Background{MassMode::Dark, high, 0})
               : std::nullopt;
  }
  return background;
}

Image opacity(const Raster& raster) {
  return raster.alpha.value_or(Image(raster.grid(), 1));
}

/// Whether the shape is what is opaque, not something drawn on a mostly opaque ground.
bool isCutOut(const Raster& raster) {
  return raster.alpha && quantile(rim(*raster.alpha), 0.5) < 0.5;
}

void takeAutomatically(const Raster& raster, Image& image, Input& input) {
  if (raster.alpha) {
    // The few transparent pixels are given the rim's value.
    const double ground = quantile(rim(image), 0.5) / quantile(rim(*raster.alpha), 0.5);
    for (int k = 0; k < image.grid.size(); ++k) {
      image.masses[k] += ground * (1 - raster.alpha->masses[k]);
    }
  }
  const auto [low, high] = std::ranges::minmax(image.masses);
  if (high - low <= 1e-9 * std::abs(high) && image.grid.size() > 1) {
    throw InputError("it is blank: every pixel has the same value");
  }
  const auto background =
      image.grid.size() > 1 ? findBackground(image, raster.lossy) : std::nullopt;
  if (!background) return;
  input.mass = background->mass;
  const bool dark = input.mass == MassMode::Dark;
  const double tiny = 1e-8 * (high - low);
  input.backgroundRemoved = std::abs(background->level - (dark ? raster.white : 0)) > tiny;
  for (double& value : image.masses) {
    value = dark ? background->level - value : value - background->level;
    if (value > background->noise) continue;
    input.backgroundRemoved = input.backgroundRemoved || std::abs(value) > tiny;
    value = 0;
  }
}

bool isFlat(const Image& image) {
  const auto [low, high] = std::ranges::minmax(image.masses);
  return high - low <= 1e-9 * std::abs(high);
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
  Input input{.requestedMass = mode, .reducedFrom = raster.reducedFrom};
  Image image = raster.grey();
  if (mode == MassMode::Alpha || (mode == MassMode::Auto && isCutOut(raster))) {
    if (!raster.alpha) throw InputError("mass is 'alpha', but nothing in it is transparent");
    image = *raster.alpha;
    input.mass = MassMode::Alpha;
  } else if (mode == MassMode::Dark) {
    const Image alpha = opacity(raster);
    for (int k = 0; k < image.grid.size(); ++k) {
      const double ink = raster.white * alpha.masses[k] - image.masses[k];
      image.masses[k] = ink > 1e-9 * raster.white ? ink : 0;
    }
    input.mass = MassMode::Dark;
  } else if (mode == MassMode::Auto) {
    takeAutomatically(raster, image, input);
  }
  input.measure = std::move(image);
  return input;
}

Input pictureOf(const Raster& raster, const ReadOptions& options) {
  Input input = options.keepBlank ? massOrEven(raster, options.mass) : massOf(raster, options.mass);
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

}  // namespace barylab::io
