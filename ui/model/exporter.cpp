#include "ui/model/exporter.h"

#include "core/io/files.h"
#include "ui/model/job_observer.h"

namespace barylab::ui {

Export textExport(const QString& name, const QString& suffix, std::string text) {
  return {name, suffix, [text = std::move(text)](const std::string& path, Observer& /*observer*/) {
            io::writeAtomically(path, text);
          }};
}

Exporter::Exporter(QObject* parent) : QObject(parent) {
  connect(&runner_, &JobRunner::failed, this, &Exporter::failed);
  connect(&runner_, &JobRunner::finished, this, &Exporter::busyChanged);
}

void Exporter::write(const Export& format, const QString& path) {
  runner_.submit([this, write = format.write, path](const Job& job) {
    JobObserver observer(job, [this](const QString& /*what*/, int done, int total) {
      emit progressed(done, total);
    });
    write(path.toStdString(), observer);
    job.post([this, path] { emit written(path); });
  });
  emit busyChanged();
}

void Exporter::cancel() {
  runner_.cancel();
  emit busyChanged();
}

}  // namespace barylab::ui
