#pragma once

#include <string>
#include <string_view>
#include <vector>

/// Formats that are recognised, so that the user can be told what to do, but are not read.
namespace barylab {

/// What the file is and what to save it as, as the cause for an InputError, or nothing.
std::string adviceOnUnread(std::string_view bytes);

/// The same for a zip archive that holds no arrays, by the names in it.
std::string adviceOnArchive(const std::vector<std::string>& names);

/// Name patterns of those that a folder may hold as inputs.
std::vector<std::string> unreadPatterns();

}  // namespace barylab
