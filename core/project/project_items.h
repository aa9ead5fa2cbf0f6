#pragma once

#include <QJsonArray>

#include "core/project/project_file.h"

/// The list of inputs in a project file that lies in `folder`.
namespace barylab {

QJsonArray itemsToJson(const Project& project, const QString& folder);

/// Adds them to a project whose settings have been read. Throws an InputError with the cause alone.
void readItems(const QJsonArray& items, const QString& folder, OpenedProject& opened);

}  // namespace barylab
