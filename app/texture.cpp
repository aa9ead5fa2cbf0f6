#include "core/texture/texture.h"

#include "app/command.h"
#include "app/console.h"
#include "app/grid.h"
#include "app/setup.h"
#include "core/error.h"
#include "core/io/write.h"
#include "core/solvers/registry.h"

namespace barylab::app {
namespace {

int runTexture(const Arguments& arguments) {
  const auto paths = outputs(arguments, {"png", "svg", "pdf"});
  const int width = figureWidth(arguments);
  const auto steps = arguments.integer("--steps", 2, WeightGrid::kMostSteps);
  if (steps && arguments.has("--weights"))
    throw InputError("--weights: a grid has its own. Leave out this or --steps");
  io::Project project = loadInputs(arguments, nullptr, Purpose::Textures).project;
  project.algorithm = textureAlgorithm().id;
  Values& values = project.parameters[project.algorithm];
  assign(values, arguments.all("--set"), textureAlgorithm().parameters, project.algorithm);
  if (const auto size = arguments.integer("--size", 8, 4096)) values.try_emplace("width", *size);

  const Stopwatch clock;
  io::Task task = project.task();
  task.options.timeLimit = timeLimit(arguments);
  const auto solver = makeSolver(task.algorithm, task.problem, task.options);
  const io::Style look{.map = &io::findColourMap("ink"), .colour = true};
  if (steps)
    return writeGrid(arguments, *solver, task.algorithm, *steps, {paths, look, width}, clock);

  Result result =
      withConsole([&](Console& console) { return solver->solve(task.weights, console); });
  result.seconds = clock.seconds();
  if (result.barycenter.empty()) throw Interrupted();
  for (const std::string& path : paths)
    io::writeMeasure(path, {result.barycenter, {}, look}, width);
  printResult(arguments, result, {});
  return 0;
}

}  // namespace

Command textureCommand() {
  return {"texture", "INPUT… [--steps N]", "mix textures, or make a grid of mixes",
          without(withInputFlags({"--weights", "--steps"}), {"--atoms", "--colours", "--label"}),
          runTexture};
}

}  // namespace barylab::app
