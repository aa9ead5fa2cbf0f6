#include "core/algorithms/registry.h"

#include <algorithm>

#include "core/algorithms/colour.h"
#include "core/algorithms/texture/texture.h"
#include "core/error.h"
#include "core/transport/exact.h"

namespace barylab {

// Each is defined in the algorithm's own file.
Algorithm sharpenedAlgorithm();
Algorithm debiasedAlgorithm();
Algorithm ibpAlgorithm();
Algorithm freeSupportAlgorithm();
Algorithm referenceAlgorithm();
Algorithm pairwiseAlgorithm();
Algorithm refinedAlgorithm();
Algorithm exactAlgorithm();
Algorithm quantileAlgorithm();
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

namespace {

/// Fills in the fields that programs written for release 1 read.
Algorithm withEarlierNames(Algorithm algorithm) {
  algorithm.accepts.images = algorithm.takes(MeasureKind::Image);
  algorithm.accepts.clouds = algorithm.takes(MeasureKind::Cloud);
  algorithm.accepts.anySize = algorithm.purpose == Purpose::Textures;
  algorithm.leadUpName = algorithm.coarseName;
  return algorithm;
}

void validateCost(const Problem& problem) {
  const Measure& first = problem.inputs[0];
  if (!first.is(MeasureKind::Histogram))
    throw InputError("cost: a matrix goes with histograms, and the inputs are ",
                     pluralOf(first.kind()));
  if (!problem.support.empty()) throw InputError("cost: it cannot be combined with a support");
  if (problem.cost->size != first.histogram()->size())
    throw InputError("cost: the matrix is ", problem.cost->size, "×", problem.cost->size,
                     ", but the histograms have ", first.histogram()->size(), " bins");
  validate(*problem.cost);
}

/// A program may pass defaultAlgorithm()'s id with parameters that only an earlier default has.
const Algorithm& meantAlgorithm(std::string_view id, const Problem& problem,
                                const Options& options) {
  const Algorithm& named = findAlgorithm(id);
  std::vector<std::string> unknown;
  for (const auto& [key, value] : options.values) {
    if (findParameter(named.parameters, key) == nullptr) unknown.push_back(key);
  }
  return !unknown.empty() && &named == &defaultAlgorithm(problem)
             ? defaultAlgorithmWith(problem, unknown)
             : named;
}

}  // namespace

std::span<const Algorithm> algorithms() {
  static const std::vector<Algorithm> all = [] {
    std::vector<Algorithm> listed;
    for (const auto declare : {
             sharpenedAlgorithm,    //
             debiasedAlgorithm,     //
             ibpAlgorithm,          //
             quantileAlgorithm,     //
             freeSupportAlgorithm,  //
             referenceAlgorithm,    //
             pairwiseAlgorithm,     //
             refinedAlgorithm,      //
             exactAlgorithm,        //
             mamAlgorithm,          //
             lpAlgorithm,           //
             badmmAlgorithm,        //
             subgradientAlgorithm,  //
             isaAlgorithm,          //
             slicedAlgorithm,       //
             gaussianAlgorithm,     //
             euclideanAlgorithm,    //
             recentredAlgorithm,    //
             jeffreysAlgorithm,     //
             rkhsAlgorithm,         //
         }) {
      listed.push_back(withEarlierNames(declare()));
    }
    return listed;
  }();
  return all;
}

const Algorithm& textureMixing() {
  static const Algorithm algorithm = withEarlierNames(textureAlgorithm());
  return algorithm;
}

const Algorithm& findAlgorithm(std::string_view id) {
  if (id == textureMixing().id) return textureMixing();
  std::string known;
  for (const Algorithm& algorithm : algorithms()) {
    if (algorithm.id == id) return algorithm;
    known += (known.empty() ? "" : ", ") + algorithm.id;
  }
  throw InputError("algorithm: there is none called '", id, "'. Choose one of ", known);
}

std::string whyUnsuited(const Algorithm& algorithm, const Problem& problem) {
  if (problem.inputs.empty()) return {};
  const MeasureKind kind = problem.kind();
  if (!algorithm.takes(kind)) {
    std::string taken;
    for (const MeasureKind own : algorithm.kinds)
      taken += concat(taken.empty() ? "" : " or ", pluralOf(own));
    return concat("takes ", taken, ", not ", pluralOf(kind));
  }
  if (algorithm.onlyOnALine && problem.inputs[0].dimension() != 1)
    return "takes only inputs on a line";
  if (problem.cost != nullptr && !algorithm.makeWithCost)
    return "takes no cost matrix. Use ibp, lp or mam";
  if (!problem.support.empty() && !algorithm.accepts.support) return "takes no given support";
  if (kind == MeasureKind::Cloud && problem.support.empty() && algorithm.accepts.cloudsNeedSupport)
    return "needs a support for point clouds";
  return {};
}

const Algorithm& defaultAlgorithm(const Problem& problem) {
  if ((!problem.support.empty() || problem.cost != nullptr) && !problem.inputs.empty())
    return findAlgorithm("mam");
  switch (problem.kind()) {
    case MeasureKind::Image:
    case MeasureKind::Volume:
      return findAlgorithm("sharpened");
    case MeasureKind::Histogram:
    case MeasureKind::Cloud:
      break;
  }
  if (problem.inputs[0].dimension() == 1) return findAlgorithm("quantile");
  // Two inputs need one plan, and more need one each in each of some twenty steps.
  double seconds = 0;
  for (const Measure& input : problem.inputs) {
    const auto atoms = static_cast<double>(input.masses().size());
    seconds +=
        (problem.size() > 2 ? 20 : 0.5) * transportSeconds(atoms, atoms, input.dimension(), 2);
  }
  return findAlgorithm(seconds <= 60 || problem.size() == 1 ? "refined" : "isa");
}

const Algorithm& defaultAlgorithmWith(const Problem& problem, std::span<const std::string> keys) {
  const Algorithm& usual = defaultAlgorithm(problem);
  if (problem.kind() != MeasureKind::Cloud || !problem.support.empty()) return usual;
  const Algorithm& earlier = findAlgorithm("free-support");
  // `isa` has atoms too, but of equal mass, which is not what was asked for.
  const auto needsEarlier = [&](const std::string& key) {
    return findParameter(earlier.parameters, key) != nullptr && key != "start" &&
           (key == "atoms" || findParameter(usual.parameters, key) == nullptr);
  };
  return std::ranges::any_of(keys, needsEarlier) ? earlier : usual;
}

void validate(const Problem& problem, Purpose purpose) {
  if (problem.inputs.empty()) throw InputError("inputs: there are none");
  const Measure& first = problem.inputs.front();
  for (int i = 0; i < problem.size(); ++i) {
    const Measure& input = problem.inputs[i];
    const std::string name = "input " + std::to_string(i + 1);
    validate(input, name);
    if (input.kind() != first.kind()) {
      throw InputError(name, ": ", pluralOf(first.kind()), " and ", pluralOf(input.kind()),
                       " cannot be mixed");
    }
    if (purpose == Purpose::Barycenter && input.is(MeasureKind::Image) &&
        input.image()->grid != first.image()->grid) {
      throw InputError(name, ": its grid differs from that of input 1");
    }
    if (input.is(MeasureKind::Histogram) && input.histogram()->places != first.histogram()->places)
      throw InputError(name, ": its bins differ from those of input 1");
    if (input.is(MeasureKind::Volume) && (input.volume()->shape != first.volume()->shape ||
                                          input.volume()->spacing != first.volume()->spacing))
      throw InputError(name, ": its voxels differ from those of input 1");
    if (input.dimension() != first.dimension()) {
      throw InputError(name, ": has dimension ", input.dimension(), ", but input 1 has ",
                       first.dimension());
    }
  }
  if (problem.cost != nullptr) validateCost(problem);
  if (problem.support.empty()) return;
  validate(problem.support, "support");
  if (problem.support.dimension() != first.dimension()) {
    throw InputError("support: has dimension ", problem.support.dimension(),
                     ", but the inputs have ", first.dimension());
  }
}

std::unique_ptr<Solver> makeSolver(std::string_view algorithm, Problem problem, Options options) {
  const Algorithm& chosen = meantAlgorithm(algorithm, problem, options);
  options = completed(std::move(options), chosen.parameters, chosen.id);
  validate(problem, chosen.purpose);
  if (const std::string reason = whyUnsuited(chosen, problem); !reason.empty()) {
    throw InputError("algorithm: ", chosen.id, " ", reason);
  }
  if (options.colour && !options.paint && problem.kind() == MeasureKind::Image &&
      chosen.purpose == Purpose::Barycenter)
    return makeColourSolver(chosen, std::move(problem), std::move(options));
  if (problem.cost != nullptr) return chosen.makeWithCost(std::move(problem), std::move(options));
  if (problem.kind() == MeasureKind::Histogram && chosen.accepts.support && problem.support.empty())
    problem.support = problem.inputs[0];
  return chosen.make(std::move(problem), std::move(options));
}

Result solve(std::string_view algorithm, Problem problem, std::span<const double> weights,
             Options options) {
  return makeSolver(algorithm, std::move(problem), std::move(options))->solve(weights);
}

}  // namespace barylab
