#include "core/io/project_file.h"

#include <QDir>
#include <QJsonDocument>

#include "core/error.h"
#include "core/io/embedded.h"
#include "core/io/files.h"
#include "core/io/read.h"
#include "core/io/report.h"
#include "core/io/samples.h"
#include "core/limits.h"
#include "core/parallel.h"
#include "core/solvers/registry.h"

namespace barylab::io {
namespace {

QJsonObject itemToJson(const Project::Item& item, const QDir& folder) {
  const Input& input = *item.input;
  QJsonObject object{
      {"name", qstring(input.name)}, {"weight", item.weight}, {"included", item.included}};
  const QString relative = folder.relativeFilePath(qstring(input.path));
  if (input.path.empty() || relative.startsWith("../") || !QFileInfo::exists(qstring(input.path))) {
    object["data"] = embed(input.measure);
    if (input.drawn) object["drawn"] = true;
    return object;
  }
  object["file"] = relative;
  object["index"] = input.index;
  object["mass"] = qstring(nameOf(input.requestedMass));
  object["total"] = input.measure.totalMass();
  if (input.reducedFrom) object["side"] = input.measure.image()->grid.side();
  return object;
}

/// Reads the inputs of a project, each file once.
class ItemReader {
 public:
  ItemReader(const std::string& folder, OpenedProject& opened)
      : folder_(qstring(folder)), opened_(opened) {}

  void read(const JsonFields& fields) {
    const std::optional<Input> found = fields.has("file") ? fromFile(fields) : embedded(fields);
    if (!found) return;
    Input input = *found;
    input.name = fields.text("name", input.name);
    bytes_ += static_cast<double>(input.measure.masses().size_bytes());
    limits::requireMemory(4 * bytes_, "the project", "Open it on a larger machine.");
    auto& items = opened_.project.items;
    if (!items.empty() && items[0].input->measure.dimension() != input.measure.dimension())
      throw InputError("its dimension is not that of the first");
    items.push_back({std::make_shared<const Input>(std::move(input)),
                     fields.number("weight", 1, 0, 1e100), fields.flag("included", true)});
  }

 private:
  static Input embedded(const JsonFields& fields) {
    Input input{.name = "Input",
                .measure = extract(fields.object("data")),
                .drawn = fields.flag("drawn", false)};
    validate(input.measure, "its data");
    return input;
  }

  std::optional<Input> fromFile(const JsonFields& fields) {
    const std::string path =
        QDir::cleanPath(folder_.filePath(qstring(fields.text("file")))).toStdString();
    const ReadOptions options{
        .mass = parseMassMode(fields.text("mass", "auto")),
        .keepBlank = true,
        .maxSide = fields.whole("side", limits::kCanvasSide, 1, limits::kCanvasSide)};
    const std::size_t index = fields.whole("index", 0, 0, std::numeric_limits<int>::max());
    const auto [entry, fresh] = files_.try_emplace({path, options.mass, options.maxSide});
    try {
      if (fresh) entry->second = readFile(path, options);
    } catch (const InputError& error) {
      opened_.errors.push_back(concat("an input of the project is missing or bad: ", error.what()));
    }
    if (index >= entry->second.size()) {
      if (!entry->second.empty())
        opened_.errors.push_back(
            concat(path, ": it has changed, and no longer holds ", fields.text("name")));
      return std::nullopt;
    }
    const Input& input = entry->second[index];
    const double total = input.measure.totalMass();
    const std::string note = path + " has changed since the project was saved.";
    if (std::abs(fields.number("total", total, 0, 1e308) - total) > 1e-6 * total &&
        (opened_.notes.empty() || opened_.notes.back() != note))
      opened_.notes.push_back(note);
    return input;
  }

  QDir folder_;
  OpenedProject& opened_;
  std::map<std::tuple<std::string, MassMode, int>, std::vector<Input>> files_;
  double bytes_ = 0;
};

void readSettings(const JsonFields& fields, Project& project) {
  project.algorithm = fields.text("algorithm");
  if (!project.algorithm.empty() && findAlgorithm(project.algorithm).accepts.anySize)
    throw InputError("algorithm: textures are a view, not an algorithm");
  const JsonFields parameters = fields.object("parameters");
  for (const QString& key : parameters.keys()) {
    const Algorithm& algorithm = findAlgorithm(key.toStdString());
    project.parameters[algorithm.id] =
        checkedValues(parameters.values(algorithm.id.c_str()), algorithm.parameters, algorithm.id);
  }
  if (fields.has("size")) project.size = fields.whole("size", 0, 1, limits::kCanvasSide);
  project.seed = static_cast<std::uint64_t>(fields.number("seed", 0, 0, 9e15));
  project.colour = fields.flag("colour", false);
  if (fields.has("support"))
    validate(project.support = extract(fields.object("support")), "support");
  if (!fields.has("sample")) return;
  const Sample& sample = findSample(fields.object("sample").text("id"));
  project.sample = sample.id;
  project.sampleValues =
      checkedValues(fields.object("sample").values("parameters"), sample.parameters, sample.id);
}

}  // namespace

QJsonObject ViewState::toJson() const {
  return {{"tab", qstring(tab)},
          {"colours", qstring(style.map->id)},
          {"atoms", qstring(nameOf(style.atoms))},
          {"smooth", style.smooth},
          {"x", style.axes.x},
          {"y", style.axes.y},
          {"settings", io::toJson(settings)}};
}

ViewState ViewState::fromJson(const JsonFields& fields) {
  return {
      fields.text("tab", "barycenter"),
      {&findColourMap(fields.text("colours", "magma")),
       fields.flag("smooth", true),
       parseAtomStyle(fields.text("atoms", "auto")),
       {fields.whole("x", 0, 0, limits::kDimension), fields.whole("y", 1, 0, limits::kDimension)}},
      fields.values("settings")};
}

bool isProjectFile(const std::string& path) {
  QFile file(qstring(path));
  return suffixOf(path) == "barylab" ||
         (QFileInfo(file).isFile() && file.open(QIODevice::ReadOnly) &&
          file.read(256).simplified().startsWith("{ \"algorithm\""));
}

void writeProject(const std::string& path, const Project& project, const ViewState& view) {
  const QString folder = QFileInfo(qstring(path)).absolutePath();
  std::vector<QJsonObject> items(project.items.size());
  parallelFor(static_cast<int>(items.size()),
              [&](int i) { items[i] = itemToJson(project.items[i], QDir(folder)); });
  QJsonArray inputs;
  for (const QJsonObject& item : items) inputs.append(item);
  QJsonObject parameters;
  for (const auto& [id, values] : project.parameters) {
    if (!values.empty()) parameters[qstring(id)] = toJson(values);
  }
  // The default is written out, since a later release may have another.
  QJsonObject object{{"format", "barylab"},      {"version", kProjectVersion},
                     {"inputs", inputs},         {"algorithm", qstring(project.task().algorithm)},
                     {"parameters", parameters}, {"seed", static_cast<qint64>(project.seed)},
                     {"colour", project.colour}, {"view", view.toJson()}};
  if (project.size) object["size"] = *project.size;
  if (!project.support.empty()) object["support"] = embed(project.support);
  if (!project.sample.empty())
    object["sample"] =
        QJsonObject{{"id", qstring(project.sample)}, {"parameters", toJson(project.sampleValues)}};
  const QByteArray bytes = QJsonDocument(object).toJson();
  if (static_cast<std::size_t>(bytes.size()) > limits::kFileBytes / 2)
    throw InputError(
        path, ": the inputs are too large to store. Put their files in the project's folder");
  writeAtomically(path, io::view(bytes));
}

OpenedProject parseProject(const QByteArray& bytes, const std::string& folder) {
  const JsonFields fields = JsonFields::parse(bytes);
  if (fields.text("format") != "barylab" || !fields.has("version"))
    throw InputError("it is not a Barylab project");
  if (const double version = fields.number("version", 0, 1, 1e300); version > kProjectVersion) {
    throw InputError("it has format version ", version,
                     ", from a newer Barylab. This one reads up to version ", kProjectVersion);
  }
  OpenedProject opened{.view = ViewState::fromJson(fields.object("view"))};
  readSettings(fields, opened.project);
  const QJsonArray inputs = fields.array("inputs");
  if (static_cast<std::size_t>(inputs.size()) > limits::kInputs)
    throw InputError("it has more than the limit of ", limits::kInputs, " inputs");
  ItemReader reader(folder, opened);
  for (qsizetype i = 0; i < inputs.size(); ++i) {
    try {
      reader.read({inputs[i], "it"});
    } catch (const InputError& error) {
      throw InputError("input ", i + 1, ": ", error.what());
    }
  }
  return opened;
}

OpenedProject readProject(const std::string& path) {
  try {
    OpenedProject opened =
        parseProject(readBytes(path), QFileInfo(qstring(path)).absolutePath().toStdString());
    for (std::string& error : opened.errors) error.insert(0, path + ": ");
    return opened;
  } catch (const InputError& error) {
    throw InputError(path, ": ", error.what());
  }
}

}  // namespace barylab::io
