#include "ui/model/job_observer.h"

#include "core/formats/files.h"

namespace barylab::ui {

void JobObserver::onPreparing(std::string_view what, int done, int total) {
  const double now = seconds();
  if (!report_ || now < reportedAt_ + 0.05) return;
  reportedAt_ = now;
  job_.post([report = report_, what = qstring(what), done, total] { report(what, done, total); });
}

}  // namespace barylab::ui
