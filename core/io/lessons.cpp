#include "core/io/lessons.h"

#include <QDir>

#include "core/io/files.h"
#include "core/io/samples.h"
#include "core/solvers/registry.h"

namespace barylab::io {
namespace {

/// A step that names no sample keeps the one before.
Lesson parseLesson(const JsonFields& fields) {
  Lesson lesson{fields.text("title")};
  LessonStep step;
  for (const auto& value : fields.array("steps")) {
    const JsonFields own(value, "a step");
    step = {own.text("look"),
            own.text("try"),
            own.text("sample", step.sample),
            own.has("sample") ? own.values("with") : step.sampleValues,
            own.text("algorithm"),
            own.values("set"),
            own.numbers("weights"),
            ViewState::fromJson(own.object("view"))};
    lesson.steps.push_back(step);
  }
  return lesson;
}

}  // namespace

Project LessonStep::project() const {
  Project project{.sample = sample,
                  .sampleValues = sampleValues,
                  .algorithm = algorithm,
                  .colour = findSample(sample).inColour};
  project.add(makeSample(sample, {.values = sampleValues}));
  for (std::size_t i = 0; i < weights.size(); ++i) project.items.at(i).weight = weights[i];
  if (!algorithm.empty())
    project.parameters[algorithm] =
        checkedValues(parameters, findAlgorithm(algorithm).parameters, algorithm);
  return project;
}

const std::vector<Lesson>& lessons() {
  static const std::vector<Lesson> all = [] {
    std::vector<Lesson> found;
    for (const QFileInfo& file : QDir(":/lessons").entryInfoList(QDir::Files, QDir::Name)) {
      found.push_back(parseLesson(JsonFields::parse(readBytes(file.filePath().toStdString()))));
    }
    return found;
  }();
  return all;
}

}  // namespace barylab::io
