#include "ui/widgets/plot.h"

#include <QPainter>

#include "ui/widgets/theme.h"

namespace barylab::ui {

Plot::Plot(bool legend, QWidget* parent) : QWidget(parent), legend_(legend) {
  setMinimumSize(150, 90);
  setAttribute(Qt::WA_OpaquePaintEvent);
  timer_.setSingleShot(true);
  timer_.setInterval(60);
  connect(&timer_, &QTimer::timeout, this, qOverload<>(&QWidget::update));
}

void Plot::setChart(Chart chart) {
  chart_ = std::move(chart);
  if (!timer_.isActive()) timer_.start();
}

void Plot::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  paintChart(painter, rect(), chart_,
             {palette().base().color(), palette().text().color(), colours::muted(palette()),
              colours::line(palette()), legend_});
}

}  // namespace barylab::ui
