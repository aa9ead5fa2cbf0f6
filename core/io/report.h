#pragma once

#include <QJsonObject>
#include <QString>

#include "core/solvers/result.h"

/// Results in words and as JSON.
namespace barylab::io {

QJsonValue toJson(const Value& value);
QJsonObject toJson(const Values& values);

/// The object that `--json` prints. docs/command-line.md lists its keys.
QJsonObject toJson(const Result& result);

/// Such as "12 ms" or "3.4 s".
QString describeDuration(double seconds);

/// Such as "Converged · 41 iterations · 12 ms".
QString describe(const Result& result);

}  // namespace barylab::io
