#pragma once

#include <string>
#include <vector>

namespace barylab {

/// Name patterns such as "*.png", for everything that can be read.
std::vector<std::string> readablePatterns();

struct ListedFile {
  std::string path;
  bool besidePictures = false;  ///< It is a table, and may just describe its folder's pictures.
};

/// The files in a folder that are named as readable and are not hidden, in natural order.
std::vector<ListedFile> filesIn(const std::string& folder);

}  // namespace barylab
