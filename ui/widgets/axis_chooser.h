#pragma once

#include <QWidget>

#include "ui/model/document.h"

class QComboBox;

namespace barylab::ui {

/// Which two coordinates of a cloud are shown. It hides itself unless there are more than two.
class AxisChooser : public QWidget {
  Q_OBJECT

 public:
  explicit AxisChooser(Document& document, QWidget* parent = nullptr);

  void setDimension(int dimension);

 private:
  Document& document_;
  QComboBox* x_;
  QComboBox* y_;
};

}  // namespace barylab::ui
