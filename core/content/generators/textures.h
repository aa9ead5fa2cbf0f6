#pragma once

#include "core/measure/picture.h"
#include "core/random.h"

/// Generated colour textures. All are tileable.
namespace barylab::samples {

/// Dark broken rings on golden fur.
Picture leopard(int side, Random& random);

/// Tiles in blues and greens, with pale grout.
Picture mosaic(int side, Random& random);

/// Red and cream strands, over and under.
Picture weave(int side, Random& random);

/// Leaves in a heap.
Picture foliage(int side, Random& random);

}  // namespace barylab::samples
