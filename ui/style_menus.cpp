#include "ui/style_menus.h"

#include <QMenu>

#include "core/io/files.h"

namespace barylab::ui {
namespace {

/// An entry that sets one field of the style, and is ticked while the field has that value.
template <class T>
QAction* addChoice(QMenu& menu, Document& document, const QString& label, T io::Style::* field,
                   T value) {
  QAction* action = menu.addAction(label);
  action->setCheckable(true);
  const auto show = [action, &document, field, value] {
    action->setChecked(document.style().*field == value);
  };
  QObject::connect(action, &QAction::triggered, &document, [&document, field, value, show] {
    io::Style style = document.style();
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
  for (const io::ColourMap& map : io::colourMaps()) {
    addChoice(*maps, document, io::qstring(map.name), &io::Style::map, &map)
        ->setObjectName(io::qstring(map.id));
  }
  QMenu* atoms = menu.addMenu(QMenu::tr("&Atoms"));
  for (const auto& [style, label] :
       {std::pair(io::AtomStyle::Auto, QMenu::tr("&Automatic")),
        std::pair(io::AtomStyle::Discs, QMenu::tr("&Discs, by mass")),
        std::pair(io::AtomStyle::Splat, QMenu::tr("&Splatted to an image"))}) {
    addChoice(*atoms, document, label, &io::Style::atoms, style)
        ->setObjectName(io::qstring(nameOf(style)));
  }
  addChoice(menu, document, QMenu::tr("&Smooth pixels"), &io::Style::smooth, true);
}

}  // namespace barylab::ui
