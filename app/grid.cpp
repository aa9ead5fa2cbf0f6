#include "app/grid.h"

#include <QJsonArray>

#include "app/command.h"
#include "app/console.h"
#include "app/setup.h"
#include "core/io/files.h"
#include "core/io/report.h"
#include "core/io/write.h"
#include "core/solvers/registry.h"

namespace barylab::app {
namespace {

int runGrid(const Arguments& arguments) {
  const auto paths = outputs(arguments, {"npy", "png", "svg", "pdf"});
  const int width = figureWidth(arguments);
  const int steps = arguments.integer("--steps", 2, WeightGrid::kMostSteps).value_or(5);
  const Setup setup = loadProject(arguments);
  const io::Project& project = setup.project;
  const io::Style& look = setup.view.style;

  const Stopwatch clock;
  const io::Task task = fittedTask(project, arguments);
  return writeGrid(arguments, *makeSolver(task.algorithm, task.problem, task.options),
                   task.algorithm, steps, {paths, look, width}, clock);
}

}  // namespace

int writeGrid(const Arguments& arguments, Solver& solver, const std::string& algorithm, int steps,
              const GridOutput& output, const Stopwatch& clock) {
  const auto& [paths, look, width] = output;
  const WeightGrid grid(solver.problem().size(), steps);
  std::vector<Result> results(grid.cells.size());
  {
    Console console;
    solveGrid(solver, grid, console,
              [&](int cell, Result result) { results[cell] = std::move(result); });
  }
  Result total = combined(results);
  total.seconds = clock.seconds();

  io::Sheet sheet(grid);
  const io::Frame frame(solver.problem().inputs);
  QJsonArray cells;
  for (std::size_t k = 0; k < results.size(); ++k) {
    if (!paths.empty()) sheet.cells[k].drawing = {results[k].barycenter, frame, look, 0};
    QJsonObject cell = io::toJson(results[k]);
    for (const char* key : {"history", "parameters", "notes"}) cell.remove(key);
    cell["row"] = grid.cells[k].row;
    cell["column"] = grid.cells[k].column;
    cell["weights"] = io::toJson(grid.cells[k].weights);
    cells.append(cell);
  }
  for (const std::string& path : paths) io::writeSheet(path, sheet, width);
  printResult(arguments, total, {{"algorithm", io::qstring(algorithm)}, {"cells", cells}});
  return 0;
}

Command gridCommand() {
  return {"grid", "INPUT… --steps N", "a grid of weights between 2, 3 or 4 inputs",
          withInputFlags({"--algorithm", "--support", "--in-colour", "--steps"}), runGrid};
}

}  // namespace barylab::app
