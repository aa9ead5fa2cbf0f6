#include "core/io/animation.h"

#include "core/error.h"
#include "core/io/figure.h"
#include "core/io/files.h"
#include "core/io/gif.h"
#include "core/io/write.h"
#include "core/limits.h"
#include "core/measure/weight_polygon.h"
#include "core/solvers/run.h"

namespace barylab::io {

std::vector<Result> solveLoop(Solver& solver, int frames, Observer& observer) {
  const Problem& problem = solver.problem();
  if (problem.size() < 2) throw InputError("inputs: a morph needs at least two");
  limits::requireMemory(frames * (32.0 * static_cast<double>(problem.inputs[0].masses().size()) +
                                  8.0 * problem.size()),
                        concat("frames: a morph of ", frames), "Choose fewer.");
  std::vector<Weights> weights(frames);
  for (int k = 0; k < frames; ++k) weights[k] = weightsOnLoop(problem.size(), 1.0 * k / frames);
  std::vector<Result> results(frames);
  solveAlong(solver, weights, observer, [&](int k, Result result) {
    result.history.clear();
    results[k] = std::move(result);
  });
  return results;
}

void writeAnimation(const std::string& path, std::span<const Result> results, const Frame& frame,
                    const AnimationSettings& settings, Observer& observer) {
  const int count = static_cast<int>(results.size());
  const Run run({}, observer);
  const auto picture = [&](int k) {
    run.preparing("Frames", k, count);
    return rasterise(figureOf({results[k].barycenter, frame, settings.style, 0}), settings.width);
  };
  const std::string suffix = suffixOf(path);
  if (suffix == "npy") {
    std::vector<Measure> measures;
    for (const Result& result : results) measures.push_back(result.barycenter);
    writeStack(path, measures, frame);
  } else if (suffix == "gif") {
    const bool mapped = !settings.style.colour || results[0].barycenter.picture() == nullptr;
    writeAtomically(path, encodeGif(count, picture,
                                    mapped ? std::span<const QRgb>(settings.style.map->colours)
                                           : std::span<const QRgb>(),
                                    settings.framesPerSecond));
  } else {
    const std::string stem = path.substr(0, path.size() - suffix.size() - 1);
    for (int k = 0; k < count; ++k)
      writePng(
          concat(stem, "-", QString::number(k + 1).rightJustified(4, '0').toStdString(), ".png"),
          picture(k));
  }
}

}  // namespace barylab::io
