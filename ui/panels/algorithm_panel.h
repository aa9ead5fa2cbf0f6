#pragma once

#include <QScrollArea>

#include "ui/model/document.h"

class QComboBox;
class QLabel;

namespace barylab::ui {

class ParameterForm;

/// The choice of algorithm and its parameters, all built from the registry.
class AlgorithmPanel : public QScrollArea {
  Q_OBJECT

 public:
  explicit AlgorithmPanel(Document& document, QWidget* parent = nullptr);

  /// Shows the values that the solver chose. `side` is the canvas's, or 0 for none.
  void setUsed(const Values& used, int side);

  QSize sizeHint() const override { return {290, 320}; }

 signals:
  void rejected(const QString& reason);

 private:
  void listAlgorithms();
  void showAlgorithm();
  void showValues();

  Document& document_;
  QComboBox* list_;
  QLabel* description_;
  ParameterForm* form_;
  QLabel* help_;
  Values used_;
  int side_ = 0;
};

}  // namespace barylab::ui
