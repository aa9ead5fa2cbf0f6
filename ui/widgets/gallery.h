#pragma once

#include <QWidget>

#include "core/render/drawing.h"

namespace barylab::ui {

/// As many inputs as fit, only to look at.
class Gallery : public QWidget {
  Q_OBJECT

 public:
  using QWidget::QWidget;

  void setInputs(std::span<const Measure> inputs, const Style& style);

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  std::vector<Measure> inputs_;
  Style style_;
};

}  // namespace barylab::ui
