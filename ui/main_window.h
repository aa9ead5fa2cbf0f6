#pragma once

#include <QMainWindow>
#include <QPointer>

#include "core/io/project_file.h"
#include "ui/model/computation.h"
#include "ui/model/exporter.h"
#include "ui/model/loader.h"
#include "ui/model/weight_player.h"
#include "ui/theme.h"

class QTabWidget;

namespace barylab::ui {

class DrawPanel;
class FileActions;
class LessonPanel;
class MessageBar;
class Presentation;
class ProjectActions;
class RunActions;
class StatusLine;
class TexturesView;
class View;

/// Whether a window reads and writes the user's layout, recent files and safety copies.
enum class Settings { Kept, Ignored };

/// Puts the panels, views and actions together around one document.
class MainWindow : public QMainWindow {
  Q_OBJECT

 public:
  explicit MainWindow(Settings settings = Settings::Kept);
  ~MainWindow() override;

  Document& document() { return document_; }
  Loader& loader() { return loader_; }
  MessageBar& messages() const { return *messages_; }
  ProjectActions& projects() const { return *projects_; }
  View& currentView() const;

  /// Throws InputError if there is no view of this name.
  void checkView(const std::string& name) const;

  io::ViewState viewState() const;

  /// Shows a project as `view` says. It can be undone.
  void present(const io::Project& project, const io::ViewState& view);

  /// Opens those that are local files, as a drop does. False if there are none.
  bool openUrls(const QList<QUrl>& urls);

  /// Throws InputError if there is no such lesson. They count from 1.
  void startLesson(int number);

  void setTheme(Theme theme);
  void showNote(const QString& note);
  void showError(const QString& error);
  void reportErrors(const std::vector<std::string>& errors);

  /// Whether nothing is being read, computed or written.
  bool idle() const;

  /// Why the current view has nothing to show, if its work failed.
  QString failure() const;

  /// The window as it is, with nothing left to catch up.
  QImage screenshot();

 signals:
  /// The window has become idle().
  void settled();

 protected:
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dropEvent(QDropEvent* event) override;
  void closeEvent(QCloseEvent* event) override;
  bool focusNextPrevChild(bool next) override;

 private:
  // In window_layout.cpp
  void addViews();
  void addPanels();
  void addMenus();
  void fillViewMenu(QMenu& menu);
  void fillLessonMenu(QMenu& menu);

  QList<View*> views() const;
  void restoreSettings();
  void activateView();
  void showActivity();
  void offerAlternative(const Activity& activity);

  Settings settings_;
  Theme theme_ = Theme::System;
  Document document_;
  Loader loader_;
  Exporter exporter_;
  WeightPlayer player_;
  MessageBar* messages_;
  StatusLine* status_;
  QTabWidget* tabs_;
  DrawPanel* draw_;
  LessonPanel* lesson_;
  ProjectActions* projects_;
  FileActions* files_;
  RunActions* run_;
  Presentation* presentation_;
  QAction* drawNew_ = nullptr;
  TexturesView* textures_ = nullptr;
  QPointer<Computation> active_;
  bool presenting_ = false;  ///< Within present(), when no view should start work.
  QByteArray defaultLayout_;
  QString offered_;
};

}  // namespace barylab::ui
