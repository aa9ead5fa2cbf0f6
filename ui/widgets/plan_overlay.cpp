#include "ui/widgets/plan_overlay.h"

#include <cmath>

#include "ui/widgets/theme.h"
#include "ui/widgets/thumbnail.h"

namespace barylab::ui {

void paintDestinations(QPainter& painter, const MeasureView& view, std::span<const Measure> inputs,
                       const Destinations& destinations) {
  if (destinations.byInput.empty()) return;
  const Drawing& drawing = view.drawing();
  const QColor ground = drawing.style().map->background();
  const QPalette onGround(ground);
  const Projection project = drawing.projection(view.target());
  const QPointF origin = project(destinations.origin);
  const int count = static_cast<int>(destinations.byInput.size());
  const int perColumn = count > 5 ? (count + 1) / 2 : count;
  const double side =
      std::clamp((view.height() - 50.0) / perColumn - 6, 24.0, count > 5 ? 60.0 : 96.0);

  painter.save();
  painter.setRenderHint(QPainter::Antialiasing);
  const auto mark = [&](QPointF at, double radius, const QColor& colour) {
    painter.setPen(QPen(ground, 1.5));
    painter.setBrush(colour);
    painter.drawEllipse(at, radius, radius);
  };
  for (int k = 0; k < count; ++k) {
    const auto& [input, ends] = destinations.byInput[k];
    const QColor colour = colours::series(onGround, input);
    const int column = k / perColumn;
    const QRectF tile(8 + column * (side + 6), 8 + k % perColumn * (side + 6), side, side);
    paintThumbnail(painter, tile, inputs[input], drawing.style());
    painter.setPen(QPen(colour, 2));
    painter.setBrush(Qt::NoBrush);
    painter.drawRoundedRect(tile, 5, 5);
    const Drawing own(inputs[input], Frame(inputs.subspan(input, 1)), drawing.style(), 0);
    const Projection onTile = own.projection(own.placedIn(tile));
    for (int e = 0; e < ends.size(); ++e) {
      const double size = std::sqrt(ends.masses[e]);
      for (const auto& [pen, extra] : {std::pair(ground, 2.0), std::pair(colour, 0.0)}) {
        painter.setPen(QPen(pen, 0.8 + 1.6 * size + extra, Qt::SolidLine, Qt::RoundCap));
        painter.drawLine(origin, project(ends.point(e)));
      }
      mark(project(ends.point(e)), 2.5 + 3 * size, colour);
      mark(onTile(ends.point(e)), 2.5 + 2.5 * size, colour);
    }
  }
  mark(origin, 5, ground.lightness() < 128 ? Qt::white : Qt::black);
  painter.restore();
}

}  // namespace barylab::ui
