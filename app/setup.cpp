#include "app/setup.h"

#include <limits>

#include "app/command.h"
#include "app/console.h"
#include "core/error.h"
#include "core/io/files.h"
#include "core/io/read.h"
#include "core/io/samples.h"
#include "core/limits.h"
#include "core/solvers/registry.h"

namespace barylab::app {
namespace {

constexpr int kLargest = std::numeric_limits<int>::max();

void addSample(io::Project& project, const std::string& text, const io::ReadOptions& options) {
  const auto colon = text.find(':');
  const io::Sample& sample = io::findSample(text.substr(0, colon));
  Values values;
  const auto adopt = [&](const std::string& key, std::optional<int> value) {
    const Parameter* parameter = findParameter(sample.parameters, key);
    if (value && parameter != nullptr) values[key] = *value;
  };
  if (project.size >= 16) adopt("size", project.size);
  adopt("count", options.limit);
  if (options.label) values["label"] = *options.label;
  if (colon != std::string::npos) {
    assign(values, split(text.substr(colon + 1), ','), sample.parameters,
           "the sample " + sample.id);
  }
  auto inputs = io::makeSample(sample.id, {.values = values, .seed = project.seed});
  project.sample = sample.id;
  project.colour = sample.inColour;
  project.sampleValues = completed({.values = values}, sample.parameters, sample.id).values;
  if (options.limit && std::ssize(inputs) > *options.limit) {
    inputs.resize(*options.limit);
    project.sample.clear();
  }
  project.add(std::move(inputs));
}

io::ReadOptions readOptions(const Arguments& arguments, Purpose purpose) {
  const bool textures = purpose == Purpose::Textures;
  return {
      .mass = io::parseMassMode(arguments.text("--mass").value_or("auto")),
      .label = arguments.integer("--label", -kLargest, kLargest),
      .limit = arguments.integer("--limit", 1, limits::kInputs),
      .keepBlank = textures,
      .maxSide =
          textures
              ? io::kTextureSide
              : arguments.integer("--size", 1, limits::kCanvasSide).value_or(kDefaultCanvasSide)};
}

void applyWeights(io::Project& project, const std::string& text) {
  Weights weights;
  for (const std::string& part : split(text, ',')) {
    const auto weight = parseNumber(part);
    if (!weight) throw InputError("--weights: '", part, "' is not a finite number");
    weights.push_back(*weight);
  }
  const std::vector<int> included = project.included();
  weights = normalisedWeights(weights, static_cast<int>(included.size()));
  for (std::size_t k = 0; k < included.size(); ++k) project.items[included[k]].weight = weights[k];
}

/// The project in the file at `path`, or without one an empty project.
Setup startingPoint(const Arguments& arguments, const std::string& path) {
  if (path.empty()) {
    Setup setup;
    setup.view.style.map = &io::findColourMap("grey");
    return setup;
  }

  for (const char* flag : {"--mass", "--label", "--limit"}) {
    if (arguments.has(flag))
      throw InputError(flag, ": a project says itself how its inputs are read");
  }
  Setup setup = io::readProject(path);
  for (const std::string& note : setup.notes) printNote(note);
  return setup;
}

}  // namespace

std::vector<std::string> withInputFlags(std::vector<std::string> own) {
  own.insert(own.end(),
             {"--set", "--sample", "--mass", "--size", "--label", "--limit", "--seed", "--threads",
              "--time-limit", "-o", "--colours", "--atoms", "--width", "--json"});
  return own;
}

std::vector<std::string> without(std::vector<std::string> flags,
                                 const std::vector<std::string>& unwanted) {
  std::erase_if(flags,
                [&](const std::string& flag) { return std::ranges::count(unwanted, flag) > 0; });
  return flags;
}

std::string projectPath(const Arguments& arguments) {
  const auto path = std::ranges::find_if(arguments.files(), io::isProjectFile);
  if (path == arguments.files().end()) return {};
  if (arguments.files().size() > 1 || arguments.has("--sample"))
    throw InputError(*path, ": a project cannot be given with other inputs");
  return *path;
}

std::optional<double> timeLimit(const Arguments& arguments) {
  return arguments.real("--time-limit", 1e-6, 1e9);
}

Setup loadInputs(const Arguments& arguments, std::vector<std::string>* errors, Purpose purpose) {
  const io::ReadOptions options = readOptions(arguments, purpose);
  const std::string path = projectPath(arguments);
  Setup setup = startingPoint(arguments, path);
  io::Project& project = setup.project;
  io::Style& style = setup.view.style;
  if (const auto map = arguments.text("--colours")) style.map = &io::findColourMap(*map);
  if (const auto atoms = arguments.text("--atoms")) style.atoms = io::parseAtomStyle(*atoms);
  if (arguments.has("--size") && purpose == Purpose::Measures) project.size = options.maxSide;
  project.seed = arguments.integer("--seed", 0, kLargest).value_or(project.seed);
  if (const auto sample = arguments.text("--sample")) addSample(project, *sample, options);

  io::Loaded loaded = path.empty() ? io::readAll(arguments.files(), options, interruptReceived)
                                   : io::Loaded{.errors = setup.errors};
  if (interruptReceived()) throw Interrupted();
  io::refuseOtherDimensions(loaded, project.items.empty() ? nullptr : project.items[0].input.get());
  if (errors != nullptr) {
    *errors = loaded.errors;
  } else if (!loaded.errors.empty()) {
    throw InputError(loaded.errors.front());
  }
  printNote(io::doubtsNote(loaded));
  if (!project.size) printNote(io::reductionNote(loaded.inputs));
  if (!loaded.inputs.empty()) project.sample.clear();
  project.add(std::move(loaded.inputs));
  if (project.items.empty() && errors == nullptr) {
    throw InputError("inputs: give files or folders, or --sample NAME");
  }
  if (const auto support = arguments.text("--support")) project.support = io::readSupport(*support);
  if (const auto weights = arguments.text("--weights")) applyWeights(project, *weights);
  return setup;
}

Setup loadProject(const Arguments& arguments, std::vector<std::string>* errors) {
  const auto chosen = arguments.text("--algorithm");
  // A slip here should not wait for the files.
  if (chosen && findAlgorithm(*chosen).accepts.anySize)
    throw InputError(
        "--algorithm: textures are mixed by 'barylab texture', or with --view textures");
  Setup setup =
      loadInputs(arguments, errors,
                 arguments.text("--view") == "textures" ? Purpose::Textures : Purpose::Measures);
  io::Project& project = setup.project;
  setup.view.style.colour = project.colour = project.colour || arguments.has("--in-colour");
  if (chosen) project.algorithm = *chosen;
  const Algorithm& algorithm = findAlgorithm(project.task().algorithm);
  assign(project.parameters[algorithm.id], arguments.all("--set"), algorithm.parameters,
         algorithm.id);
  return setup;
}

io::Task fittedTask(const io::Project& project, const Arguments& arguments) {
  io::Task task = project.task();
  task.options.timeLimit = timeLimit(arguments);
  printNote(fitToCanvas(task.problem.inputs, task.size));
  return task;
}

std::vector<std::string> outputs(const Arguments& arguments,
                                 const std::vector<std::string>& suffixes) {
  std::string known;
  for (const std::string& suffix : suffixes) known += " ." + suffix;
  std::vector<std::string> paths = arguments.all("-o");
  for (const std::string& path : paths) {
    if (std::ranges::count(suffixes, io::suffixOf(path)) == 0) {
      throw InputError("-o ", path, ": the name must end in one of", known);
    }
    io::checkWritable(path);
  }
  return paths;
}

int figureWidth(const Arguments& arguments) {
  return arguments.integer("--width", 16, io::kLargestFigure).value_or(0);
}

}  // namespace barylab::app
