#pragma once

#include <QTimer>
#include <QWidget>

#include "core/render/chart.h"

namespace barylab::ui {

/// A chart in the palette's colours.
class Plot : public QWidget {
  Q_OBJECT

 public:
  explicit Plot(bool legend = true, QWidget* parent = nullptr);

  /// Repaints are coalesced, so that a fast stream of calls costs the window little.
  void setChart(Chart chart);
  const Chart& chart() const { return chart_; }

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  Chart chart_;
  bool legend_;
  QTimer timer_;
};

}  // namespace barylab::ui
