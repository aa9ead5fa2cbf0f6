#pragma once

#include "core/solve/solver.h"

namespace barylab::entropic {

/// `ibp` with a Kullback–Leibler penalty on both marginals, for options with a penalty or a reach.
std::unique_ptr<Solver> makeUnbalanced(Problem problem, Options options);

}  // namespace barylab::entropic
