#include "app/command.h"
#include "app/console.h"
#include "app/setup.h"
#include "core/error.h"
#include "core/io/cluster_figure.h"
#include "core/io/files.h"
#include "core/io/report.h"
#include "core/io/tables.h"
#include "core/io/write.h"
#include "core/limits.h"
#include "core/solvers/registry.h"

namespace barylab::app {
namespace {

constexpr QSize kFigureSize(1200, 800);

QJsonArray indicesToJson(const std::vector<int>& indices) {
  return io::toJson(std::vector<double>(indices.begin(), indices.end()));
}

int clusterInputs(const Arguments& arguments, const Setup& setup, int clusters,
                  const std::vector<std::string>& paths) {
  io::Project project = setup.project;
  if (project.algorithm.empty() && !project.task().problem.grid()) project.algorithm = "isa";
  const Algorithm& algorithm = findAlgorithm(project.task().algorithm);
  Values own;
  for (const std::string& setting : arguments.all("--set")) {
    const bool isOwn = findParameter(cluster::clusterParameters(),
                                     setting.substr(0, setting.find('='))) != nullptr;
    assign(isOwn ? own : project.parameters[algorithm.id], {&setting, 1},
           isOwn ? cluster::clusterParameters() : algorithm.parameters, algorithm.id);
  }
  const Stopwatch clock;
  const io::Task task = fittedTask(project, arguments);
  cluster::Clustering clustering = withConsole([&](Console& console) {
    return cluster::kBarycenters(task.problem, {clusters, task.algorithm, task.options, own},
                                 console);
  });
  clustering.result.seconds = clock.seconds();

  const std::vector<std::string> names = project.names();
  for (const std::string& path : paths) {
    if (io::suffixOf(path) == "csv") {
      io::writeAtomically(path, io::clusteringCsv(clustering, names));
    } else if (io::suffixOf(path) == "npy") {
      io::writeStack(path, clustering.centroids, io::Frame(task.problem.inputs));
    } else {
      io::writeFigure(
          path,
          io::clusteringFigure(clustering, task.problem.inputs, setup.view.style, kFigureSize),
          figureWidth(arguments));
    }
  }
  QJsonArray nameList;
  for (const std::string& name : names) nameList.append(io::qstring(name));
  QStringList sizes;
  for (int c = 0; c < clusters; ++c)
    sizes << QString::number(std::ranges::count(clustering.assignments, c));
  printResult(arguments, clustering.result,
              {{"algorithm", io::qstring(task.algorithm)},
               {"assignments", indicesToJson(clustering.assignments)},
               {"costs", io::toJson(clustering.costs)},
               {"names", nameList},
               {"objective", sum(clustering.costs) / task.problem.size()}},
              "cluster sizes " + sizes.join(", "));
  return 0;
}

int clusterPoints(const Arguments& arguments, const Setup& setup, int clusters,
                  const std::vector<std::string>& paths) {
  const io::Project& project = setup.project;
  const Stopwatch clock;
  io::Task task = fittedTask(project, arguments);
  if (task.problem.size() != 1)
    throw InputError("--balanced: it shares out the points of one input, and there are ",
                     task.problem.size());
  task.options.values.clear();
  assign(task.options.values, arguments.all("--set"), findAlgorithm("free-support").parameters,
         "k-means");
  const Measure& measure = task.problem.inputs[0];
  const bool balanced =
      arguments.has("--balanced") || task.options.find<std::string>("masses") == "uniform";
  const auto compute = [&](bool even) {
    return withConsole([&](Console& console) {
      return cluster::kMeans(measure, clusters, even, task.options, console);
    });
  };
  cluster::Partition partition = compute(balanced);
  partition.result.seconds = clock.seconds();

  for (const std::string& path : paths) {
    if (io::suffixOf(path) == "csv" || io::suffixOf(path) == "npy") {
      io::writeMeasure(path, {partition.centres, io::Frame({&measure, 1}), {}});
      continue;
    }
    std::vector<io::NamedPartition> shown = {
        {"Ordinary k-means", balanced ? compute(false) : partition}};
    if (balanced) shown.push_back({"Balanced k-means", partition});
    io::writeFigure(path, io::partitionFigure(shown, measure, setup.view.style, kFigureSize),
                    figureWidth(arguments));
  }
  printResult(arguments, partition.result,
              {{"assignments", indicesToJson(partition.assignments)},
               {"masses", io::toJson(partition.centres.masses)},
               {"objective", partition.cost}},
              "cost " + QString::number(partition.cost));
  return 0;
}

int runCluster(const Arguments& arguments) {
  const auto paths = outputs(arguments, {"csv", "npy", "png", "svg", "pdf"});
  figureWidth(arguments);
  const auto clusters = arguments.integer("-k", 1, limits::kInputs);
  if (!clusters) throw InputError("-k: give the number of clusters");
  Setup setup = loadInputs(arguments);
  io::Project& project = setup.project;
  project.seed += arguments.integer("--start", 0, limits::kInputs).value_or(0);
  if (const auto chosen = arguments.text("--algorithm"))
    project.algorithm = findAlgorithm(*chosen).id;
  const Problem problem = project.task().problem;
  const bool oneCloud = problem.size() == 1 && !problem.grid() && !arguments.has("--algorithm");
  return arguments.has("--balanced") || oneCloud
             ? clusterPoints(arguments, setup, *clusters, paths)
             : clusterInputs(arguments, setup, *clusters, paths);
}

}  // namespace

Command clusterCommand() {
  return {"cluster", "INPUT… -k K", "group the inputs, or the points of one",
          withInputFlags({"--algorithm", "-k", "--balanced", "--start"}), runCluster};
}

}  // namespace barylab::app
