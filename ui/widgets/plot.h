#pragma once

#include <QTimer>
#include <QWidget>

#include <optional>

#include "core/io/figure.h"

class QCustomPlot;

namespace barylab::ui {

struct Curve {
  QString name;  ///< Empty: not in the legend.
  QVector<double> x, y;
  int colour = 0;       ///< An index for colours::series.
  bool faint = false;   ///< It belongs to a lead-up, not to the run proper.
  bool right = false;   ///< It is read on the right-hand axis, which is linear.
  bool marked = false;  ///< Its last point is a disc.
};

struct Chart {
  QString xLabel, yLabel, rightLabel;
  bool logX = false;
  bool logY = true;
  bool wholeX = false;
  std::vector<Curve> curves;
  std::optional<double> goal;  ///< A dashed level on the left axis.
  QString goalName;
  std::optional<std::pair<double, double>> rightLimits;  ///< The right axis shows nothing beyond.
  bool legend = true;
};

/// A line chart in the palette's colours. It is the only class that knows QCustomPlot.
class Plot : public QWidget {
  Q_OBJECT

 public:
  explicit Plot(QWidget* parent = nullptr);

  /// Calls are coalesced, so that a fast stream of them costs the window little.
  void setChart(Chart chart);
  const Chart& chart() const { return chart_; }

  /// Shows the last chart now.
  void flush();

  /// The chart as it is, for a file. It needs no widget, and so can be painted on any thread.
  io::Figure figure();

 protected:
  void changeEvent(QEvent* event) override;

 private:
  void applyPalette();
  void addCurves();
  void fitAxes();

  QCustomPlot* plot_;
  Chart chart_;
  QTimer timer_;
};

}  // namespace barylab::ui
