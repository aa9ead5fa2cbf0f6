#pragma once

#include <QWidget>

#include "core/render/figure.h"
#include "ui/model/live_solve.h"

class QComboBox;

namespace barylab::ui {

class Plot;

/// The history of a solve, by iteration or by time.
class ConvergencePanel : public QWidget {
  Q_OBJECT

 public:
  ConvergencePanel(const Document& document, const LiveSolve& solve, QWidget* parent = nullptr);

  /// As it is shown, for a file.
  Figure figure() const;

  QSize sizeHint() const override { return {500, 185}; }

 private:
  void refresh();

  const Document& document_;
  const LiveSolve& solve_;
  Plot* plot_;
  QComboBox* axis_;
};

}  // namespace barylab::ui
