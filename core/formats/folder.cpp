#include "core/formats/folder.h"

#include <QDir>

#include <map>

#include "core/formats/files.h"
#include "core/formats/readers.h"

namespace barylab {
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
  for (const Reader& reader : readers()) {
    for (const std::string& pattern : reader.patterns) {
      if (reader.table && QDir::match(qstring(pattern), name)) return true;
    }
  }
  return false;
}

}  // namespace

std::vector<std::string> readablePatterns() {
  std::vector<std::string> patterns;
  for (const Reader& reader : readers())
    patterns.insert(patterns.end(), reader.patterns.begin(), reader.patterns.end());
  return patterns;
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

}  // namespace barylab
