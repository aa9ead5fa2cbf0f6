#include "core/render/pixels.h"

#include <cmath>

namespace barylab {

double displayTop(const Image& image) {
  const double largest = std::ranges::max(image.masses);
  if (!(largest > 0)) return 1;
  constexpr int kBins = 1024;
  std::array<double, kBins + 1> massInBin{};
  for (const double mass : image.masses) {
    if (mass > 0) massInBin[static_cast<int>(mass / largest * kBins)] += mass;
  }
  double spare = 0.01 * sum(massInBin);
  int bin = kBins;
  while (bin > 0 && massInBin[bin] <= spare) spare -= massInBin[bin--];
  return largest * std::min(1.0, (bin + 1.0) / kBins);
}

QImage render(const Image& image, const ColourMap& map, double top) {
  const double scale = 1 / (top > 0 ? top : displayTop(image));
  QImage picture(image.grid.width, image.grid.height, QImage::Format_RGB32);
  for (int row = 0; row < image.grid.height; ++row) {
    auto* line = reinterpret_cast<QRgb*>(picture.scanLine(row));
    for (int column = 0; column < image.grid.width; ++column) {
      line[column] = map.at(image(row, column) * scale);
    }
  }
  return picture;
}

QImage render(const Picture& picture) {
  QImage result(picture.grid.width, picture.grid.height, QImage::Format_RGB32);
  const auto level = [](float value) {
    return static_cast<int>(std::clamp(value, 0.0F, 1.0F) * 255 + 0.5F);
  };
  for (int row = 0; row < picture.grid.height; ++row) {
    auto* line = reinterpret_cast<QRgb*>(result.scanLine(row));
    for (int column = 0; column < picture.grid.width; ++column) {
      const float* pixel = picture.at(row, column);
      line[column] = qRgb(level(pixel[0]), level(pixel[1]), level(pixel[2]));
    }
  }
  return result;
}

QImage renderEnlarged(const Image& image, int factor, const ColourMap& map, double top) {
  struct Taps {
    std::array<int, 4> at;
    std::array<float, 4> weight;
  };
  const auto catmullRom = [factor](int length) {
    std::vector<Taps> all(static_cast<std::size_t>(length) * factor);
    for (int i = 0; i < std::ssize(all); ++i) {
      const double position = (i + 0.5) / factor - 0.5;
      const int before = static_cast<int>(std::floor(position));
      const auto t = static_cast<float>(position - before);
      for (int k = 0; k < 4; ++k) all[i].at[k] = std::clamp(before - 1 + k, 0, length - 1);
      all[i].weight = {t * ((2 - t) * t - 1) / 2, (t * t * (3 * t - 5) + 2) / 2,
                       t * ((4 - 3 * t) * t + 1) / 2, t * t * (t - 1) / 2};
    }
    return all;
  };
  const auto down = catmullRom(image.grid.height);
  const auto across = catmullRom(image.grid.width);
  const std::size_t width = across.size();
  std::vector<float> rows(width * image.grid.height);
  for (int row = 0; row < image.grid.height; ++row) {
    for (std::size_t x = 0; x < width; ++x) {
      double value = 0;
      for (int k = 0; k < 4; ++k) value += across[x].weight[k] * image(row, across[x].at[k]);
      rows[row * width + x] = static_cast<float>(255 * value / top);
    }
  }
  QImage picture(static_cast<int>(width), static_cast<int>(down.size()), QImage::Format_RGB32);
  for (int y = 0; y < picture.height(); ++y) {
    auto* line = reinterpret_cast<QRgb*>(picture.scanLine(y));
    const auto [at, weight] = down[y];
    for (std::size_t x = 0; x < width; ++x) {
      float level = 0.5F;
      for (int k = 0; k < 4; ++k) level += weight[k] * rows[at[k] * width + x];
      line[x] = static_cast<QRgb>(static_cast<int>(std::clamp(level, 0.0F, 255.0F)));
    }
    for (std::size_t x = 0; x < width; ++x) line[x] = map.colours[line[x]];
  }
  return picture;
}

}  // namespace barylab
