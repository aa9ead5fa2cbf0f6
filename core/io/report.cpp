#include "core/io/report.h"

#include <QJsonArray>

#include "core/io/files.h"

namespace barylab::io {
namespace {

void put(QJsonObject& object, const QString& key, std::optional<double> value) {
  if (value) object[key] = *value;
}

QString describeStatus(Status status) {
  switch (status) {
    case Status::Converged:
      return "Converged";
    case Status::IterationLimit:
      return "Not converged: iteration limit";
    case Status::TimeLimit:
      return "Not converged: time limit";
    case Status::Stopped:
      break;
  }
  return "Stopped";
}

}  // namespace

QJsonValue toJson(const Value& value) {
  if (const auto* text = std::get_if<std::string>(&value)) return qstring(*text);
  if (const auto* flag = std::get_if<bool>(&value)) return *flag;
  if (const auto* whole = std::get_if<int>(&value)) return *whole;
  return std::get<double>(value);
}

QJsonObject toJson(const Values& values) {
  QJsonObject object;
  for (const auto& [key, value] : values) object[qstring(key)] = toJson(value);
  return object;
}

QJsonObject toJson(const Result& result) {
  QJsonArray history;
  for (const Record& record : result.history) {
    QJsonObject entry{{"iteration", record.iteration}, {"seconds", record.seconds}};
    if (record.coarse) entry["coarse"] = true;
    put(entry, "error", record.error);
    put(entry, "objective", record.objective);
    put(entry, "lower_bound", record.lowerBound);
    put(entry, "upper_bound", record.upperBound);
    put(entry, "swaps", record.swaps);
    history.append(entry);
  }
  QJsonArray notes;
  for (const std::string& note : result.notes) notes.append(qstring(note));
  QJsonObject object{{"status", qstring(nameOf(result.status))},
                     {"iterations", result.iterations},
                     {"seconds", result.seconds},
                     {"parameters", toJson(result.parameters)},
                     {"history", history},
                     {"notes", notes}};
  put(object, "lower_bound", result.lowerBound);
  put(object, "upper_bound", result.upperBound);
  if (result.lowerBound) object["lower_bound_over"] = result.boundIsForSupport ? "support" : "all";
  return object;
}

QString describeDuration(double seconds) {
  if (seconds < 0.9995) return QString::number(seconds * 1e3, 'f', seconds < 0.01 ? 1 : 0) + " ms";
  if (seconds < 120) return QString::number(seconds, 'f', 1) + " s";
  if (seconds < 7200) return QString::number(seconds / 60, 'f', 0) + " min";
  return QString::number(seconds / 3600, 'f', 0) + " h";
}

QString describe(const Result& result) {
  const bool direct = result.iterations == 0 && result.status == Status::Converged;
  QStringList parts{direct ? "Done" : describeStatus(result.status)};
  if (result.iterations > 0) {
    parts << QString::number(result.iterations) +
                 (result.iterations == 1 ? " iteration" : " iterations");
  }
  parts << describeDuration(result.seconds);
  return parts.join(" · ");
}

}  // namespace barylab::io
