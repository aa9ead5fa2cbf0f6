#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace barylab::app {

struct Flag {
  std::string name;   ///< With its dashes.
  std::string value;  ///< A placeholder for --help. Empty if it takes none.
  std::string help;
  std::string alias;
};

/// Every flag of every command.
std::span<const Flag> allFlags();

/// The words of a command line, sorted into flags and files. Every fault is an InputError.
class Arguments {
 public:
  Arguments(std::span<const std::string> words, std::span<const std::string> allowed,
            const std::string& command);

  const std::vector<std::string>& files() const { return files_; }
  bool has(const std::string& flag) const { return values_.contains(flag); }

  /// A copy in which `flag` has `value`, unless it was given.
  Arguments withDefault(const std::string& flag, const std::string& value) const;
  Arguments withoutFiles() const;

  /// Every value of a flag that may be repeated.
  std::vector<std::string> all(const std::string& flag) const;

  /// The last value given.
  std::optional<std::string> text(const std::string& flag) const;
  std::optional<int> integer(const std::string& flag, int low, int high) const;
  std::optional<double> real(const std::string& flag, double low, double high) const;

 private:
  std::vector<std::string> files_;
  std::map<std::string, std::vector<std::string>> values_;
};

}  // namespace barylab::app
