#include "core/io/folder.h"

#include <QDir>

#include <map>

#include "core/io/files.h"

namespace barylab::io {
namespace {

/// The name in lower case with its numbers padded, so that 2 sorts before 10 in any locale.
QString naturalKey(const QString& name) {
  QString key;
  QString digits;
  for (const QChar letter : name.toLower() + '\0') {
    if (letter.isDigit()) {
      digits += letter;
      continue;
    }
    if (!digits.isEmpty()) key += digits.rightJustified(24, '0');
    digits.clear();
    key += letter;
  }
  return key + name;
}

bool namedAsTable(const QString& name) {
  return std::ranges::any_of(std::array{".csv", ".tsv", ".csv.gz"}, [&](const char* suffix) {
    return name.endsWith(suffix, Qt::CaseInsensitive);
  });
}

}  // namespace

std::vector<std::string> readablePatterns() {
  return {"*.csv",  "*.tsv", "*.csv.gz", "*.npy",  "*.npy.gz", "*idx3*", "*.idx",  "*.idx.gz",
          "*.png",  "*.jpg", "*.jpeg",   "*.jfif", "*.bmp",    "*.gif",  "*.webp", "*.tif",
          "*.tiff", "*.pbm", "*.pgm",    "*.ppm",  "*.pnm",    "*.svg",  "*.svgz"};
}

std::vector<ListedFile> filesIn(const std::string& folder) {
  QStringList patterns;
  for (const std::string& pattern : readablePatterns()) patterns << qstring(pattern);
  const QDir directory(qstring(folder));
  const QStringList names = directory.entryList(patterns, QDir::Files);
  const bool pictures = !std::ranges::all_of(names, namedAsTable);
  std::map<QString, ListedFile> sorted;
  for (const QString& name : names)
    sorted[naturalKey(name)] = {directory.filePath(name).toStdString(),
                                pictures && namedAsTable(name)};
  std::vector<ListedFile> files;
  files.reserve(sorted.size());
  for (auto& [key, file] : sorted) files.push_back(std::move(file));
  return files;
}

}  // namespace barylab::io
