#include "ui/actions/action.h"

#include "ui/widgets/theme.h"

namespace barylab::ui {

QAction* makeAction(QObject* parent, const ActionText& text, const std::function<void()>& perform) {
  auto* action = new QAction(icon(text.name), text.label, parent);
  action->setObjectName(text.name);
  action->setShortcut(text.keys);
  action->setIconVisibleInMenu(false);
  const QString keys = text.keys.toString(QKeySequence::NativeText);
  action->setToolTip((text.help.isEmpty() ? action->iconText() : text.help) +
                     (keys.isEmpty() ? "" : " (" + keys + ")"));
  QObject::connect(action, &QAction::triggered, parent, perform);
  return action;
}

}  // namespace barylab::ui
