#pragma once

#include <QWidget>

#include "core/random.h"
#include "ui/model/document.h"

class QLabel;

namespace barylab::ui {

class Gallery;
class WeightPad;
class WeightPlayer;

/// The weight pad for the document's included inputs.
class WeightsPanel : public QWidget {
  Q_OBJECT

 public:
  WeightsPanel(Document& document, WeightPlayer& player, QWidget* parent = nullptr);

  QSize sizeHint() const override { return {290, 250}; }

  /// Plain, it shows the inputs themselves where they are too many for the pad.
  void setPlain(bool plain);

 private:
  void showInputs();

  Document& document_;
  WeightPad* pad_;
  QLabel* noPad_;
  QWidget* buttons_;
  Gallery* gallery_;
  bool plain_ = false;
  Random random_{1};
};

}  // namespace barylab::ui
