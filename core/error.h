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

/// `text` without control characters. A message may quote a file, where a zero would cut it short
/// and an escape would reach the terminal.
inline std::string printable(std::string text) {
  for (char& letter : text) {
    if (static_cast<unsigned char>(letter) < ' ' && letter != '\n') letter = '?';
  }
  return text;
}

/// A fault that the user can mend. The message names the file or option, and the cause.
class InputError : public std::runtime_error {
 public:
  template <class... Parts>
  explicit InputError(const std::string& first, const Parts&... rest)
      : std::runtime_error(printable(concat(first, rest...))) {}
};

/// The problem is too large for the chosen algorithm, and another would do.
class Unsuitable : public InputError {
 public:
  template <class... Parts>
  explicit Unsuitable(std::string alternative, const Parts&... message)
      : InputError(message...), alternative_(std::move(alternative)) {}

  /// The id of an algorithm.
  const std::string& alternative() const { return alternative_; }

 private:
  std::string alternative_;
};

}  // namespace barylab
