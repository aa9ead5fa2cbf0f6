#include "app/mpi/share.h"

#include <QFileInfo>

#include "core/error.h"
#include "core/formats/files.h"
#include "core/formats/folder.h"
#include "core/formats/read.h"
#include "core/limits.h"
#include "core/solve/peers.h"
#include "core/workflows/inputs.h"

namespace barylab::app {

namespace {

std::vector<std::string> namedFiles(const Arguments& arguments, std::vector<std::string>& notes) {
  std::vector<std::string> paths;
  for (const std::string& path : arguments.files()) {
    for (const ListedFile& file :
         QFileInfo(qstring(path)).isDir() ? filesIn(path) : std::vector{ListedFile{path}}) {
      file.leftOut.empty() && !file.mustMatch ? paths.push_back(file.path)
                                              : notes.push_back(file.path + " was left out.");
    }
  }
  if (paths.empty()) throw InputError("inputs: give files or folders");
  return paths;
}

Weights givenWeights(const Arguments& arguments, int count) {
  Weights weights;
  for (const std::string& part : arguments.has("--weights")
                                     ? split(*arguments.text("--weights"), ',')
                                     : std::vector<std::string>()) {
    const auto weight = parseNumber(part);
    if (!weight) throw InputError("--weights: '", part, "' is not a finite number");
    weights.push_back(*weight);
  }
  return normalisedWeights(weights, count);
}

/// The canvas that one process would choose for all the pictures.
Grid commonCanvas(std::span<const Measure> inputs, std::optional<int> size) {
  double longest = 1;
  for (const Measure& input : inputs)
    longest = std::max<double>(longest, input.image() != nullptr ? input.image()->grid.side() : 0);
  const int side =
      size.value_or(std::min(static_cast<int>(peers::largest(longest)), kDefaultCanvasSide));
  std::array lengths{1.0, 1.0};
  for (const Measure& input : inputs) {
    const Grid own = input.image() != nullptr ? scaledTo(input.image()->grid, side) : Grid();
    lengths = {std::max<double>(lengths[0], own.height), std::max<double>(lengths[1], own.width)};
  }
  peers::takeMax(lengths);
  return {static_cast<int>(lengths[0]), static_cast<int>(lengths[1])};
}

/// Whether every rank's first input has the same kind, and the same bins or voxels.
bool ranksAgreeOn(const Measure& model) {
  std::array<double, 8> marks{static_cast<double>(model.kind()), 1.0 * model.dimension()};
  model.visit([](const Image&) {}, [](const Cloud&) {},
              [&](const Histogram& bins) {
                marks[2] = bins.size(), marks[3] = sum(bins.places), marks[4] = bins.places[0];
              },
              [&](const Volume& volume) {
                std::ranges::copy(volume.spacing, std::ranges::copy(volume.shape, &marks[2]).out);
              });
  std::array largest = marks;
  peers::takeMax(largest);
  return peers::largest(largest == marks ? 0 : 1) == 0;
}

}  // namespace

std::optional<RankShare> readShare(const Arguments& arguments, World& world) {
  RankShare share;
  std::vector<std::string> paths;
  std::optional<int> size;
  ReadOptions options;
  world.together([&] {
    paths = namedFiles(arguments, share.notes);
    options = readOptionsFor(Purpose::Barycenter,
                             size = arguments.integer("--size", 1, limits::kCanvasSide));
    options.mass = parseMassMode(arguments.text("--mass").value_or("auto"));
    options.as = parseReadAs(arguments.text("--as").value_or("auto"));
  });
  const auto files = static_cast<double>(paths.size());
  const bool sameFiles = peers::largest(files) == files;

  std::vector<double> counts(paths.size());
  Weights weights;
  world.together([&] {
    if (!sameFiles) throw InputError("inputs: the ranks see different files in the folders");
    ReadOptions first = options;
    first.only = {0};
    for (std::size_t k = world.rank(); k < paths.size(); k += world.size())
      counts[k] = readFile(paths[k], first).at(0).inFile;
  });
  peers::add(counts);
  world.together(
      [&] { weights = givenWeights(arguments, share.inputs = static_cast<int>(sum(counts))); });
  if (!world.keep(static_cast<int>(activeInputs(weights).size()))) return std::nullopt;

  world.together([&] {
    Loaded loaded;
    for (int k = 0, first = 0, dealt = 0; k < std::ssize(paths);
         first += static_cast<int>(counts[k++])) {
      options.only.clear();
      for (int index = 0; index < counts[k]; ++index) {
        if (weights[first + index] > 0 && dealt++ % world.size() == world.rank())
          options.only.insert(index);
      }
      for (Input& input :
           options.only.empty() ? std::vector<Input>() : readFile(paths[k], options)) {
        if (!options.wants(input.index)) continue;
        share.problem.inputs.push_back(input.measure);
        share.weights.push_back(weights[first + input.index]);
        loaded.inputs.push_back(std::move(input));
      }
    }
    refuseOtherDimensions(loaded);
    if (!loaded.errors.empty()) throw InputError(loaded.errors.front());
    std::ranges::move(warningNotes(loaded), std::back_inserter(share.notes));
    if (!size) share.notes.push_back(reductionNote(loaded.inputs));
    if (const auto support = arguments.text("--support"))
      share.problem.support = readSupport(*support, options.as).measure;
  });

  std::vector<Measure>& inputs = share.problem.inputs;
  const Grid canvas = commonCanvas(inputs, size);
  world.together([&] {
    const bool pictures = commonKind(inputs) == MeasureKind::Image;
    const auto misfit = [&](const Measure& input) { return input.image()->grid != canvas; };
    if (pictures && !size && std::ranges::any_of(inputs, misfit))
      share.notes.push_back(
          concat("Pictures were fitted to ", canvas.width, "×", canvas.height, " pixels."));
    if (pictures) inputs.emplace_back(Image(canvas));
    share.notes.push_back(fitToCanvas(inputs, pictures ? canvas.side() : size));
    if (pictures) inputs.pop_back();
  });
  const bool agreed = ranksAgreeOn(inputs[0]);
  world.together([&] {
    if (!agreed)
      throw InputError(
          "inputs: across ranks they must be of one kind, with the same bins or voxels");
  });
  std::erase(share.notes, "");
  return share;
}

}  // namespace barylab::app
