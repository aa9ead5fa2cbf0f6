#pragma once

#include <QObject>

#include "ui/model/exporter.h"
#include "ui/model/loader.h"

class QAction;
class QMenu;

namespace barylab::ui {

class MainWindow;
class MessageBar;

/// The File menu: it asks for paths, and hands them to the loader or the exporter.
class FileActions : public QObject {
  Q_OBJECT

 public:
  FileActions(MainWindow& window, Exporter& exporter, MessageBar& messages);

  void fill(QMenu& menu) const;
  QList<QAction*> inputActions() const { return {open_, add_}; }

 private:
  void chooseFiles(Loader::Mode mode);
  void chooseFolder();
  void chooseSupport();
  void exportView();

  MainWindow& window_;
  Exporter& exporter_;
  MessageBar& messages_;
  QString folder_;
  QAction* open_;
  QAction* add_;
  QAction* openFolder_;
  QAction* support_;
  QAction* clearSupport_;
  QAction* export_;
};

}  // namespace barylab::ui
