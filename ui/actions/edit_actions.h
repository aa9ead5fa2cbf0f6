#pragma once

#include <QObject>

class QMenu;

namespace barylab::ui {

class DrawPanel;
class Shell;
class ProjectActions;

/// The Edit menu: undo, the clipboard, and drawing.
class EditActions : public QObject {
  Q_OBJECT

 public:
  EditActions(Shell& window, ProjectActions& project, DrawPanel& draw);

  void fill(QMenu& menu);

 private:
  void copyPicture();
  void copyCommand();
  void paste();

  Shell& window_;
  ProjectActions& project_;
  DrawPanel& draw_;
};

}  // namespace barylab::ui
