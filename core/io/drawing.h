#pragma once

#include <QImage>
#include <QPainter>

#include "core/io/colour_map.h"
#include "core/measure/measure.h"

namespace barylab::io {

struct Style {
  const ColourMap* map = colourMaps().data();
  bool smooth = true;  ///< Interpolate between pixels.

  bool operator==(const Style&) const = default;
};

/// A measure made ready to paint, on screen or into a file. Making it is the costly part, and may
/// be done on any thread.
class Drawing {
 public:
  Drawing() = default;
  /// `detail` is about the most pixels that a side will be shown at.
  Drawing(Measure measure, const Style& style, int detail = 512);

  bool empty() const { return measure_.empty(); }
  const Measure& measure() const { return measure_; }
  const Style& style() const { return style_; }

  /// Width over height.
  double aspect() const;

  /// The mass of a pixel at the end of the colour map.
  double top() const { return top_; }

  /// The largest rectangle of this drawing's aspect in the middle of `area`.
  QRectF placedIn(const QRectF& area) const;

  /// Paints it over `target`, which has its aspect.
  void paint(QPainter& painter, const QRectF& target) const;

 private:
  Measure measure_;
  Style style_;
  double top_ = 0;
  QImage pixels_;
  QImage enlarged_;
};

}  // namespace barylab::io
