#pragma once

namespace barylab::bench {

/// Single-precision multiply-adds a second on one core, with the widest vectors and no memory.
double peakMultiplyAdds();

}  // namespace barylab::bench
