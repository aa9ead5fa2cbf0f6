#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "core/solvers/solver.h"

namespace barylab {

/// What an algorithm declares about itself.
struct Algorithm {
  struct Accepts {
    bool images = true;
    bool clouds = false;
    bool support = false;  ///< Problem::support.
    bool cloudsNeedSupport = false;
    bool anySize = false;  ///< Images need not share a grid.
  };

  std::string id;
  std::string name;
  std::string family;  ///< The heading that it is listed under.
  std::string description;
  std::string reference;
  Accepts accepts;
  std::vector<Parameter> parameters;
  std::string errorName = "Error";              ///< What Record::error measures.
  std::string leadUpName = "On coarse levels";  ///< What Record::coarse iterations are.
  bool drawsEllipses = false;                   ///< Only means and covariances matter to it.
  /// Gets a valid problem and completed options, and returns at once.
  std::function<std::unique_ptr<Solver>(Problem, Options)> make;
};

/// Algorithm::make for a solver class.
template <class S>
std::unique_ptr<Solver> construct(Problem problem, Options options) {
  return std::make_unique<S>(std::move(problem), std::move(options));
}

/// `parameter`, folded away in the panel.
Parameter advanced(Parameter parameter);

/// The cap that Run enforces.
Parameter iterationsParameter(int fallback);

Parameter toleranceParameter(double fallback, std::string help);

/// `atoms`, with no default.
Parameter atomsParameter(std::string help);

/// `p`, the power of the ground cost.
Parameter powerParameter();

/// The p of the objective that these options stand for.
int powerOf(const Options& options);

/// `epsilon`. `use` is a first sentence for its help, or nothing.
Parameter epsilonParameter(const std::string& use = {});

/// For images a blur of about one pixel, and for clouds a like share of their spread.
double defaultEpsilon(const Problem& problem);

}  // namespace barylab
