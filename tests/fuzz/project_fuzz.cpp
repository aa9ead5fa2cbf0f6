#include <QJsonDocument>
#include <QTemporaryDir>

#include <cstdint>

#include "core/error.h"
#include "core/formats/files.h"
#include "core/project/project_file.h"

namespace barylab::fuzz {
namespace {

/// The files that a project may name.
std::string projectFolder() {
  static const QTemporaryDir folder;
  static const std::string path = [] {
    writeAtomically(folder.filePath("a.pgm").toStdString(), "P2 3 3 9 0 0 0 0 9 0 0 0 0");
    writeAtomically(folder.filePath("a.csv").toStdString(), "measure,x,y\na,0,1\nb,2,3\n");
    return folder.path().toStdString();
  }();
  return path;
}

/// No mutation survives gzip and base64. So plain arrays follow the JSON, each after a line of two
/// dashes, and are packed here into the places marked @1, @2, …
QByteArray withArraysPacked(std::string_view bytes) {
  constexpr std::string_view kRule = "\n--\n";
  const auto next = [&] {
    const std::string_view part = bytes.substr(0, bytes.find(kRule));
    bytes.remove_prefix(std::min(bytes.size(), part.size() + kRule.size()));
    return part;
  };
  QByteArray json = QByteArray::fromStdString(std::string(next()));
  for (int k = 1; k <= 4 && !bytes.empty(); ++k) {
    json.replace("@" + QByteArray::number(k), gzip(next()).toBase64());
  }
  return json;
}

bool leavesItsFolder(const QByteArray& json) {
  const QJsonArray inputs = QJsonDocument::fromJson(json).object().value("inputs").toArray();
  return std::any_of(inputs.begin(), inputs.end(), [](const QJsonValue& input) {
    return input["file"].toString().contains('/');
  });
}

void checkProject(const Project& project) {
  for (const Project::Item& item : project.items) {
    const Measure& measure = item.input->measure;
    if (!(item.weight >= 0 && measure.totalMass() > 0) ||
        measure.dimension() != project.items[0].input->measure.dimension()) {
      std::abort();
    }
    measure.atoms();
  }
  project.task();
}

}  // namespace
}  // namespace barylab::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace barylab;
  const QByteArray json = fuzz::withArraysPacked({reinterpret_cast<const char*>(data), size});
  if (fuzz::leavesItsFolder(json)) return -1;
  try {
    const OpenedProject opened = parseProject(json, fuzz::projectFolder());
    opened.view.toJson();
    fuzz::checkProject(opened.project);
  } catch (const InputError& error) {
    if (*error.what() == 0) std::abort();
  }
  return 0;
}
