#include "ui/file_actions.h"

#include <QFileDialog>
#include <QInputDialog>
#include <QMenu>

#include "core/io/files.h"
#include "core/io/read.h"
#include "ui/actions.h"
#include "ui/main_window.h"
#include "ui/views/view.h"
#include "ui/widgets/message_bar.h"

namespace barylab::ui {

FileActions::FileActions(MainWindow& window, Exporter& exporter, MessageBar& messages)
    : QObject(&window),
      window_(window),
      exporter_(exporter),
      messages_(messages),
      open_(makeAction(
          this, {"open", tr("&Open…"), QKeySequence::Open, tr("Replace the inputs with files")},
          [this] { chooseFiles(Loader::Mode::Replace); })),
      add_(makeAction(this, {"add", tr("&Add…"), tr("Ctrl+I"), tr("Add files to the inputs")},
                      [this] { chooseFiles(Loader::Mode::Add); })),
      openFolder_(makeAction(this, {"open-folder", tr("Open &folder…"), tr("Ctrl+Shift+O")},
                             [this] { chooseFolder(); })),
      support_(makeAction(this, {"support", tr("Choose s&upport…")}, [this] { chooseSupport(); })),
      clearSupport_(makeAction(
          this, {"clear-support", tr("&Clear support")},
          [this] { window_.document().edit([](io::Project& project) { project.support = {}; }); })),
      export_(
          makeAction(this, {"export", tr("&Export…"), tr("Ctrl+E")}, [this] { exportView(); })) {
  clearSupport_->setEnabled(false);
  connect(&window.document(), &Document::changed, this,
          [this] { clearSupport_->setEnabled(!window_.document().project().support.empty()); });
  connect(&exporter, &Exporter::busyChanged, this,
          [this] { export_->setEnabled(!exporter_.busy()); });
  connect(&exporter, &Exporter::failed, this,
          [this](const QString& message) { messages_.display(MessageBar::Kind::Error, message); });
  connect(&exporter, &Exporter::written, this, [this](const QString& path) {
    messages_.display(MessageBar::Kind::Note, tr("Saved %1.").arg(path));
  });
}

void FileActions::fill(QMenu& menu) const {
  menu.addActions({open_, openFolder_, add_, support_, clearSupport_});
  menu.addSeparator();
  menu.addAction(export_);
  menu.addSeparator();
  menu.addAction(tr("&Quit"), tr("Ctrl+Q"), &window_, &QWidget::close);
}

void FileActions::chooseFiles(Loader::Mode mode) {
  QStringList patterns;
  for (const std::string& pattern : io::readablePatterns()) patterns << io::qstring(pattern);
  const QStringList paths = QFileDialog::getOpenFileNames(
      &window_, mode == Loader::Mode::Add ? tr("Add inputs") : tr("Open"), folder_,
      tr("Pictures and data (%1);;All files (*)").arg(patterns.join(' ')), nullptr,
      QFileDialog::HideNameFilterDetails);
  if (paths.isEmpty()) return;
  folder_ = QFileInfo(paths.first()).absolutePath();
  window_.loader().open(paths, mode);
}

void FileActions::chooseFolder() {
  const QString path = QFileDialog::getExistingDirectory(&window_, tr("Open a folder"), folder_);
  if (path.isEmpty()) return;
  folder_ = path;
  window_.loader().open({path}, Loader::Mode::Replace);
}

void FileActions::chooseSupport() {
  const QString path = QFileDialog::getOpenFileName(
      &window_, tr("Choose the points that the barycenter must lie on"), folder_);
  if (!path.isEmpty()) window_.loader().openSupport(path);
}

void FileActions::exportView() {
  std::vector<Export> formats = window_.currentView().exports();
  const auto figure = window_.currentView().figure();
  const auto width = std::make_shared<int>(0);
  if (figure) {
    const auto write = [figure, width](const std::string& path, Observer& /*observer*/) {
      io::writeFigure(path, *figure, *width);
    };
    formats.insert(formats.begin(), {{tr("PNG picture"), "png", write},
                                     {tr("SVG drawing"), "svg", write},
                                     {tr("PDF page"), "pdf", write}});
  }
  if (formats.empty())
    return messages_.display(MessageBar::Kind::Note, tr("There is nothing to export yet."));
  QStringList filters;
  for (const Export& format : formats)
    filters << QString("%1 (*.%2)").arg(format.name, format.suffix);
  QFileDialog dialog(&window_, tr("Export"), folder_);
  dialog.setAcceptMode(QFileDialog::AcceptSave);
  dialog.setNameFilters(filters);
  dialog.setDefaultSuffix(formats.front().suffix);
  dialog.selectFile(window_.currentView().objectName());
  const auto chosen = [&] {
    return &formats[std::max<qsizetype>(0, filters.indexOf(dialog.selectedNameFilter()))];
  };
  connect(&dialog, &QFileDialog::filterSelected, this,
          [&] { dialog.setDefaultSuffix(chosen()->suffix); });
  if (dialog.exec() != QDialog::Accepted) return;

  // A suffix that was typed wins over the chosen kind.
  const QFileInfo file(dialog.selectedFiles().first());
  folder_ = file.absolutePath();
  const QString suffix = file.suffix().toLower();
  const auto typed = std::ranges::find(formats, suffix, &Export::suffix);
  if (typed == formats.end()) {
    return messages_.display(
        MessageBar::Kind::Error,
        tr("%1: this view cannot be saved as .%2.").arg(file.fileName(), suffix));
  }
  const Export& format = chosen()->suffix == suffix ? *chosen() : *typed;
  if (figure && &format == formats.data()) {
    bool accepted = false;
    *width = QInputDialog::getInt(&window_, tr("Export"), tr("Width in pixels:"),
                                  std::max(1024, figure->size.width()), 16, io::kLargestFigure, 128,
                                  &accepted);
    if (!accepted) return;
  }
  exporter_.write(format, file.filePath());
}

}  // namespace barylab::ui
