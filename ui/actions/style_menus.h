#pragma once

#include "ui/model/document.h"

class QMenu;

namespace barylab::ui {

/// Adds the choices of how measures are drawn: colours, atoms and smoothing.
void addStyleMenus(QMenu& menu, Document& document);

}  // namespace barylab::ui
