#pragma once

#include <QFont>
#include <QObject>

class QMainWindow;
class QTabWidget;

namespace barylab::ui {

class Document;

/// The window for a lecture hall: full screen, large type, and only the picture, the pad and the
/// lesson. Where there is no pad, the list of inputs takes its place.
class Presentation : public QObject {
  Q_OBJECT

 public:
  Presentation(QMainWindow& window, QTabWidget& tabs, const Document& document);

  bool active() const { return active_; }
  void setActive(bool active);

 signals:
  void activeChanged(bool active);

 private:
  void choosePanel();

  QMainWindow& window_;
  QTabWidget& tabs_;
  const Document& document_;
  bool active_ = false;
  QByteArray layout_;
  Qt::WindowStates state_;
};

}  // namespace barylab::ui
