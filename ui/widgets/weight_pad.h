#pragma once

#include <QWidget>

#include "core/measure/weight_polygon.h"
#include "core/render/drawing.h"

namespace barylab::ui {

/// A handle to drag between thumbnails of two to eight inputs.
class WeightPad : public QWidget {
  Q_OBJECT

 public:
  static bool serves(std::size_t inputs) { return inputs >= 2 && inputs <= 8; }

  explicit WeightPad(QWidget* parent = nullptr);

  void setInputs(std::vector<Measure> inputs, const Style& style);

  /// They sum to 1.
  void setWeights(Weights weights);

  /// Where the handle is for these weights.
  QPointF positionOf(const Weights& weights) const;

  QSize sizeHint() const override { return {240, 240}; }
  QSize minimumSizeHint() const override { return {170, 170}; }

 signals:
  void weightsEdited(const barylab::Weights& weights);

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseDoubleClickEvent(QMouseEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

 private:
  int count() const { return static_cast<int>(inputs_.size()); }
  double tileSide() const;
  QRectF square() const;
  QPointF toWidget(WeightPolygon::Point point) const;
  QRectF tile(int input) const;
  void moveTo(QPointF position);
  void choose(int input);

  std::vector<Measure> inputs_;
  Style style_;
  Weights weights_;
  std::optional<WeightPolygon> polygon_;
};

}  // namespace barylab::ui
