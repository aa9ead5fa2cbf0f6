#pragma once

#include <QString>

namespace barylab::ui {

/// A message of the core, with the window's names in place of ids, keys and flags.
QString inWindowWords(QString message);

}  // namespace barylab::ui
