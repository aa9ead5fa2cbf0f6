#pragma once

#include <QWidget>

#include "ui/model/computation.h"

namespace barylab::ui {

/// A coloured dot, how the work stands, and what to do about it.
class StatusLine : public QWidget {
  Q_OBJECT

 public:
  explicit StatusLine(QWidget* parent = nullptr);

  void setActivity(const Activity& activity);
  const Activity& activity() const { return activity_; }

  QSize sizeHint() const override { return {200, fontMetrics().height() + 8}; }

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  QColor dotColour() const;

  Activity activity_;
};

}  // namespace barylab::ui
