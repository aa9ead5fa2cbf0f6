#include "ui/widgets/plot.h"

#include <QPicture>
#include <qcustomplot.h>

#include "ui/theme.h"

namespace barylab::ui {
namespace {

void setScale(QCPAxis* axis, bool logarithmic, bool whole) {
  axis->setScaleType(logarithmic ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
  axis->setNumberFormat(logarithmic ? "eb" : "g");
  axis->setNumberPrecision(logarithmic ? 0 : 6);
  QSharedPointer<QCPAxisTicker> ticker(new QCPAxisTicker);
  if (logarithmic) ticker.reset(new QCPAxisTickerLog);
  if (whole) {
    auto* fixed = new QCPAxisTickerFixed;
    fixed->setScaleStrategy(QCPAxisTickerFixed::ssMultiples);
    ticker.reset(fixed);
  }
  ticker->setTickCount(axis->orientation() == Qt::Horizontal ? 7 : 4);
  axis->setTicker(ticker);
}

/// Shows all of `values` with a margin, and whole decades on a logarithmic axis.
void fit(QCPAxis* axis, QVector<double> values) {
  const bool logarithmic = axis->scaleType() == QCPAxis::stLogarithmic;
  values.removeIf(
      [&](double value) { return !std::isfinite(value) || (logarithmic && value <= 0); });
  if (values.isEmpty()) values = {1};
  const auto [low, high] = std::ranges::minmax(values);
  if (logarithmic) {
    // Within less than two, QCustomPlot would put its ticks at even steps, and they would crowd.
    const double top = std::ceil(std::log10(high) + 0.02);
    axis->setRange(std::pow(10, std::min(top - 2, std::floor(std::log10(low) - 0.02))),
                   std::pow(10, top));
  } else {
    const double margin = std::max({0.04 * (high - low), 1e-5 * std::abs(low), 1e-12});
    axis->setRange(low == 0 ? 0 : low - margin, high + margin);
  }
}

}  // namespace

Plot::Plot(QWidget* parent) : QWidget(parent), plot_(new QCustomPlot) {
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins({});
  layout->addWidget(plot_);
  // Left to itself, it would ask for the width of its legend, even a hidden one.
  plot_->setMinimumSize(150, 90);
  plot_->setFocusPolicy(Qt::NoFocus);
  plot_->setLocale(QLocale::c());
  plot_->axisRect()->setMinimumMargins({0, 10, 14, 0});
  plot_->legend->setBorderPen(Qt::NoPen);
  plot_->legend->setRowSpacing(-3);
  plot_->legend->setIconSize(18, 10);
  plot_->axisRect()->insetLayout()->setMargins({6, 2, 4, 2});
  timer_.setSingleShot(true);
  timer_.setInterval(60);
  connect(&timer_, &QTimer::timeout, this, &Plot::flush);
  flush();
}

void Plot::setChart(Chart chart) {
  chart_ = std::move(chart);
  if (!timer_.isActive()) timer_.start();
}

void Plot::flush() {
  timer_.stop();
  plot_->clearPlottables();
  applyPalette();
  fitAxes();
  addCurves();
  plot_->replot(QCustomPlot::rpQueuedRefresh);
}

io::Figure Plot::figure() {
  const QSize size(800, 480);
  const bool legend = std::exchange(chart_.legend, true);
  flush();
  QPicture recording;
  QCPPainter painter(&recording);
  painter.setMode(QCPPainter::pmVectorized);
  plot_->toPainter(&painter, size.width(), size.height());
  painter.end();
  chart_.legend = legend;
  flush();
  return {size, [recording](QPainter& target) {
            target.save();
            // A recording is played at the ratio of the devices' resolutions.
            const double scale = 1.0 * recording.logicalDpiX() / target.device()->logicalDpiX();
            target.scale(scale, scale);
            target.drawPicture(0, 0, recording);
            target.restore();
          }};
}

void Plot::applyPalette() {
  const QColor muted = colours::muted(palette());
  QColor rule = colours::line(palette());
  QColor ground = palette().base().color();
  plot_->setBackground(ground);
  ground.setAlpha(190);
  plot_->legend->setBrush(ground);
  plot_->legend->setTextColor(palette().text().color());
  plot_->legend->setFont(font());
  for (QCPAxis* axis : {plot_->xAxis, plot_->yAxis, plot_->yAxis2}) {
    axis->setBasePen(rule);
    axis->setTickPen(rule);
    axis->setSubTicks(false);
    axis->setTickLabelColor(muted);
    axis->setLabelColor(muted);
    axis->setTickLabelFont(font());
    axis->setLabelFont(font());
    axis->setLabelPadding(2);
    axis->grid()->setZeroLinePen(Qt::NoPen);
  }
  rule.setAlpha(100);
  plot_->xAxis->grid()->setPen(Qt::NoPen);
  plot_->yAxis->grid()->setPen(rule);
}

void Plot::fitAxes() {
  QVector<double> across;
  QVector<double> left;
  QVector<double> right;
  if (!chart_.logX) across << 0 << (chart_.wholeX ? 5 : 0);
  if (chart_.goal) left << *chart_.goal;
  for (const Curve& curve : chart_.curves) {
    across << curve.x;
    (curve.right ? right : left) << curve.y;
  }
  if (const auto limits = chart_.rightLimits) {
    for (double& value : right) value = std::clamp(value, limits->first, limits->second);
  }
  setScale(plot_->xAxis, chart_.logX, chart_.wholeX);
  setScale(plot_->yAxis, chart_.logY, false);
  setScale(plot_->yAxis2, false, false);
  fit(plot_->xAxis, across);
  fit(plot_->yAxis, left);
  fit(plot_->yAxis2, right);
  plot_->xAxis->setLabel(chart_.xLabel);
  plot_->yAxis->setLabel(chart_.yLabel);
  plot_->yAxis2->setLabel(chart_.rightLabel);
  plot_->xAxis->setVisible(!chart_.curves.empty());
  plot_->yAxis->setVisible(!chart_.curves.empty());
  plot_->yAxis2->setVisible(!right.isEmpty());
}

void Plot::addCurves() {
  for (const Curve& curve : chart_.curves) {
    QCPGraph* graph = plot_->addGraph(plot_->xAxis, curve.right ? plot_->yAxis2 : plot_->yAxis);
    QColor colour = colours::series(palette(), curve.colour);
    if (curve.faint) colour.setAlpha(110);
    graph->setData(curve.x, curve.y, true);
    graph->setPen(QPen(colour, curve.x.size() > 2000 ? 1 : 1.8));
    if (curve.x.last() - curve.x.first() <= plot_->xAxis->range().size() / 100 ||
        (curve.x.size() <= 25 &&
         curve.x.last() - curve.x.first() > plot_->xAxis->range().size() / 2)) {
      graph->setScatterStyle(QCPScatterStyle(QCPScatterStyle::ssDisc, colour, 4.5));
    }
    graph->setName(curve.name);
    if (curve.name.isEmpty()) graph->removeFromLegend();
    if (!curve.marked) continue;
    QCPGraph* end = plot_->addGraph();
    end->addData(curve.x.last(), curve.y.last());
    end->setScatterStyle(QCPScatterStyle(QCPScatterStyle::ssDisc, colour, 8));
    end->removeFromLegend();
  }
  if (chart_.goal && *chart_.goal > 0 && !chart_.curves.empty()) {
    const QCPRange range = plot_->xAxis->range();
    QCPGraph* goal = plot_->addGraph();
    goal->setData({range.lower, range.upper}, {*chart_.goal, *chart_.goal}, true);
    goal->setPen(QPen(colours::muted(palette()), 1, Qt::DashLine));
    goal->setName(chart_.goalName);
  }
  // The legend is a row above the axes, where it hides no curve.
  if (plot_->plotLayout()->rowCount() == 1) {
    plot_->plotLayout()->insertRow(0);
    plot_->plotLayout()->addElement(0, 0, plot_->legend);
    plot_->plotLayout()->setRowStretchFactor(0, 0.001);
    plot_->plotLayout()->setRowSpacing(0);
    plot_->axisRect()->insetLayout()->simplify();
  }
  plot_->legend->setWrap(5);
  plot_->legend->setFillOrder(QCPLegend::foColumnsFirst, true);
  plot_->legend->setMargins({64, 5, 10, 0});
  plot_->legend->setVisible(chart_.legend && plot_->legend->itemCount() > 0);
}

void Plot::changeEvent(QEvent* event) {
  if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) flush();
}

}  // namespace barylab::ui
