#pragma once

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>

namespace barylab::test {

struct Outcome {
  int status = 0;
  QString out, err;

  QJsonObject json() const { return QJsonDocument::fromJson(out.toUtf8()).object(); }
};

/// Starts the built program in `folder`, with no display.
inline void startProgram(QProcess& process, const QString& folder, const QStringList& words) {
  QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
  for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"})
    environment.remove(name);
  process.setProcessEnvironment(environment);
  process.setWorkingDirectory(folder);
  process.start(BARYLAB_PROGRAM, words);
}

inline Outcome outcomeOf(QProcess& process) {
  process.waitForFinished(600'000);
  return {process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1,
          process.readAllStandardOutput(), process.readAllStandardError()};
}

inline Outcome runProgram(const QString& folder, const QString& line) {
  QProcess process;
  startProgram(process, folder, QProcess::splitCommand(line));
  return outcomeOf(process);
}

}  // namespace barylab::test
