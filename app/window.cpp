#include <QApplication>

#include "app/command.h"
#include "app/setup.h"
#include "core/error.h"
#include "core/io/files.h"
#include "core/io/write.h"
#include "ui/main_window.h"
#include "ui/theme.h"

namespace barylab::app {
namespace {

int runWindow(const Arguments& given) {
  const auto screenshot = given.text("--screenshot");
  if (screenshot) io::checkWritable(*screenshot);

  // A screenshot shows what was asked for or nothing. A person gets the files that could be read.
  std::vector<std::string> errors;
  const Arguments arguments =
      given.files().empty() ? given.withDefault("--sample", "shapes") : given;
  const io::Project project = loadProject(arguments, screenshot ? nullptr : &errors);

  ui::MainWindow window(screenshot ? ui::Settings::Ignored : ui::Settings::Kept);
  if (const auto theme = arguments.text("--theme")) window.setTheme(ui::parseTheme(*theme));
  window.document().setStyle(style(arguments, window.document().style()));
  if (const auto view = arguments.text("--view")) window.showView(*view);
  window.document().setProject(project);
  window.reportErrors(errors);
  window.show();
  if (!screenshot) return QApplication::exec();

  QObject::connect(&window, &ui::MainWindow::settled, qApp, &QApplication::quit,
                   Qt::QueuedConnection);
  QApplication::exec();
  if (const QString failure = window.failure(); !failure.isEmpty()) {
    throw InputError(failure.toStdString());
  }
  io::writePng(*screenshot, window.screenshot());
  return 0;
}

}  // namespace

Command windowCommand() {
  return {"",
          "[FILE…]",
          "open the window",
          {"--algorithm", "--set", "--weights", "--support", "--in-colour", "--sample", "--mass",
           "--size", "--label", "--limit", "--seed", "--threads", "--colours", "--atoms", "--view",
           "--theme", "--screenshot"},
          runWindow};
}

}  // namespace barylab::app
