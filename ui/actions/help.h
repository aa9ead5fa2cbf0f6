#pragma once

class QMainWindow;
class QMenu;

namespace barylab::ui {

/// Adds the sheet of shortcuts, which is built from the window's menus, and the About box.
void fillHelpMenu(QMenu& menu, QMainWindow& window);

}  // namespace barylab::ui
