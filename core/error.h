#pragma once

#include <sstream>
#include <stdexcept>
#include <string>

namespace barylab {

/// Joins its arguments into one message, with numbers written the same way in every locale.
template <class... Parts>
std::string concat(const Parts&... parts) {
  std::ostringstream out;
  out.imbue(std::locale::classic());
  (out << ... << parts);
  return out.str();
}

/// A fault that the user can mend. The message names the file or option, and the cause.
class InputError : public std::runtime_error {
 public:
  template <class... Parts>
  explicit InputError(const std::string& first, const Parts&... rest)
      : std::runtime_error(concat(first, rest...)) {}
};

}  // namespace barylab
