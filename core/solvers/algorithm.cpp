#include "core/solvers/algorithm.h"

namespace barylab {

Parameter iterationsParameter(int fallback) {
  return {.key = "iterations",
          .label = "Iteration limit",
          .help = "The run ends after this many iterations, even if it has not converged.",
          .type = Parameter::Type::Integer,
          .fallback = fallback,
          .range = {1, 1e7},
          .slider = Parameter::Range{1, 1e5},
          .logarithmic = true,
          .advanced = true};
}

Parameter toleranceParameter(double fallback, std::string help) {
  return {.key = "tolerance",
          .label = "Tolerance",
          .help = std::move(help),
          .fallback = fallback,
          .range = {0, 1},
          .slider = Parameter::Range{1e-8, 1e-1},
          .logarithmic = true,
          .advanced = true};
}

}  // namespace barylab
