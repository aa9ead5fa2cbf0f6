#pragma once

#include <QRectF>

#include <optional>
#include <span>

#include "core/measure/measure.h"

namespace barylab {

/// Which two coordinates are shown.
struct Axes {
  int x = 0;
  int y = 1;

  bool operator==(const Axes&) const = default;
};

/// The part of space in which a set of inputs and their barycenters are drawn.
class Frame {
 public:
  Frame() = default;
  explicit Frame(std::span<const Measure> inputs);

  /// The inputs', if they are images. Then y runs down, and otherwise up.
  const std::optional<Grid>& grid() const { return grid_; }
  int dimension() const { return static_cast<int>(low_.size()); }

  /// `axes`, within the dimension. On a line the second is -1.
  Axes valid(Axes axes) const;

  /// The coordinates that are in view, at one scale on both axes.
  QRectF extent(Axes axes) const;

  /// The share of the frame that discs of total mass 1 should cover.
  double coverage() const { return coverage_; }

 private:
  void coverImages(std::span<const Measure> inputs);
  void coverClouds(std::span<const Measure> inputs);

  std::optional<Grid> grid_;
  std::vector<double> low_{0, 0}, high_{1, 1};
  double coverage_ = 0.03;
};

/// From points to where they are painted.
class Projection {
 public:
  Projection(const Frame& frame, Axes axes, const QRectF& target);

  QPointF operator()(std::span<const double> point) const {
    return {origin_.x() + scale_.x() * point[axes_.x],
            origin_.y() + (axes_.y < 0 ? 0 : scale_.y() * point[axes_.y])};
  }

  /// The same for the two shown coordinates alone.
  QPointF operator()(QPointF shown) const {
    return origin_ + QPointF(scale_.x() * shown.x(), scale_.y() * shown.y());
  }

 private:
  Axes axes_;
  QPointF origin_, scale_;
};

}  // namespace barylab
