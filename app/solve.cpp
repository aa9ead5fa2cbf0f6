#include "app/command.h"
#include "app/console.h"
#include "app/setup.h"
#include "core/algorithms/registry.h"
#include "core/formats/files.h"
#include "core/workflows/compute/assessor.h"
#include "core/workflows/exports/charts.h"
#include "core/workflows/exports/report.h"
#include "core/workflows/exports/write.h"

namespace barylab::app {
namespace {

int runSolve(const Arguments& arguments) {
  const auto paths =
      outputs(arguments, {"npy", "csv", "png", "svg", "pdf", "nii", "nii.gz", "barylab"});
  const auto plots = plotOutputs(arguments);
  const int width = figureWidth(arguments);
  const Setup setup = loadProject(arguments);
  const Project& project = setup.project;
  const Style& look = setup.view.style;

  const Stopwatch clock;
  PreparedTask prepared = preparedTask(project, arguments);
  const Task& task = prepared.task();
  const Algorithm& algorithm = findAlgorithm(task.algorithm);
  Result result = withConsole([&](Console& console) { return prepared.solve(console); });
  result.seconds = clock.seconds();
  if (result.barycenter.empty()) throw Interrupted();

  for (const std::string& path : paths) {
    if (suffixOf(path) == "barylab") {
      writeProject(path, project, setup.view);
      continue;
    }
    const Drawing drawing(result.barycenter, Frame(task.problem.inputs), look);
    const Surroundings around{task.problem.inputs, algorithm.drawsEllipses, task.weights,
                              project.names()};
    const bool figure = std::ranges::count(std::array{"png", "svg", "pdf"}, suffixOf(path)) > 0;
    figure&& arguments.has("--beside")
        ? writeFigure(path, withInputsBeside(figureOf(drawing, around), drawing, around), width)
        : writeMeasure(path, drawing, width, around);
  }
  for (const std::string& path : plots) {
    if (result.history.empty())
      throw InputError("--plot: ", algorithm.id, " does not iterate, so there is nothing to plot");
    writeFigure(path, chartFigure(convergenceChart(algorithm, result.history, result.parameters)),
                width);
  }
  Quality quality = Quality::of(result);
  QJsonObject extra{{"algorithm", qstring(task.algorithm)}, {"inputs", task.problem.size()}};
  if (arguments.has("--score")) {
    const Stopwatch scoring;
    Console console;
    const Weights weights = normalisedWeights(task.weights, task.problem.size());
    if (result.unbalanced) quality = {};  // its bounds are not on Ψ
    const Score scored = scoreIn(task.problem, result.barycenter, weights,
                                 observedScoring(powerOf(task.options), console));
    (scored.exact() ? quality.objective : quality.upperBound) = scored.objective;
    if (!scored.exact()) result.notes.emplace_back(kInexactNote);
    extra["objective"] = scored.objective;
    extra["score_seconds"] = scoring.seconds();
  }
  printResult(arguments, result, extra, describeQuality(quality));
  return 0;
}

}  // namespace

Command solveCommand() {
  return {"solve", "INPUT…", "compute one barycenter",
          withInputFlags({"--algorithm", "--weights", "--support", "--beside", "--in-colour",
                          "--paint", "--score", "--plot"}),
          runSolve};
}

}  // namespace barylab::app
