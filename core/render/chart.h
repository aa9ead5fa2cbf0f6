#pragma once

#include <QColor>
#include <QPainter>
#include <QString>

#include <optional>
#include <vector>

#include "core/render/axis_scale.h"
#include "core/render/figure.h"

namespace barylab {

struct Curve {
  QString name;
  std::vector<double> x, y;  ///< It breaks where a value has no place on its axis.
  int colour = 0;            ///< An index for seriesColour.
  bool faint = false;        ///< It belongs to a lead-up, not to the run proper.
  bool marked = false;       ///< Its last point is a disc.
};

/// Curves that are read on one vertical axis, under a legend of their own.
struct ChartPanel {
  QString yLabel;
  AxisScale::Spacing spacing = AxisScale::Spacing::Logarithmic;
  std::vector<Curve> curves;
  std::optional<double> goal;  ///< A dashed level.
  QString goalName;
  std::optional<std::pair<double, double>> limits;  ///< The axis shows nothing beyond.
};

/// Line charts side by side, so that no curve can be read on the wrong axis. Panels without curves
/// are left out.
struct Chart {
  QString xLabel;
  AxisScale::Spacing xSpacing = AxisScale::Spacing::Linear;
  std::vector<ChartPanel> panels;
};

/// The defaults are for paper.
struct ChartLook {
  QColor ground = Qt::white;
  QColor text = 0x1d1e24;
  QColor muted = 0x666874;
  QColor rule = 0xd3d4db;
  bool legend = true;
};

/// In the painter's font.
void paintChart(QPainter& painter, const QRectF& area, const Chart& chart, const ChartLook& look);

Figure chartFigure(Chart chart);

}  // namespace barylab
