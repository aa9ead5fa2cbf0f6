#include "core/solvers/registry.h"

#include <algorithm>

#include "core/error.h"
#include "core/solvers/colour.h"
#include "core/texture/texture.h"

namespace barylab {

// Each is defined in the algorithm's own file.
Algorithm debiasedAlgorithm();
Algorithm ibpAlgorithm();
Algorithm freeSupportAlgorithm();
Algorithm referenceAlgorithm();
Algorithm pairwiseAlgorithm();
Algorithm refinedAlgorithm();
Algorithm mamAlgorithm();
Algorithm lpAlgorithm();
Algorithm badmmAlgorithm();
Algorithm subgradientAlgorithm();
Algorithm isaAlgorithm();
Algorithm slicedAlgorithm();
Algorithm gaussianAlgorithm();
Algorithm euclideanAlgorithm();
Algorithm recentredAlgorithm();
Algorithm jeffreysAlgorithm();
Algorithm rkhsAlgorithm();

std::span<const Algorithm> algorithms() {
  static const std::vector<Algorithm> all = {
      debiasedAlgorithm(),     //
      ibpAlgorithm(),          //
      freeSupportAlgorithm(),  //
      referenceAlgorithm(),    //
      pairwiseAlgorithm(),     //
      refinedAlgorithm(),      //
      mamAlgorithm(),          //
      lpAlgorithm(),           //
      badmmAlgorithm(),        //
      subgradientAlgorithm(),  //
      isaAlgorithm(),          //
      slicedAlgorithm(),       //
      gaussianAlgorithm(),     //
      euclideanAlgorithm(),    //
      recentredAlgorithm(),    //
      jeffreysAlgorithm(),     //
      rkhsAlgorithm(),         //
  };
  return all;
}

const Algorithm& findAlgorithm(std::string_view id) {
  if (id == textureAlgorithm().id) return textureAlgorithm();
  std::string known;
  for (const Algorithm& algorithm : algorithms()) {
    if (algorithm.id == id) return algorithm;
    known += (known.empty() ? "" : ", ") + algorithm.id;
  }
  throw InputError("algorithm: there is none called '", id, "'. Choose one of ", known);
}

std::string whyUnsuited(const Algorithm& algorithm, const Problem& problem) {
  if (problem.inputs.empty()) return {};
  if (problem.grid() && !algorithm.accepts.images) return "takes point clouds, not images";
  if (!problem.grid() && !algorithm.accepts.clouds) return "takes images, not point clouds";
  if (!problem.support.empty() && !algorithm.accepts.support) return "takes no given support";
  if (!problem.grid() && problem.support.empty() && algorithm.accepts.cloudsNeedSupport)
    return "needs a support for point clouds";
  return {};
}

const Algorithm& defaultAlgorithm(const Problem& problem) {
  const auto suited = std::ranges::find_if(algorithms(), [&](const Algorithm& algorithm) {
    return whyUnsuited(algorithm, problem).empty();
  });
  return suited != algorithms().end() ? *suited : algorithms().front();
}

void validate(const Problem& problem, bool anySize) {
  if (problem.inputs.empty()) throw InputError("inputs: there are none");
  const Measure& first = problem.inputs.front();
  for (int i = 0; i < problem.size(); ++i) {
    const Measure& input = problem.inputs[i];
    const std::string name = "input " + std::to_string(i + 1);
    validate(input, name);
    if ((input.image() == nullptr) != (first.image() == nullptr)) {
      throw InputError(name, ": images and point clouds cannot be mixed");
    }
    if (!anySize && input.image() != nullptr && input.image()->grid != first.image()->grid) {
      throw InputError(name, ": its grid differs from that of input 1");
    }
    if (input.dimension() != first.dimension()) {
      throw InputError(name, ": has dimension ", input.dimension(), ", but input 1 has ",
                       first.dimension());
    }
  }
  if (problem.support.empty()) return;
  validate(problem.support, "support");
  if (problem.support.dimension() != first.dimension()) {
    throw InputError("support: has dimension ", problem.support.dimension(),
                     ", but the inputs have ", first.dimension());
  }
}

std::unique_ptr<Solver> makeSolver(std::string_view algorithm, Problem problem, Options options) {
  const Algorithm& chosen = findAlgorithm(algorithm);
  options = completed(std::move(options), chosen.parameters, chosen.id);
  validate(problem, chosen.accepts.anySize);
  if (const std::string reason = whyUnsuited(chosen, problem); !reason.empty()) {
    throw InputError("algorithm: ", chosen.id, " ", reason);
  }
  if (options.colour && problem.grid() && !chosen.accepts.anySize)
    return makeColourSolver(chosen, std::move(problem), std::move(options));
  return chosen.make(std::move(problem), std::move(options));
}

Result solve(std::string_view algorithm, Problem problem, std::span<const double> weights,
             Options options) {
  return makeSolver(algorithm, std::move(problem), std::move(options))->solve(weights);
}

}  // namespace barylab
