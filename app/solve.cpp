#include <iostream>

#include "app/command.h"
#include "app/console.h"
#include "app/setup.h"
#include "core/io/files.h"
#include "core/io/report.h"
#include "core/io/write.h"
#include "core/solvers/registry.h"

namespace barylab::app {
namespace {

int runSolve(const Arguments& arguments) {
  const auto paths = outputs(arguments, {"npy", "png"});
  const io::ColourMap& map = colourMap(arguments);
  const io::Project project = loadProject(arguments);

  const Stopwatch clock;
  const io::Task task = fittedTask(project, arguments);
  Result result;
  {
    Console console;
    result = makeSolver(task.algorithm, task.problem, task.options)->solve(task.weights, console);
  }
  result.seconds = clock.seconds();
  if (result.barycenter.empty() || interruptReceived()) throw Interrupted();

  for (const std::string& note : result.notes) printNote(note);
  printNote(result.advice);
  for (const std::string& path : paths) io::writeMeasure(path, result.barycenter, map);
  if (arguments.has("--json")) {
    QJsonObject report = io::toJson(result);
    report["algorithm"] = io::qstring(task.algorithm);
    report["inputs"] = task.problem.size();
    printJson(report);
  } else {
    std::cout << io::describe(result).toStdString() << "\n";
  }
  return 0;
}

}  // namespace

Command solveCommand() {
  return {"solve", "INPUT…", "compute one barycenter", withInputFlags({"--algorithm", "--weights"}),
          runSolve};
}

}  // namespace barylab::app
