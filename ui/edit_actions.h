#pragma once

#include <QObject>

class QMenu;

namespace barylab::ui {

class DrawPanel;
class MainWindow;
class ProjectActions;

/// The Edit menu: undo, the clipboard, and drawing.
class EditActions : public QObject {
  Q_OBJECT

 public:
  EditActions(MainWindow& window, const ProjectActions& project, DrawPanel& draw);

  void fill(QMenu& menu);

 private:
  void copyPicture();
  void copyCommand();
  void paste();

  MainWindow& window_;
  const ProjectActions& project_;
  DrawPanel& draw_;
};

}  // namespace barylab::ui
