#include "core/render/view_state.h"

#include "core/formats/files.h"
#include "core/limits.h"

namespace barylab {

QJsonObject ViewState::toJson() const {
  return {{"tab", qstring(tab)},
          {"colours", qstring(style.map->id)},
          {"atoms", qstring(nameOf(style.atoms))},
          {"smooth", style.smooth},
          {"x", style.axes.x},
          {"y", style.axes.y},
          {"settings", barylab::toJson(settings)}};
}

ViewState ViewState::fromJson(const JsonFields& fields) {
  return {
      fields.text("tab", "barycenter"),
      {&findColourMap(fields.text("colours", "magma")),
       fields.flag("smooth", true),
       parseAtomStyle(fields.text("atoms", "auto")),
       {fields.whole("x", 0, 0, limits::kDimension), fields.whole("y", 1, 0, limits::kDimension)}},
      fields.values("settings")};
}

}  // namespace barylab
