#pragma once

#include "core/measure/cloud.h"

namespace barylab::test {

/// Wₚᵖ by successive shortest paths on the whole cost matrix. It shares no code with the library.
double denseCost(const Cloud& source, const Cloud& target, double power);

}  // namespace barylab::test
