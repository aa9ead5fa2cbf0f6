#pragma once

#include <QAction>

#include <functional>

namespace barylab::ui {

/// What a command is called and how it is reached.
struct ActionText {
  const char* name;  ///< Its object name, and its icon's if resources/icons has one.
  QString label;
  QKeySequence keys;
  QString help;
};

QAction* makeAction(QObject* parent, const ActionText& text, const std::function<void()>& perform);

}  // namespace barylab::ui
