#pragma once

#include <string>
#include <vector>

namespace barylab {

/// The labels in the file beside an IDX file of images, named as MNIST names them, or none.
std::vector<int> labelsBeside(const std::string& path);

}  // namespace barylab
