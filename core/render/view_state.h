#pragma once

#include <string>

#include "core/formats/json_fields.h"
#include "core/render/drawing.h"

namespace barylab {

/// What the window shows, beyond the project.
struct ViewState {
  std::string tab = "barycenter";
  Style style;
  Values settings;  ///< Each view's own. It ignores those that it does not know.

  QJsonObject toJson() const;
  static ViewState fromJson(const JsonFields& fields);
};

}  // namespace barylab
