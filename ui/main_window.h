#pragma once

#include <QMainWindow>
#include <QPointer>

#include "ui/model/computation.h"
#include "ui/model/exporter.h"
#include "ui/model/loader.h"
#include "ui/theme.h"

class QTabWidget;

namespace barylab::ui {

class BarycenterView;
class FileActions;
class MessageBar;
class RunActions;
class SolverCache;
class StatusLine;
class TexturesView;
class View;

/// Whether a window reads and writes the user's saved layout and preferences.
enum class Settings { Kept, Ignored };

/// Puts the panels, views and actions together around one document.
class MainWindow : public QMainWindow {
  Q_OBJECT

 public:
  explicit MainWindow(Settings settings = Settings::Kept);
  ~MainWindow() override;

  Document& document() { return document_; }
  Loader& loader() { return loader_; }
  View& currentView() const;

  /// Throws InputError if there is no view of this name.
  void showView(const std::string& name);

  void setTheme(Theme theme);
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

 private:
  void addView(View* view, const QString& title);
  void addPanels();
  void addMenus();
  void addViewMenu();
  void restoreSettings();
  void activateView();
  void showActivity();
  void offerAlternative(const Activity& activity);

  Settings settings_;
  Theme theme_ = Theme::System;
  Document document_;
  Loader loader_;
  Exporter exporter_;
  MessageBar* messages_;
  StatusLine* status_;
  QTabWidget* tabs_;
  std::shared_ptr<SolverCache> solvers_;
  BarycenterView* barycenter_;
  TexturesView* textures_;
  QPointer<Computation> active_;
  FileActions* files_;
  RunActions* run_;
  QByteArray defaultLayout_;
  QString offered_;
};

}  // namespace barylab::ui
