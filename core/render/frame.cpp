#include "core/render/frame.h"

#include <limits>

namespace barylab {

Frame::Frame(std::span<const Measure> inputs) {
  if (inputs.empty()) return;
  switch (inputs[0].kind()) {
    case MeasureKind::Image:
      coverImages(inputs);
      break;
    case MeasureKind::Cloud:
      coverClouds(inputs);
      break;
  }
}

void Frame::coverImages(std::span<const Measure> inputs) {
  grid_ = inputs[0].image()->grid;
  high_ = {1.0 * grid_->width / grid_->side(), 1.0 * grid_->height / grid_->side()};
  // About as much as the inputs' own ink: 1 / Σ mass² counts the pixels that matter.
  const auto some = inputs.first(std::min<std::size_t>(inputs.size(), 16));
  double pixels = 0;
  for (const Measure& input : some) {
    double squares = 0;
    for (const double mass : input.masses()) squares += std::pow(mass / input.totalMass(), 2);
    pixels += 1 / squares / static_cast<double>(some.size());
  }
  coverage_ = 0.6 * pixels / grid_->size();
}

void Frame::coverClouds(std::span<const Measure> inputs) {
  const int dimension = inputs[0].dimension();
  low_.assign(dimension, std::numeric_limits<double>::max());
  high_.assign(dimension, std::numeric_limits<double>::lowest());
  for (const Measure& input : inputs) {
    if (!input.is(MeasureKind::Cloud) || input.dimension() != dimension) continue;
    for (int i = 0; i < input.cloud()->size(); ++i) {
      for (int k = 0; k < dimension; ++k) {
        low_[k] = std::min(low_[k], input.cloud()->point(i)[k]);
        high_[k] = std::max(high_[k], input.cloud()->point(i)[k]);
      }
    }
  }
}

Axes Frame::valid(Axes axes) const {
  if (dimension() == 1) return {0, -1};
  const bool fits =
      !grid_ && std::max(axes.x, axes.y) < dimension() && std::min(axes.x, axes.y) >= 0;
  return fits ? axes : Axes();
}

QRectF Frame::extent(Axes axes) const {
  const auto [x, y] = valid(axes);
  const QRectF tight(QPointF(low_[x], y < 0 ? 0 : low_[y]),
                     QPointF(high_[x], y < 0 ? 0 : high_[y]));
  if (grid_) return tight;
  const double longer = std::max(tight.width(), tight.height());
  const double side = longer > 0 ? longer : std::max(1.0, 1e-6 * tight.center().manhattanLength());
  QRectF padded(0, 0, std::max(tight.width(), 0.5 * side) + 0.14 * side,
                std::max(tight.height(), 0.5 * side) + 0.14 * side);
  padded.moveCenter(tight.center());
  return padded;
}

Projection::Projection(const Frame& frame, Axes axes, const QRectF& target)
    : axes_(frame.valid(axes)) {
  const QRectF extent = frame.extent(axes);
  scale_ = {target.width() / extent.width(),
            (frame.grid() ? 1 : -1) * target.height() / extent.height()};
  origin_ =
      target.center() - QPointF(scale_.x() * extent.center().x(), scale_.y() * extent.center().y());
}

}  // namespace barylab
