#pragma once

#include <QWidget>

#include "core/io/figure.h"
#include "ui/model/computation.h"
#include "ui/model/exporter.h"

namespace barylab::ui {

/// One tab of the window.
class View : public QWidget {
  Q_OBJECT

 public:
  using QWidget::QWidget;

  virtual Computation& computation() = 0;

  /// What is shown now, as a picture for a file or the clipboard.
  virtual std::optional<io::Figure> figure() const = 0;

  /// The other files that can be made of it.
  virtual std::vector<Export> exports() const { return {}; }

  /// Plain, it shows only its picture.
  virtual void setPlain(bool plain);

 signals:
  /// computation() is now another.
  void computationChanged();

 protected:
  /// Puts `content` above a row of controls.
  void layOut(QWidget* content, const QList<QWidget*>& controls, QWidget* caption);

 private:
  QWidget* controls_ = nullptr;
};

}  // namespace barylab::ui
