#pragma once

#include <string_view>

namespace barylab {

/// Throws an InputError with the cause alone unless a MATLAB file holds all that its headers
/// promise. libmatio believes them: it would claim any amount of memory, take a missing end for
/// zeros, and pass a wrong checksum. Version 7.3 is left to HDF5.
void checkMatStructure(std::string_view bytes);

/// Throws that InputError unless `sound`.
void requireSoundMat(bool sound);

}  // namespace barylab
