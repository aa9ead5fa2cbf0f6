#include "app/command.h"
#include "app/console.h"
#include "app/setup.h"
#include "core/io/animation.h"
#include "core/io/files.h"
#include "core/solvers/registry.h"
#include "core/solvers/weight_grid.h"

namespace barylab::app {
namespace {

int runAnimate(const Arguments& arguments) {
  const auto paths = outputs(arguments, {"gif", "png", "npy"});
  const int frames = arguments.integer("--frames", 2, io::kMostFrames).value_or(60);
  const double rate = arguments.real("--fps", 1, 50).value_or(25);
  const int width = figureWidth(arguments);
  const Setup setup = loadProject(arguments);

  const Stopwatch clock;
  const io::Task task = fittedTask(setup.project, arguments);
  const Result total = withConsole([&](Console& console) {
    const std::vector<Result> results =
        io::solveLoop(*makeSolver(task.algorithm, task.problem, task.options), frames, console);
    Result all = combined(results);
    all.seconds = clock.seconds();
    for (const std::string& path : paths)
      io::writeAnimation(path, results, io::Frame(task.problem.inputs),
                         {setup.view.style, width, rate}, console);
    return all;
  });
  printResult(arguments, total, {{"algorithm", io::qstring(task.algorithm)}, {"frames", frames}});
  return 0;
}

}  // namespace

Command animateCommand() {
  return {"animate", "INPUT… --frames N", "a looping morph through all the inputs",
          withInputFlags({"--algorithm", "--support", "--in-colour", "--frames", "--fps"}),
          runAnimate};
}

}  // namespace barylab::app
