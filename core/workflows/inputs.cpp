#include "core/workflows/inputs.h"

#include "core/algorithms/registry.h"
#include "core/content/samples.h"

namespace barylab {

ReadOptions readOptionsFor(Purpose purpose, std::optional<int> canvas) {
  const bool textures = purpose == Purpose::Textures;
  return {.keepBlank = textures,
          .maxSide = canvas.value_or(textures ? kTextureSide : kDefaultCanvasSide)};
}

void addSample(Project& project, const std::string& id, const Values& values,
               std::vector<Input> inputs) {
  project.add(std::move(inputs));
  project.sample = id;
  project.sampleValues = values;
  project.colour = findSample(id).inColour;
  if (const auto size = Options{.values = values}.find<int>("size");
      !project.size && size > kDefaultCanvasSide)
    project.size = size;
}

Project projectOf(const LessonStep& step) {
  Project project{.algorithm = step.algorithm};
  addSample(project, step.sample, step.sampleValues,
            makeSample(step.sample, {.values = step.sampleValues}));
  for (std::size_t i = 0; i < step.weights.size(); ++i)
    project.items.at(i).weight = step.weights[i];
  if (!step.algorithm.empty())
    project.parameters[step.algorithm] =
        checkedValues(step.parameters, findAlgorithm(step.algorithm).parameters, step.algorithm);
  return project;
}

Task taskOf(const Project& project, Purpose purpose) {
  if (purpose == Purpose::Barycenter) return project.task();
  Task task = project.taskFor(textureMixing().id);
  task.problem.support = {};
  return task;
}

}  // namespace barylab
