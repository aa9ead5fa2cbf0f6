#include <iostream>

#include "app/command.h"
#include "app/console.h"
#include "app/setup.h"
#include "core/algorithms/registry.h"
#include "core/error.h"
#include "core/formats/files.h"
#include "core/transport/exact.h"
#include "core/workflows/exports/report.h"

namespace barylab::app {
namespace {

std::string planAsCsv(const Plan& plan, const Cloud& source, const Cloud& target) {
  std::string text;
  for (const char* end : {"from", "to"}) {
    for (int k = 0; k < source.dimension; ++k) text += concat(end, k + 1, ",");
  }
  text += "mass\n";
  for (const Move& move : plan) {
    for (const double x : source.point(move.source)) text += toString(x) + ",";
    for (const double x : target.point(move.target)) text += toString(x) + ",";
    text += toString(move.mass) + "\n";
  }
  return text;
}

int runDistance(const Arguments& arguments) {
  const auto paths = outputs(arguments, {"csv"});
  const std::vector<Parameter> parameters = {powerParameter()};
  Values values;
  assign(values, arguments.all("--set"), parameters, "distance");
  const Project project = loadInputs(arguments).project;

  const Stopwatch clock;
  const PreparedTask prepared = preparedTask(project, arguments);
  Task task = prepared.task();
  task.options.values = values;
  task.options = completed(task.options, parameters, "distance");
  const std::vector<Measure>& pair = task.problem.inputs;
  if (pair.size() != 2) throw InputError("inputs: a distance needs exactly two, not ", pair.size());
  const int power = powerOf(task.options);
  Console console;
  Run run(task.options, console);
  const Transport transport =
      exactTransport(pair[0].compact(), pair[1].compact(),
                     {.power = power, .checkpoint = [&] { run.checkpoint(); }});
  const double seconds = clock.seconds();

  for (const std::string& path : paths)
    writeAtomically(path, planAsCsv(transport.plan, pair[0].atoms(), pair[1].atoms()));
  const double distance = power == 2 ? std::sqrt(transport.cost) : transport.cost;
  Result result = transport.exact() ? run.finish({}, true) : run.finishStalled({}, {});
  if (!transport.exact()) result.notes.emplace_back(kInexactNote);
  prepared.addNotes(result.notes);
  for (const std::string& note : result.notes) printNote(note);
  if (!arguments.has("--json")) {
    std::cout << concat("W", power, " distance ", toString(distance), " · cost ",
                        toString(transport.cost), " · ", describeDuration(seconds), "\n");
    return 0;
  }
  QJsonObject report = toJson(result);
  report["seconds"] = seconds;
  report["cost"] = transport.cost;
  report["lower_bound"] = transport.lowerBound;
  report["distance"] = distance;
  printJson(report);
  return 0;
}

}  // namespace

Command distanceCommand() {
  return {"distance", "A B [--set p=1]", "the exact Wasserstein distance, and its plan",
          without(withInputFlags({}), {"--atoms", "--axes", "--colours", "--pixels", "--width"}),
          runDistance};
}

}  // namespace barylab::app
