#include "core/io/read.h"

#include <QDir>
#include <QImageReader>

#include "core/error.h"
#include "core/io/array_images.h"
#include "core/io/csv_clouds.h"
#include "core/io/files.h"
#include "core/io/folder.h"
#include "core/io/mass.h"
#include "core/io/picture.h"
#include "core/io/svg.h"
#include "core/io/text.h"
#include "core/io/tiff.h"
#include "core/limits.h"
#include "core/parallel.h"

namespace barylab::io {
namespace {

/// The labels in the file beside an IDX file of images, named as MNIST names them.
std::vector<int> labelsBeside(const std::string& path) {
  const QFileInfo images(qstring(path));
  QString name = images.fileName();
  name.replace("images", "labels", Qt::CaseInsensitive)
      .replace("idx3", "idx1", Qt::CaseInsensitive);
  if (name.endsWith(".gz", Qt::CaseInsensitive)) name.chop(3);
  for (const QString& found : images.dir().entryList({name, name + ".gz"}, QDir::Files)) {
    if (found == images.fileName()) continue;
    try {
      const QByteArray bytes = readBytes(images.dir().filePath(found).toStdString());
      return labelsOf(parseIdx(view(bytes)));
    } catch (const InputError& error) {
      throw InputError("its label file ", found.toStdString(), ": ", error.what());
    }
  }
  return {};
}

std::vector<Input> pagesOf(std::string_view tiff, const ReadOptions& options) {
  std::vector<Input> inputs;
  const auto wanted = [&](int index) {
    return options.wants(index) && index < options.limit.value_or(index + 1);
  };
  decodeTiff(tiff, options.maxSide, wanted, [&](const Raster& page, int index, int count) {
    Input& input = inputs.emplace_back(pictureOf(page, options));
    input.index = index;
    input.inFile = count;
    if (count > 1) input.name = concat("#", index + 1);
  });
  return inputs;
}

std::vector<Input> decode(const std::string& path, const ReadOptions& options) {
  const QByteArray bytes = readBytes(path);
  if (isIdx(view(bytes))) {
    const ArrayView array = parseIdx(view(bytes));
    return imagesOf(array, array.shape.size() == 3 ? labelsBeside(path) : std::vector<int>(),
                    options);
  }
  if (options.label) throw InputError("a label was asked for, but only IDX files have labels");
  if (isNpy(view(bytes))) return imagesOf(parseNpy(view(bytes)), {}, options);
  if (isTiff(view(bytes))) return pagesOf(view(bytes), options);
  // Text is taken as a table unless it is a picture, or is named as one and so is a broken one.
  const bool namedAsPicture =
      QImageReader::supportedImageFormats().contains(suffixOf(path).c_str());
  if (looksLikeText(view(bytes)) && !namedAsPicture && !isPicture(bytes))
    return parseCsvClouds(view(bytes));
  Input input = pictureOf(decodePicture(bytes, options.maxSide), options);
  input.scalable = isSvg(bytes);
  if (std::string doubt = input.scalable ? doubtAboutSvg(bytes) : ""; !doubt.empty())
    input.doubt = std::move(doubt);
  return {input};
}

/// Reads one of the files of readAll.
Loaded readListed(const ListedFile& file, const ReadOptions& options) {
  try {
    std::vector<Input> inputs = readFile(file.path, options);
    if (file.besidePictures && inputs[0].measure.dimension() != 2) return {.skipped = {file.path}};
    if (file.besidePictures)
      inputs[0].doubt = "it is a table among pictures, and was read as points";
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
    if (input.measure.totalMass() == 0 && !input.doubt.empty())
      throw InputError(path, part, ": it is blank, and ", input.doubt);
    validate(input.measure, path + part);
    input.name = name + part;
    input.path = absolute;
    if (input.inFile == 0) input.inFile = static_cast<int>(inputs.size());
  }
  return inputs;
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
    limits::requireMemory(2 * bytes, files[next - 1].path + ": reading up to here",
                          "Choose a smaller size or fewer inputs.");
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

std::string doubtsNote(const Loaded& loaded) {
  constexpr std::size_t kShown = 3;
  std::vector<std::pair<std::string, std::set<std::string>>> doubts;
  const auto add = [&](const std::string& doubt, const std::string& path) {
    auto known = std::ranges::find(doubts, doubt, [](const auto& entry) { return entry.first; });
    if (known == doubts.end()) known = doubts.insert(known, {doubt, {}});
    known->second.insert(QFileInfo(qstring(path)).fileName().toStdString());
  };
  for (const std::string& path : loaded.skipped)
    add("it was left out, as neither a picture nor points in the plane", path);
  for (const Input& input : loaded.inputs) {
    if (!input.doubt.empty()) add(input.doubt, input.path);
  }
  std::string note;
  for (const auto& [doubt, files] : std::span(doubts).first(std::min(doubts.size(), kShown))) {
    note += concat(note.empty() ? "" : " ", *files.begin(),
                   files.size() > 1 ? concat(" (and ", files.size() - 1, " more)") : "", ": ",
                   doubt, ".");
  }
  // A doubt may quote its file, and so is made as safe to print as an error is.
  return InputError(note).what();
}

}  // namespace barylab::io
