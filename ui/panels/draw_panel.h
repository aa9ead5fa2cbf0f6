#pragma once

#include <QWidget>

#include "ui/model/sketch.h"

namespace barylab::ui {

/// A canvas with brush, eraser, letter and paste, for one input.
class DrawPanel : public QWidget {
  Q_OBJECT

 public:
  explicit DrawPanel(Document& document, QWidget* parent = nullptr);

  /// Shows the panel on an item that is an image, or on a new drawing if `item` is -1.
  void open(int item);

  /// Puts the clipboard's picture on the canvas.
  void paste();

 signals:
  void rejected(const QString& reason);

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  Document& document_;
  Sketch sketch_;
};

}  // namespace barylab::ui
