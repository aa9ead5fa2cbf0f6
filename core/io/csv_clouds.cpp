#include "core/io/csv_clouds.h"

#include <QRegularExpression>

#include <map>
#include <numeric>

#include "core/error.h"
#include "core/io/csv_table.h"
#include "core/io/files.h"
#include "core/limits.h"
#include "core/solvers/options.h"

namespace barylab::io {
namespace {

using Row = CsvTable::Row;
using Rows = std::span<const Row>;

bool isNonFinite(const std::string& cell) {
  static const QRegularExpression pattern("^[-+]?(nan|inf|infinity)$",
                                          QRegularExpression::CaseInsensitiveOption);
  return pattern.match(qstring(cell)).hasMatch();
}

/// Whether it is meant as a number, well formed or not.
bool isNumeric(const std::string& cell) {
  return (cell.find_first_not_of("0123456789+-.,eE '") == std::string::npos &&
          cell.find_first_of("0123456789") != std::string::npos) ||
         isNonFinite(cell);
}

enum class Role { Coordinate, Mass, Measure, Ignored };

Role roleOf(const std::string& heading) {
  const QString name = qstring(heading).remove('#').trimmed().toLower();
  if (QStringList{"mass", "masses", "weight", "weights"}.contains(name)) return Role::Mass;
  if (name == "measure") return Role::Measure;
  return QStringList{"", "id", "index", "name", "label", "unnamed: 0"}.contains(name)
             ? Role::Ignored
             : Role::Coordinate;
}

/// The place of a heading such as y or x2 among the axes, if it names one.
std::optional<int> axisOf(const std::string& heading) {
  static const QRegularExpression pattern("^#? *(?:([xyz])|x_?(\\d{1,4}))$");
  const auto match = pattern.match(qstring(heading).toLower());
  if (!match.hasMatch()) return std::nullopt;
  return match.hasCaptured(1) ? match.captured(1).at(0).unicode() - 'x' : match.captured(2).toInt();
}

/// What a spreadsheet writes for a formula that failed, such as #DIV/0! or #N/A.
bool isFormulaError(const std::string& cell) {
  static const QRegularExpression pattern("^#([A-Z/0]+[!?]|N/[A-Z]|NV)$");
  return cell.starts_with('#') && pattern.match(qstring(cell)).hasMatch();
}

bool isComment(const Row& row) {
  return row.cells[0].starts_with("```") ||
         (row.cells[0].starts_with('#') && !isFormulaError(row.cells[0]));
}

/// The index of the first row of data. Above it are a title, the header and perhaps units.
std::size_t findData(Rows rows) {
  const auto numbers = [](const Row& row) {
    return std::ranges::count_if(
        row.cells, [](const std::string& cell) { return isNumeric(cell) || isFormulaError(cell); });
  };
  const auto last = std::find_if(rows.rbegin(), rows.rend(), [&](const Row& row) {
    return !isComment(row) && numbers(row) > 0;
  });
  const Row& model = last != rows.rend() ? *last : rows.back();
  std::size_t first = 0;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const Row& row = rows[k];
    if (isComment(row) || numbers(row) == 0) {
      first = k + 1;
    } else if (row.cells.size() == model.cells.size() && numbers(row) >= numbers(model)) {
      // A data frame's default header: an empty corner, and then 0, 1, …
      return k == 0 && row.cells[0].empty() && row.cells[1] == "0" && !model.cells[0].empty()
                 ? 1
                 : first;
    } else if (k >= 50) {
      break;
    }
  }
  return first;
}

/// The last row above the data, unless the one before it has more known headings: then the last
/// holds units.
const Row* findHeader(Rows above) {
  const auto known = [](const Row& row) {
    return std::ranges::count_if(row.cells, [](const std::string& cell) {
      return roleOf(cell) == Role::Mass || roleOf(cell) == Role::Measure || axisOf(cell);
    });
  };
  if (above.size() < 2) return above.empty() ? nullptr : &above[0];
  const Row& before = above[above.size() - 2];
  const bool units = before.cells.size() >= above.back().cells.size() && known(above.back()) == 0;
  return units && known(before) > 0 ? &before : &above.back();
}

/// Reads numbers with the one decimal mark that the file uses.
class NumberReader {
 public:
  NumberReader(Rows rows, std::span<const Role> roles, char delimiter) {
    static const QRegularExpression thousands("^[-+]?[1-9]\\d{0,2}[.,]\\d{3}$");
    std::map<char, std::pair<int, std::string>> proof;
    std::optional<std::pair<int, std::string>> doubt;
    for (const Row& row : rows) {
      for (std::size_t k = 0; k < std::min(row.cells.size(), roles.size()); ++k) {
        const std::string& cell = row.cells[k];
        const auto last = cell.find_last_of(".,");
        if (roles[k] > Role::Mass || last == std::string::npos || proof.contains(cell[last]) ||
            !isNumeric(cell))
          continue;
        if (cell.find(cell[last]) != last) {
          proof.try_emplace(cell[last] == ',' ? '.' : ',', row.line,
                            cell);  // a repeated mark groups digits
        } else if (!thousands.match(qstring(cell)).hasMatch()) {
          proof.try_emplace(cell[last], row.line, cell);
        } else if (!doubt && cell[last] == ',') {
          doubt.emplace(row.line, cell);
        }
      }
    }
    if (proof.size() == 2) {
      throw InputError("line ", proof[','].first, ": '", proof[','].second,
                       "' has a decimal comma, but '", proof['.'].second, "' on line ",
                       proof['.'].first, " has a decimal point. Use one or the other");
    }
    if (proof.empty() && doubt && delimiter != ';') {
      throw InputError("line ", doubt->first, ": the comma in '", doubt->second,
                       "' could be a decimal mark or group thousands. Write it with a point, or "
                       "without the comma");
    }
    mark_ = !proof.empty() ? proof.begin()->first : doubt ? ',' : '.';
  }

  double read(const std::string& cell, int line) const {
    if (const auto plain = parseNumber(cell);
        plain && (mark_ == '.' || cell.find('.') == std::string::npos))
      return *plain;
    static const QRegularExpression grouped("^[-+]?\\d{1,3}([.,' ]\\d{3})+(?=$|D)");
    QString text = qstring(cell).replace(mark_, 'D');
    if (const auto groups = grouped.match(text); groups.hasMatch()) {
      text = groups.captured().remove(QRegularExpression("[.,' ]")) +
             text.mid(groups.capturedLength());
    }
    if (const auto value = parseNumber(text.replace('.', '?').replace('D', '.').toStdString());
        value && isNumeric(cell))
      return *value;
    throw InputError(
        "line ", line, ": ",
        cell.empty() ? "a cell is empty" : "'" + cell.substr(0, 40) + "' is not a finite number");
  }

 private:
  char mark_;
};

/// Whether a column holds words and never a digit.
bool holdsNotes(Rows rows, std::size_t column) {
  bool words = false;
  for (const Row& row : rows) {
    if (column >= row.cells.size() || isComment(row)) continue;
    const std::string& cell = row.cells[column];
    if (cell.find_first_of("0123456789") != std::string::npos || isNonFinite(cell)) return false;
    words = words || !cell.empty();
  }
  return words;
}

struct Columns {
  std::vector<Role> roles;
  std::vector<std::size_t> axes;  ///< The column of each coordinate.
};

Columns namedColumns(std::span<const std::string> headings, int line, Rows rows) {
  Columns columns;
  std::map<int, std::size_t> named;
  for (std::size_t k = 0; k < headings.size(); ++k) {
    Role& role = columns.roles.emplace_back(roleOf(headings[k]));
    if (role != Role::Coordinate) continue;
    if (const auto axis = axisOf(headings[k])) {
      named[*axis] = k;
    } else if (k <= limits::kDimension && holdsNotes(rows, k)) {
      role = Role::Ignored;
      continue;
    }
    columns.axes.push_back(k);
  }
  for (const Role role : {Role::Mass, Role::Measure}) {
    if (std::ranges::count(columns.roles, role) < 2) continue;
    throw InputError("line ", line, ": two columns are both the ",
                     role == Role::Mass ? "mass" : "measure");
  }
  if (named.size() == columns.axes.size()) {
    std::ranges::transform(named, columns.axes.begin(), [](auto entry) { return entry.second; });
  }
  return columns;
}

Columns columnsOf(const Row* header, Rows rows) {
  const std::size_t width = rows[0].cells.size();
  if (header != nullptr) {
    std::span<const std::string> headings = header->cells;
    if (headings[0] == "#" && headings.size() > width) headings = headings.subspan(1);
    Columns columns = namedColumns(headings, header->line, rows);
    // A line of prose above bare numbers is a title, but short names that do not fit are a fault.
    const bool prose =
        headings[0].starts_with('#') || (headings.size() == 1 && headings[0].size() > 2);
    if (headings.size() == width || !prose || std::ranges::count(columns.roles, Role::Mass) > 0)
      return columns;
  }
  Columns columns{std::vector(width, Role::Coordinate), std::vector<std::size_t>(width)};
  std::iota(columns.axes.begin(), columns.axes.end(), 0);
  return columns;
}

/// A spreadsheet's row of totals would be read as one more point.
void refuseTotals(Rows rows, std::span<const Role> roles) {
  const Row& last = rows.back();
  const std::string& label = last.cells[0];
  if (roles[0] <= Role::Mass || rows.size() < 3 ||
      !QStringList{"total", "totals", "grand total", "sum"}.contains(qstring(label).toLower()) ||
      std::ranges::count(rows, label, [](const Row& row) { return row.cells[0]; }) > 1) {
    return;
  }
  throw InputError("line ", last.line, ": '", label,
                   "' looks like a row of totals. Remove it, or name it otherwise");
}

}  // namespace

std::vector<Input> parseCsvClouds(std::string_view bytes) {
  const CsvTable table = parseCsvTable(bytes);
  const Rows all = table.rows;
  const Rows rows = all.empty() ? all : all.subspan(findData(all));
  if (rows.empty()) throw InputError("it has no rows of numbers");
  const Columns columns = columnsOf(findHeader(all.first(all.size() - rows.size())), rows);
  const std::vector<Role>& roles = columns.roles;
  const int dimension = static_cast<int>(columns.axes.size());
  if (dimension == 0) throw InputError("it has no column of coordinates");
  if (dimension > limits::kDimension)
    throw InputError("its ", dimension, " coordinates are over the limit of ", limits::kDimension);
  refuseTotals(rows, roles);
  const NumberReader numbers(rows, roles, table.delimiter);

  std::map<std::string, int> indices;
  std::vector<std::pair<std::string, Cloud>> clouds;
  std::vector<double> point;
  for (const Row& row : rows) {
    if (isComment(row) && (roles[0] <= Role::Mass || row.cells.size() == 1)) continue;
    if (row.cells.size() > roles.size() ||
        std::ranges::any_of(std::span(roles).subspan(row.cells.size()),
                            [](Role role) { return role != Role::Ignored; })) {
      throw InputError("line ", row.line, ": it has ", row.cells.size(), " values, but there are ",
                       roles.size(), " columns",
                       table.delimiter == ',' && row.cells.size() > roles.size()
                           ? ". If commas are decimal marks, separate the values by semicolons"
                           : "");
    }
    point.clear();
    for (const std::size_t k : columns.axes) point.push_back(numbers.read(row.cells[k], row.line));
    double mass = 1;
    std::string label;
    for (std::size_t k = 0; k < row.cells.size(); ++k) {
      if (roles[k] == Role::Mass) mass = numbers.read(row.cells[k], row.line);
      if (roles[k] == Role::Measure) label = row.cells[k];
      if (roles[k] == Role::Measure && label.empty())
        throw InputError("line ", row.line, ": the measure is not named");
    }
    if (mass < 0) throw InputError("line ", row.line, ": the mass is negative (", mass, ")");
    const auto [entry, fresh] = indices.try_emplace(label, static_cast<int>(clouds.size()));
    if (fresh) clouds.emplace_back(label, Cloud{.dimension = dimension});
    if (clouds.size() > limits::kInputs)
      throw InputError("it has more than the limit of ", limits::kInputs, " measures");
    clouds[entry->second].second.add(point, mass);
  }

  std::vector<Input> inputs;
  for (auto& [label, cloud] : clouds) {
    // Without a column of masses, each cloud has a total of 1.
    if (std::ranges::count(roles, Role::Mass) == 0) normalise(cloud.masses);
    inputs.push_back({.name = label.empty() ? "" : "#" + label,
                      .measure = std::move(cloud),
                      .index = static_cast<int>(inputs.size())});
  }
  return inputs;
}

}  // namespace barylab::io
