#include "core/solve/options.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "core/error.h"

namespace barylab {

std::string toString(const Value& value) {
  if (const bool* flag = std::get_if<bool>(&value)) return *flag ? "true" : "false";
  if (const int* whole = std::get_if<int>(&value)) return std::to_string(*whole);
  if (const double* real = std::get_if<double>(&value)) {
    std::array<char, 32> text{};
    return {text.data(), std::to_chars(text.begin(), text.end(), *real).ptr};
  }
  return std::get<std::string>(value);
}

std::optional<double> parseNumber(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (error != std::errc() || end != text.end() || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::optional<Value> Parameter::parse(std::string_view text) const {
  if (text == "auto" || text == unsetLabel) return fallback;
  if (type == Type::Flag) {
    if (text == "true" || text == "on" || text == "yes" || text == "1") return true;
    if (text == "false" || text == "off" || text == "no" || text == "0") return false;
  } else if (const auto number = parseNumber(text); number && type != Type::Choice) {
    return checked(*number);
  }
  return checked(std::string(text));
}

Value Parameter::checked(const Value& value) const {
  std::optional<double> number;
  if (const int* whole = std::get_if<int>(&value)) number = *whole;
  if (const double* real = std::get_if<double>(&value)) number = *real;
  const bool inRange = number && *number >= range.low && *number <= range.high;
  if (type == Type::Real && inRange) return *number;
  if (type == Type::Integer && inRange && *number == std::floor(*number)) {
    return static_cast<int>(*number);
  }
  if (type == Type::Flag && std::holds_alternative<bool>(value)) return value;
  if (type == Type::Choice && std::ranges::count(choices, toString(value), &Choice::id) > 0) {
    return toString(value);
  }
  throw InputError(key, ": must be ", constraint(), ", not '", toString(value), "'");
}

std::string Parameter::constraint() const {
  switch (type) {
    case Type::Flag:
      return "true or false";
    case Type::Integer:
      return concat("a whole number from ", std::lround(range.low), " to ",
                    std::lround(range.high));
    case Type::Real:
      return concat("a number from ", range.low, " to ", range.high);
    case Type::Choice:
      break;
  }
  std::string text = "one of ";
  for (const Choice& choice : choices) text += (&choice == choices.data() ? "" : ", ") + choice.id;
  return text;
}

const Parameter* findParameter(std::span<const Parameter> parameters, std::string_view key) {
  const auto found = std::ranges::find(parameters, key, &Parameter::key);
  return found == parameters.end() ? nullptr : &*found;
}

std::string unknownParameter(std::span<const Parameter> parameters, std::string_view key,
                             std::string_view owner) {
  std::string known;
  for (const Parameter& parameter : parameters) {
    known += (known.empty() ? "" : ", ") + parameter.key;
  }
  return concat(key, ": ", owner, " has no such parameter. It has ",
                known.empty() ? "none" : known);
}

Options completed(Options options, std::span<const Parameter> parameters, std::string_view owner) {
  for (auto& [key, value] : options.values) {
    const Parameter* parameter = findParameter(parameters, key);
    if (parameter == nullptr) throw InputError(unknownParameter(parameters, key, owner));
    value = parameter->checked(value);
  }
  for (const Parameter& parameter : parameters) {
    if (parameter.fallback) options.values.try_emplace(parameter.key, *parameter.fallback);
  }
  return options;
}

Values checkedValues(const Values& values, std::span<const Parameter> parameters,
                     const std::string& owner) {
  Values checked = completed({.values = values}, parameters, owner).values;
  std::erase_if(checked, [&](const auto& entry) { return !values.contains(entry.first); });
  return checked;
}

void assign(Values& values, std::span<const std::string> assignments,
            std::span<const Parameter> parameters, std::string_view owner) {
  for (const std::string& assignment : assignments) {
    const auto equals = assignment.find('=');
    if (equals == std::string::npos)
      throw InputError(assignment, ": a setting is written KEY=VALUE");
    const std::string key = assignment.substr(0, equals);
    const Parameter* parameter = findParameter(parameters, key);
    if (parameter == nullptr) throw InputError(unknownParameter(parameters, key, owner));
    values.erase(key);
    if (const auto value = parameter->parse(assignment.substr(equals + 1))) values[key] = *value;
  }
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts(1);
  for (const char letter : text) {
    if (letter == separator) {
      parts.emplace_back();
    } else if (letter != ' ') {
      parts.back() += letter;
    }
  }
  return parts;
}

std::string joined(const Values& values) {
  std::string text;
  for (const auto& [key, value] : values)
    text += concat(text.empty() ? "" : ",", key, "=", toString(value));
  return text;
}

double Parameter::alongSlider(double t) const {
  const auto [low, high] = slider.value_or(range);
  return logarithmic ? low * std::pow(high / low, t) : std::lerp(low, high, t);
}

}  // namespace barylab
