#pragma once

#include "core/io/drawing.h"
#include "core/io/json_fields.h"
#include "core/io/project.h"

namespace barylab::io {

inline constexpr int kProjectVersion = 1;

/// What the window shows, beyond the project.
struct ViewState {
  std::string tab = "barycenter";
  Style style;
  Values settings;  ///< Each view's own. It ignores those that it does not know.

  QJsonObject toJson() const;
  static ViewState fromJson(const JsonFields& fields);
};

struct OpenedProject {
  Project project;
  ViewState view;
  std::vector<std::string>
      errors;  ///< One for each file that is missing or bad. Its inputs are left out.
  std::vector<std::string> notes;
};

/// By its name, or by its first bytes.
bool isProjectFile(const std::string& path);

/// Inputs from files in the project's folder or below it are named by a relative path, since they
/// travel with it. All others are stored within. The write is atomic.
void writeProject(const std::string& path, const Project& project, const ViewState& view);

/// Throws an InputError that names the file and the cause.
OpenedProject readProject(const std::string& path);

/// The same for a file's bytes, with errors that give the cause alone.
OpenedProject parseProject(const QByteArray& bytes, const std::string& folder);

}  // namespace barylab::io
