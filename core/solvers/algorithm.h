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
  };

  std::string id;
  std::string name;
  std::string family;  ///< The heading that it is listed under.
  std::string description;
  std::string reference;
  Accepts accepts;
  std::vector<Parameter> parameters;
  std::string errorName = "Error";  ///< What Record::error measures.
  /// Gets a valid problem and completed options, and returns at once.
  std::function<std::unique_ptr<Solver>(Problem, Options)> make;
};

/// Algorithm::make for a solver class.
template <class S>
std::unique_ptr<Solver> construct(Problem problem, Options options) {
  return std::make_unique<S>(std::move(problem), std::move(options));
}

/// The cap that Run enforces.
Parameter iterationsParameter(int fallback);

Parameter toleranceParameter(double fallback, std::string help);

}  // namespace barylab
