#pragma once

#include "core/solvers/observer.h"
#include "ui/model/job_runner.h"

namespace barylab::ui {

/// One kind of file that a view can write.
struct Export {
  QString name;  ///< For the dialog, such as "PNG picture".
  QString suffix;
  /// Runs in the background, so it holds what it needs by value. It reports to the observer, and
  /// throws Interrupted if that asks it to stop.
  std::function<void(const std::string& path, Observer&)> write;
};

Export textExport(const QString& name, const QString& suffix, std::string text);

/// Writes files in the background, one at a time.
class Exporter : public QObject {
  Q_OBJECT

 public:
  explicit Exporter(QObject* parent = nullptr);

  /// Call it only while not busy().
  void write(const Export& format, const QString& path);
  void cancel();
  bool busy() const { return runner_.busy(); }

 signals:
  void busyChanged();
  void progressed(int done, int total);
  void written(const QString& path);
  void failed(const QString& message);

 private:
  JobRunner runner_;
};

}  // namespace barylab::ui
