#include "core/formats/read.h"

#include <QDir>

#include <map>

#include "core/error.h"
#include "core/formats/arrays/array.h"
#include "core/formats/files.h"
#include "core/formats/folder.h"
#include "core/formats/readers.h"
#include "core/limits.h"
#include "core/parallel.h"

namespace barylab {
namespace {

std::vector<Input> decode(const std::string& path, const ReadOptions& options) {
  const QByteArray bytes = readBytes(path);
  const Reader& reader = readerOf({path, bytes});
  if (options.label && !reader.labelled)
    throw InputError("a label was asked for, but only IDX files have labels");
  return reader.read({path, bytes}, options);
}

/// The first input of each file that others must match, or none if it cannot be read.
using FolderModels = std::map<std::string, Measure>;

FolderModels modelsFor(std::span<const ListedFile> files, ReadOptions options) {
  options.limit = 1;
  FolderModels models;
  for (const ListedFile& file : files) {
    if (!file.mustMatch || models.contains(*file.mustMatch)) continue;
    try {
      models[*file.mustMatch] = readFile(*file.mustMatch, options).at(0).measure;
    } catch (const InputError&) {
      models[*file.mustMatch] = {};  // it is reported in its turn
    }
  }
  return models;
}

/// Reads one of the files of readAll.
Loaded readListed(const ListedFile& file, const FolderModels& models, const ReadOptions& options) {
  if (!file.leftOut.empty()) return {.skipped = {{file.path, file.leftOut}}};
  Loaded stranger{
      .skipped = {{file.path, "it was left out, as neither a picture nor points like the others"}}};
  try {
    std::vector<Input> inputs = readFile(file.path, options);
    const Measure model = file.mustMatch ? models.at(*file.mustMatch) : Measure();
    if (!model.empty() && inputs[0].measure.dimension() != model.dimension()) return stranger;
    if (model.is(MeasureKind::Image) && inputs[0].measure.is(MeasureKind::Cloud))
      inputs[0].warning.add({"it is a table among pictures, and was read as points"});
    return {.inputs = std::move(inputs)};
  } catch (const InputError& error) {
    return file.mustMatch ? stranger : Loaded{.errors = {error.what()}};
  }
}

std::string flagsFor(const Warning& warning) {
  if (warning.as) {
    return concat(" To read it as ",
                  warning.as == ReadAs::Points   ? "points"
                  : warning.as == ReadAs::Volume ? "a volume"
                                                 : "pixels",
                  ", use --as ", nameOf(*warning.as), ".");
  }
  if (!warning.mass) return {};
  return concat(" To take what is ", nameOf(*warning.mass), " as it stands, use --mass ",
                nameOf(*warning.mass), ".");
}

/// Several files that each hold about as many pictures as those are wide may well be volumes.
void warnOfCubes(std::vector<Input>& inputs) {
  const auto isSlice = [](const Input& input) {
    if (input.readAs != ReadAs::Picture || !input.measure.is(MeasureKind::Image)) return false;
    const int side = input.reducedFrom.value_or(input.measure.image()->grid).side();
    return input.inFile >= std::max(4, side / 16) && input.inFile <= 4 * side;
  };
  std::set<std::string> files;
  for (const Input& input : inputs) {
    if (isSlice(input)) files.insert(input.path);
  }
  for (Input& input : inputs) {
    if (files.size() > 1 && isSlice(input))
      input.warning = {"each of its slices was read as a picture", ReadAs::Volume};
  }
}

/// A volume's outer slices are often blank, which no picture may be.
constexpr const char* kVolumeHint = ". If the file is a volume, use --as volume";

std::string hintAtVolume(const Input& input, const ReadOptions& options) {
  const bool slice =
      options.as == ReadAs::Auto && input.readAs == ReadAs::Picture && input.inFile > 3;
  return slice ? kVolumeHint : "";
}

}  // namespace

std::vector<Input> readFile(const std::string& path, const ReadOptions& options) {
  std::vector<Input> inputs;
  try {
    inputs = decode(path, options);
  } catch (const InputError& error) {
    const std::string_view cause = error.what();
    const bool blankSlice = (cause.starts_with("page ") || cause.starts_with("image #")) &&
                            cause.find("it is blank") != std::string_view::npos;
    throw InputError(path, ": ", cause,
                     blankSlice && options.as == ReadAs::Auto ? kVolumeHint : "");
  } catch (const std::bad_alloc&) {
    throw InputError(path, ": there is not enough memory to read it");
  }
  const QFileInfo file(qstring(path));
  const std::string absolute = file.absoluteFilePath().toStdString();
  const std::string name = file.fileName().toStdString();
  for (Input& input : inputs) {
    // A decoder names an input only by what sets it apart within the file.
    const std::string part = input.name.empty() ? "" : " " + input.name;
    if (input.measure.totalMass() == 0 && !input.warning.empty())
      throw InputError(path, part, ": it is blank, and ", input.warning.text,
                       hintAtVolume(input, options));
    try {
      validate(input.measure, path + part);
    } catch (const InputError& error) {
      throw InputError(error.what(), hintAtVolume(input, options));
    }
    input.name = name + part;
    input.path = absolute;
    input.requestedAs =
        input.readAs == ReadAs::Auto || options.as == ReadAs::Auto ? ReadAs::Auto : input.readAs;
    if (input.inFile == 0) input.inFile = static_cast<int>(inputs.size());
  }
  return inputs;
}

void requireRoomToRead(double bytes, const std::string& path) {
  limits::requireMemory(2 * bytes, path + ": reading up to here",
                        "Choose a smaller size or fewer inputs.");
}

Loaded readAll(std::span<const std::string> paths, const ReadOptions& options,
               const std::function<bool()>& cancelled) {
  Loaded loaded;
  std::vector<ListedFile> files;
  for (const std::string& path : paths) {
    const auto found =
        QFileInfo(qstring(path)).isDir() ? filesIn(path) : std::vector{ListedFile{path}};
    if (found.empty()) loaded.errors.push_back(path + ": the folder holds no pictures or data");
    files.insert(files.end(), found.begin(), found.end());
  }
  const FolderModels models = modelsFor(files, options);
  const std::size_t wanted = options.limit.value_or(std::numeric_limits<int>::max());
  double bytes = 0;
  for (std::size_t next = 0; next < files.size() && loaded.inputs.size() < wanted;) {
    if (cancelled && cancelled()) break;
    const std::size_t count = std::min({files.size() - next, wanted - loaded.inputs.size(),
                                        static_cast<std::size_t>(threadCount())});
    std::vector<Loaded> batch(count);
    parallelFor(static_cast<int>(count),
                [&](int i) { batch[i] = readListed(files[next + i], models, options); });
    for (Loaded& file : batch) {
      if (loaded.inputs.size() >= wanted) break;
      for (const Input& input : file.inputs)
        bytes += static_cast<double>(input.measure.masses().size_bytes());
      std::ranges::move(file.inputs, std::back_inserter(loaded.inputs));
      std::ranges::move(file.errors, std::back_inserter(loaded.errors));
      std::ranges::move(file.skipped, std::back_inserter(loaded.skipped));
    }
    next += count;
    if (loaded.inputs.size() > wanted) loaded.inputs.resize(wanted);
    if (loaded.inputs.size() > limits::kInputs) {
      throw InputError(files[next - 1].path, ": with it there are more than the limit of ",
                       limits::kInputs, " inputs");
    }
    requireRoomToRead(bytes, files[next - 1].path);
  }
  if (options.as == ReadAs::Auto) warnOfCubes(loaded.inputs);
  if (loaded.inputs.empty() && loaded.errors.empty() && !loaded.skipped.empty()) {
    const QFileInfo first(qstring(loaded.skipped[0].first));
    loaded.errors.push_back(
        concat(first.path().toStdString(),
               ": the folder holds no pictures or data that can be read. To see why, open ",
               first.fileName().toStdString(), " alone"));
  }
  return loaded;
}

void refuseOtherDimensions(Loaded& loaded, const Input* first) {
  if (loaded.inputs.empty()) return;
  const Input model = first != nullptr ? *first : loaded.inputs.front();
  std::string lastPath;
  std::erase_if(loaded.inputs, [&](const Input& input) {
    if (input.measure.dimension() == model.measure.dimension()) return false;
    if (std::exchange(lastPath, input.path) != input.path) {
      loaded.errors.push_back(
          concat(input.path, ": has dimension ", input.measure.dimension(), ", but ", model.name,
                 " has ", model.measure.dimension(),
                 input.warning.as || model.warning.as
                     ? "." + flagsFor(input.warning.as ? input.warning : model.warning)
                     : ""));
    }
    return true;
  });
}

Input readSupport(const std::string& path, ReadAs as) {
  const std::vector<Input> inputs = readFile(
      path, {.as = as == ReadAs::Points ? as : ReadAs::Auto, .maxSide = limits::kCanvasSide});
  if (inputs.size() != 1)
    throw InputError(path, ": a support is one set of points, and this holds ", inputs.size());
  return {.name = inputs[0].name,
          .measure = inputs[0].measure,
          .path = inputs[0].path,
          .warning = {inputs[0].warning.text}};
}

std::shared_ptr<const CostMatrix> readCost(const std::string& path, std::optional<int> bins) {
  try {
    const QByteArray bytes = readBytes(path);
    CostMatrix matrix;
    std::int64_t columns = 0;
    if (isNpy(viewOf(bytes))) {
      const ArrayView array = parseNpy(viewOf(bytes));
      if (array.shape.size() != 2)
        throw InputError("a cost matrix has 2 axes, and this array has ", array.shape.size());
      if (std::ranges::max(array.shape) > limits::kCostBins)
        throw InputError("it is over the limit of ", limits::kCostBins, " bins");
      matrix.size = static_cast<int>(array.shape[0]);
      columns = array.shape[1];
      for (std::int64_t k = 0; k < matrix.size * columns; ++k)
        matrix.costs.push_back(
            array.at(array.fortranOrder ? k % columns * matrix.size + k / columns : k));
    } else {
      const Cloud rows = decode(path, {.as = ReadAs::Points}).at(0).measure.points();
      matrix = {rows.size(), rows.coordinates};
      columns = rows.dimension;
    }
    if (matrix.size != columns || matrix.size != bins.value_or(matrix.size))
      throw InputError(
          "the cost matrix is ", matrix.size, "×", columns,
          bins ? concat(", but the histograms have ", *bins, " bins") : ", and not square");
    validate(matrix);
    return std::make_shared<const CostMatrix>(std::move(matrix));
  } catch (const InputError& error) {
    throw InputError(path, ": ", error.what());
  }
}

std::string reductionNote(std::span<const Input> inputs) {
  const auto reduced = [](const Input& input) { return input.reducedFrom.has_value(); };
  const auto first = std::ranges::find_if(inputs, reduced);
  if (first == inputs.end()) return {};
  const auto count = std::ranges::count_if(inputs, reduced);
  return concat(count == 1 ? first->name + " was" : concat(count, " pictures were"), " reduced to ",
                first->measure.image()->grid.side(), " pixels a side.");
}

std::vector<std::string> warningNotes(const Loaded& loaded, Remedies remedies) {
  std::vector<std::string> order;
  std::map<std::string, std::set<std::string>> files;
  const auto add = [&](const Warning& warning, const std::string& path) {
    const auto [entry, fresh] = files.try_emplace(
        concat(warning.text, ".", remedies == Remedies::AsFlags ? flagsFor(warning) : ""));
    if (fresh) order.push_back(entry->first);
    entry->second.insert(path);
  };
  for (const Input& input : loaded.inputs) {
    if (!input.warning.empty()) add(input.warning, input.path);
  }
  for (const auto& [path, why] : loaded.skipped) add({why}, path);
  constexpr std::size_t kShown = 8;
  std::vector<std::string> notes;
  for (const std::string& text : std::span(order).first(std::min(order.size(), kShown))) {
    const std::set<std::string>& paths = files[text];
    notes.push_back(printable(
        concat(QFileInfo(qstring(*paths.begin())).fileName().toStdString(),
               paths.size() > 1 ? concat(" (and ", paths.size() - 1, " more)") : "", ": ", text)));
  }
  if (order.size() > kShown)
    notes.push_back(concat("There are ", order.size() - kShown, " more notes on other files."));
  return notes;
}

}  // namespace barylab
