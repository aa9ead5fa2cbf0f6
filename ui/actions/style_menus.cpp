#include "ui/actions/style_menus.h"

#include <QMenu>

#include "core/formats/files.h"

namespace barylab::ui {
namespace {

/// An entry that sets one field of the style, and is ticked while the field has that value.
template <class T>
QAction* addChoice(QMenu& menu, Document& document, const QString& label, T Style::* field,
                   T value) {
  QAction* action = menu.addAction(label);
  action->setCheckable(true);
  const auto show = [action, &document, field, value] {
    action->setChecked(document.style().*field == value);
  };
  QObject::connect(action, &QAction::triggered, &document, [&document, field, value, show] {
    Style style = document.style();
    if constexpr (std::is_same_v<T, bool>) {
      style.*field = !(style.*field);
    } else {
      style.*field = value;
    }
    document.setStyle(style);
    show();
  });
  QObject::connect(&document, &Document::styleChanged, action, show);
  show();
  return action;
}

}  // namespace

void addStyleMenus(QMenu& menu, Document& document) {
  QMenu* maps = menu.addMenu(QMenu::tr("&Colours"));
  for (const ColourMap& map : colourMaps()) {
    addChoice(*maps, document, qstring(map.name), &Style::map, &map)
        ->setObjectName(qstring(map.id));
  }
  QMenu* atoms = menu.addMenu(QMenu::tr("&Atoms"));
  for (const auto& [style, label] :
       {std::pair(AtomStyle::Auto, QMenu::tr("&Automatic")),
        std::pair(AtomStyle::Discs, QMenu::tr("&Discs, by mass")),
        std::pair(AtomStyle::Splat, QMenu::tr("&Splatted to an image"))}) {
    addChoice(*atoms, document, label, &Style::atoms, style)->setObjectName(qstring(nameOf(style)));
  }
  addChoice(menu, document, QMenu::tr("&Smooth pixels"), &Style::smooth, true);
  addChoice(menu, document, QMenu::tr("&Ghosts of the inputs"), &Style::ghosts, true)
      ->setObjectName("ghosts");
}

}  // namespace barylab::ui
