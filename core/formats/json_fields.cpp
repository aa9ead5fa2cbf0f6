#include "core/formats/json_fields.h"

#include <QJsonDocument>

#include "core/error.h"
#include "core/formats/files.h"
#include "core/formats/text.h"
#include "core/limits.h"

namespace barylab {

QJsonValue toJson(const Value& value) {
  if (const auto* text = std::get_if<std::string>(&value)) return qstring(*text);
  if (const auto* flag = std::get_if<bool>(&value)) return *flag;
  if (const auto* whole = std::get_if<int>(&value)) return *whole;
  return std::get<double>(value);
}

QJsonObject toJson(const Values& values) {
  QJsonObject object;
  for (const auto& [key, value] : values) object[qstring(key)] = toJson(value);
  return object;
}

QJsonArray toJson(const std::vector<double>& numbers) {
  QJsonArray array;
  for (const double number : numbers) array.append(number);
  return array;
}

JsonFields::JsonFields(const QJsonValue& object, const std::string& what)
    : object_(object.toObject()) {
  if (!object.isObject()) throw InputError(what, " must be a JSON object");
}

JsonFields JsonFields::parse(const QByteArray& bytes) {
  QJsonParseError error{};
  QByteArray text = bytes;
  QJsonDocument document = QJsonDocument::fromJson(text, &error);
  // An editor may have saved it in another encoding.
  if (document.isNull() && static_cast<std::size_t>(bytes.size()) <= limits::kCsvBytes) {
    text = decodeText(viewOf(bytes)).toUtf8();
    document = QJsonDocument::fromJson(text, &error);
  }
  if (error.error != QJsonParseError::NoError) {
    throw InputError("line ", text.left(error.offset).count('\n') + 1,
                     ": it is damaged or cut short (", error.errorString().toStdString(), ")");
  }
  return {document.isObject() ? QJsonValue(document.object()) : QJsonValue(), "the file"};
}

QJsonValue JsonFields::typed(const char* key, QJsonValue::Type type, const char* wanted) const {
  if (object_.contains(key) && object_[key].type() != type)
    throw InputError("'", key, "' must be ", wanted);
  return object_[key];
}

std::string JsonFields::text(const char* key, const std::string& fallback) const {
  return object_.contains(key) ? typed(key, QJsonValue::String, "text").toString().toStdString()
                               : fallback;
}

bool JsonFields::flag(const char* key, bool fallback) const {
  return typed(key, QJsonValue::Bool, "true or false").toBool(fallback);
}

double JsonFields::number(const char* key, double fallback, double low, double high) const {
  const double value = typed(key, QJsonValue::Double, "a number").toDouble(fallback);
  return std::get<double>(Parameter{.key = key, .range = {low, high}}.checked(value));
}

int JsonFields::whole(const char* key, int fallback, int low, int high) const {
  const double value = typed(key, QJsonValue::Double, "a number").toDouble(fallback);
  return std::get<int>(
      Parameter{.key = key, .type = Parameter::Type::Integer, .range = {1.0 * low, 1.0 * high}}
          .checked(value));
}

std::vector<double> JsonFields::numbers(const char* key) const {
  std::vector<double> all;
  for (const auto& value : array(key)) {
    if (!value.isDouble()) throw InputError("'", key, "' must be a list of numbers");
    all.push_back(value.toDouble());
  }
  return all;
}

QJsonArray JsonFields::array(const char* key) const {
  return typed(key, QJsonValue::Array, "a list").toArray();
}

JsonFields JsonFields::object(const char* key) const {
  return {typed(key, QJsonValue::Object, "an object").toObject(), key};
}

Values JsonFields::values(const char* key) const {
  const QJsonObject inner = object(key).object_;
  Values all;
  for (auto entry = inner.begin(); entry != inner.end(); ++entry) {
    Value& value = all[entry.key().toStdString()];
    if (entry->isBool()) {
      value = entry->toBool();
    } else if (entry->isString()) {
      value = entry->toString().toStdString();
    } else if (!entry->isDouble()) {
      throw InputError("'", entry.key().toStdString(),
                       "' must be a number, a text, or true or false");
    } else {
      value =
          entry->toInt() == entry->toDouble() ? Value(entry->toInt()) : Value(entry->toDouble());
    }
  }
  return all;
}

}  // namespace barylab
