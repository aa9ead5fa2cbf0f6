#include "app/command.h"
#include "app/console.h"
#include "app/setup.h"
#include "core/io/files.h"
#include "core/io/report.h"
#include "core/io/write.h"
#include "core/solvers/assessor.h"
#include "core/solvers/registry.h"

namespace barylab::app {
namespace {

int runSolve(const Arguments& arguments) {
  const auto paths = outputs(arguments, {"npy", "csv", "png", "svg", "pdf", "barylab"});
  const int width = figureWidth(arguments);
  const Setup setup = loadProject(arguments);
  const io::Project& project = setup.project;
  const io::Style& look = setup.view.style;

  const Stopwatch clock;
  const io::Task task = fittedTask(project, arguments);
  Result result = withConsole([&](Console& console) {
    return makeSolver(task.algorithm, task.problem, task.options)->solve(task.weights, console);
  });
  result.seconds = clock.seconds();
  if (result.barycenter.empty()) throw Interrupted();

  for (const std::string& path : paths) {
    if (io::suffixOf(path) == "barylab") {
      io::writeProject(path, project, setup.view);
      continue;
    }
    io::writeMeasure(path, {result.barycenter, io::Frame(task.problem.inputs), look}, width,
                     {task.problem.inputs, findAlgorithm(task.algorithm).drawsEllipses});
  }
  Quality quality = Quality::of(result);
  QJsonObject extra{{"algorithm", io::qstring(task.algorithm)}, {"inputs", task.problem.size()}};
  if (arguments.has("--score")) {
    const Stopwatch scoring;
    Console console;
    const Weights weights = normalisedWeights(task.weights, task.problem.size());
    if (result.unbalanced) quality = {};  // its bounds are not on Ψ
    quality.objective = score(result.barycenter, task.problem.inputs, weights,
                              watched(powerOf(task.options), console))
                            .objective;
    extra["objective"] = *quality.objective;
    extra["score_seconds"] = scoring.seconds();
  }
  printResult(arguments, result, extra, io::describeQuality(quality));
  return 0;
}

}  // namespace

Command solveCommand() {
  return {"solve", "INPUT…", "compute one barycenter",
          withInputFlags({"--algorithm", "--weights", "--support", "--in-colour", "--score"}),
          runSolve};
}

}  // namespace barylab::app
