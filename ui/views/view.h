#pragma once

#include <QWidget>

#include "ui/model/computation.h"
#include "ui/model/exporter.h"

namespace barylab::ui {

/// One tab of the window.
class View : public QWidget {
  Q_OBJECT

 public:
  using QWidget::QWidget;

  virtual Computation& computation() = 0;

  /// The files that can be made of what is shown now.
  virtual std::vector<Export> exports() const = 0;
};

}  // namespace barylab::ui
