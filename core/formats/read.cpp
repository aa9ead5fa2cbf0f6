#include "core/formats/read.h"

#include <QDir>

#include "core/error.h"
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

/// Reads one of the files of readAll.
Loaded readListed(const ListedFile& file, const ReadOptions& options) {
  try {
    std::vector<Input> inputs = readFile(file.path, options);
    if (file.besidePictures && inputs[0].measure.dimension() != 2) return {.skipped = {file.path}};
    if (file.besidePictures)
      inputs[0].warning = "it is a table among pictures, and was read as points";
    return {.inputs = std::move(inputs)};
  } catch (const InputError& error) {
    return file.besidePictures ? Loaded{.skipped = {file.path}} : Loaded{.errors = {error.what()}};
  }
}

}  // namespace

std::vector<Input> readFile(const std::string& path, const ReadOptions& options) {
  std::vector<Input> inputs;
  try {
    inputs = decode(path, options);
  } catch (const InputError& error) {
    throw InputError(path, ": ", error.what());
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
      throw InputError(path, part, ": it is blank, and ", input.warning);
    validate(input.measure, path + part);
    input.name = name + part;
    input.path = absolute;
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
  const std::size_t wanted = options.limit.value_or(std::numeric_limits<int>::max());
  double bytes = 0;
  for (std::size_t next = 0; next < files.size() && loaded.inputs.size() < wanted;) {
    if (cancelled && cancelled()) break;
    const std::size_t count = std::min({files.size() - next, wanted - loaded.inputs.size(),
                                        static_cast<std::size_t>(threadCount())});
    std::vector<Loaded> batch(count);
    parallelFor(static_cast<int>(count),
                [&](int i) { batch[i] = readListed(files[next + i], options); });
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
  return loaded;
}

void refuseOtherDimensions(Loaded& loaded, const Input* first) {
  if (loaded.inputs.empty()) return;
  const Input model = first != nullptr ? *first : loaded.inputs.front();
  std::string lastPath;
  std::erase_if(loaded.inputs, [&](const Input& input) {
    if (input.measure.dimension() == model.measure.dimension()) return false;
    if (std::exchange(lastPath, input.path) != input.path) {
      loaded.errors.push_back(concat(input.path, ": has dimension ", input.measure.dimension(),
                                     ", but ", model.name, " has ", model.measure.dimension()));
    }
    return true;
  });
}

Measure readSupport(const std::string& path) {
  const std::vector<Input> inputs = readFile(path, {.maxSide = limits::kCanvasSide});
  if (inputs.size() != 1)
    throw InputError(path, ": a support is one set of points, and this holds ", inputs.size());
  return inputs[0].measure;
}

std::string reductionNote(std::span<const Input> inputs) {
  const auto reduced = [](const Input& input) { return input.reducedFrom.has_value(); };
  const auto first = std::ranges::find_if(inputs, reduced);
  if (first == inputs.end()) return {};
  const auto count = std::ranges::count_if(inputs, reduced);
  return concat(count == 1 ? first->name + " was" : concat(count, " pictures were"), " reduced to ",
                first->measure.image()->grid.side(), " pixels a side.");
}

std::string warningsNote(const Loaded& loaded) {
  constexpr std::size_t kShown = 3;
  std::vector<std::pair<std::string, std::set<std::string>>> warnings;
  const auto add = [&](const std::string& warning, const std::string& path) {
    auto known =
        std::ranges::find(warnings, warning, [](const auto& entry) { return entry.first; });
    if (known == warnings.end() && warnings.size() == kShown) return;
    if (known == warnings.end()) known = warnings.insert(known, {warning, {}});
    known->second.insert(QFileInfo(qstring(path)).fileName().toStdString());
  };
  for (const std::string& path : loaded.skipped)
    add("it was left out, as neither a picture nor points in the plane", path);
  for (const Input& input : loaded.inputs) {
    if (!input.warning.empty()) add(input.warning, input.path);
  }
  std::string note;
  for (const auto& [warning, files] : warnings) {
    note += concat(note.empty() ? "" : " ", *files.begin(),
                   files.size() > 1 ? concat(" (and ", files.size() - 1, " more)") : "", ": ",
                   warning, ".");
  }
  return printable(note);
}

}  // namespace barylab
