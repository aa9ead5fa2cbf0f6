#pragma once

#include "app/arguments.h"
#include "core/io/figure.h"
#include "core/io/project_file.h"

/// From the flags that the commands share to what they work on.
namespace barylab::app {

/// A project and its look: those of a project file if one is given, with what the flags change.
using Setup = io::OpenedProject;

/// The inputs, with their weights, the algorithm and its parameters. The first file that cannot be
/// read ends the command, unless `errors` is given to collect the messages.
Setup loadProject(const Arguments& arguments, std::vector<std::string>* errors = nullptr);

enum class Purpose {
  Measures,
  Textures,  ///< Pictures may be flat, and are read at kTextureSide whatever --size says.
};

/// As loadProject, without the algorithm and its parameters.
Setup loadInputs(const Arguments& arguments, std::vector<std::string>* errors = nullptr,
                 Purpose purpose = Purpose::Measures);

/// The project file that is given, or nothing. Throws InputError if it is not the only input.
std::string projectPath(const Arguments& arguments);

std::optional<double> timeLimit(const Arguments& arguments);

/// The project's task with the time limit, and its images on one canvas.
io::Task fittedTask(const io::Project& project, const Arguments& arguments);

/// The files of -o, checked before any work is done: each must be writable and have one of these
/// suffixes.
std::vector<std::string> outputs(const Arguments& arguments,
                                 const std::vector<std::string>& suffixes);

/// That of --width, or 0 for a figure's own.
int figureWidth(const Arguments& arguments);

}  // namespace barylab::app
