#include "core/io/command_line.h"

#include "core/error.h"
#include "core/io/samples.h"

namespace barylab::io {
namespace {

using Words = std::vector<std::string>;

std::optional<Words> inputWords(const Project& project, bool textures) {
  const std::vector<int> included = project.included();
  if (!project.support.empty() || included.empty()) return std::nullopt;
  if (!project.sample.empty()) {
    const bool colourTakenOff = !textures && findSample(project.sample).inColour && !project.colour;
    if (included.size() != project.items.size() || colourTakenOff) return std::nullopt;
    return Words{"--sample", project.sample + (project.sampleValues.empty() ? "" : ":") +
                                 joined(project.sampleValues)};
  }
  Words words;
  const MassMode mode = project.items[included[0]].input->requestedMass;
  const int maxSide = textures ? kTextureSide : project.size.value_or(kDefaultCanvasSide);
  int left = 0;  // of the last file's inputs
  for (const int item : included) {
    const Input& input = *project.items[item].input;
    if (input.path.empty() || input.requestedMass != mode || !input.isAsReadAt(maxSide))
      return std::nullopt;
    if (left == 0) words.push_back(input.path), left = input.inFile;
    if (input.path != words.back() || input.index != input.inFile - left--) return std::nullopt;
  }
  if (left > 0) return std::nullopt;
  if (mode != MassMode::Auto) words.insert(words.end(), {"--mass", std::string(nameOf(mode))});
  return words;
}

}  // namespace

std::string shellQuoted(const std::string& word) {
  constexpr std::string_view kPlain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=:,./@";
  if (!word.empty() && word.find_first_not_of(kPlain) == std::string::npos) return word;
  std::string quoted = "'";
  for (const char letter : word)
    quoted += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
  return quoted + "'";
}

std::optional<std::string> commandLine(const Project& project, const Task& task,
                                       const CommandShape& shape, const std::string& projectPath) {
  std::optional<Words> words = inputWords(project, shape.verb == "texture");
  if (!words && projectPath.empty()) return std::nullopt;
  if (!words) words = {projectPath};
  const auto add = [&](const char* flag, const std::string& value) {
    words->insert(words->end(), {flag, value});
  };
  if (shape.takesAlgorithm) add("--algorithm", task.algorithm);
  if (shape.takesAlgorithm && project.colour && shape.verb != "cluster")
    words->emplace_back("--in-colour");
  for (const auto& [key, value] : shape.takesParameters ? task.options.values : Values())
    add("--set", concat(key, "=", toString(value)));
  if (shape.takesWeights && std::ranges::min(task.weights) < std::ranges::max(task.weights)) {
    std::string weights;
    for (const double weight : task.weights)
      weights += concat(weights.empty() ? "" : ",", toString(weight));
    add("--weights", weights);
  }
  if (project.size && shape.verb != "texture") add("--size", std::to_string(*project.size));
  if (project.seed != 0) add("--seed", std::to_string(project.seed));
  words->insert(words->end(), shape.flags.begin(), shape.flags.end());
  std::string line = "barylab " + shape.verb;
  for (const std::string& word : *words) line += concat(" ", shellQuoted(word));
  return line;
}

}  // namespace barylab::io
