#include "core/formats/arrays/idx_labels.h"

#include <QDir>
#include <QFileInfo>

#include "core/error.h"
#include "core/formats/arrays/array_inputs.h"
#include "core/formats/files.h"

namespace barylab {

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
      return labelsOf(parseIdx(viewOf(bytes)));
    } catch (const InputError& error) {
      throw InputError("its label file ", found.toStdString(), ": ", error.what());
    }
  }
  return {};
}

}  // namespace barylab
