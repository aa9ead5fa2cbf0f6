#pragma once

#include <QElapsedTimer>
#include <QTimer>

#include "ui/model/document.h"

namespace barylab::ui {

/// Moves the document's weights along a loop, until it is stopped or someone else moves them.
class WeightPlayer : public QObject {
  Q_OBJECT

 public:
  explicit WeightPlayer(Document& document, QObject* parent = nullptr);

  bool playing() const { return timer_.isActive(); }
  void setPlaying(bool playing);

 signals:
  void playingChanged(bool playing);

 private:
  void advance();

  Document& document_;
  QTimer timer_;
  QElapsedTimer clock_;
  Weights origin_;
  double firstPhase_ = 0;
  bool moving_ = false;
};

}  // namespace barylab::ui
