#include "ui/model/facts.h"

#include <QRegularExpression>

#include <cmath>

#include "core/formats/files.h"
#include "core/stopwatch.h"
#include "core/workflows/exports/report.h"

namespace barylab::ui {

Facts factsOf(const Result& result, const Quality& quality, std::optional<Grid> canvas) {
  Facts facts{{"iterations", QString::number(result.iterations)},
              {"time", qstring(describeDuration(result.seconds))},
              {"atoms", QString::number(result.barycenter.atomCount())}};
  const auto value = quality.objective ? quality.objective : quality.upperBound;
  const auto bound = std::max(quality.lowerBound, quality.supportLowerBound);
  if (value) facts["objective"] = QString::number(*value, 'g', 4);
  if (value && quality.lowerBound > 0)
    facts["gap"] = describePercent(*value / *quality.lowerBound - 1);
  if (value && bound > 0) facts["grid-gap"] = describePercent(*value / *bound - 1);
  for (const auto& [key, parameter] : result.parameters) {
    const auto* real = std::get_if<double>(&parameter);
    if (!facts.contains(qstring(key)))
      facts[qstring(key)] =
          real != nullptr ? QString::number(*real, 'g', 3) : qstring(toString(parameter));
    if (key == "epsilon" && canvas)
      facts["blur"] = QString::number(std::sqrt(*real / 2) * canvas->side(), 'f', 1);
  }
  return facts;
}

QString withFacts(const std::string& text, const Facts& facts) {
  static const QRegularExpression name(R"(\{([a-z-]+)\})");
  QString html = qstring(text).toHtmlEscaped();
  for (auto match = name.match(html); match.hasMatch(); match = name.match(html)) {
    html.replace(match.captured(),
                 "<b>" + facts.value(match.captured(1), "…").toHtmlEscaped() + "</b>");
  }
  return html;
}

}  // namespace barylab::ui
