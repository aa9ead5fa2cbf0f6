#include "ui/model/window_words.h"

#include <QRegularExpression>

#include "core/algorithms/registry.h"
#include "core/formats/files.h"

namespace barylab::ui {

QString inWindowWords(QString message) {
  QStringList keys{"algorithm", "inputs", "size", "cost", "support"};
  for (const Algorithm& algorithm : algorithms()) {
    const QString name = "“" + qstring(algorithm.name) + "”";
    message.replace("'" + qstring(algorithm.id) + "'", name)
        .replace("algorithm: " + qstring(algorithm.id) + " ", name + " ");
    for (const Parameter& parameter : algorithm.parameters) {
      message.replace("'" + qstring(parameter.key) + "'", "“" + qstring(parameter.label) + "”");
      keys << qstring(parameter.key);
    }
  }
  if (const qsizetype colon = message.indexOf(": ");
      colon > 0 && keys.contains(message.left(colon)) && colon + 2 < message.size()) {
    message.remove(0, colon + 2);
    message[0] = message[0].toUpper();
  }
  static const QRegularExpression reading("use --as (\\w+)");
  static const QRegularExpression mass("use --mass (\\w+)");
  return message.replace(reading, "choose Read as: \\1").replace(mass, "choose Mass is: \\1");
}

}  // namespace barylab::ui
