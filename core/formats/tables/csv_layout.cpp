#include "core/formats/tables/csv_layout.h"

#include <QRegularExpression>

#include <map>
#include <numeric>
#include <ranges>

#include "core/error.h"
#include "core/formats/files.h"
#include "core/limits.h"

namespace barylab::csv {
namespace {

using Cells = std::vector<std::string>;

bool isNonFinite(const std::string& cell) {
  static const QRegularExpression pattern("^[-+]?(nan|inf|infinity)$",
                                          QRegularExpression::CaseInsensitiveOption);
  return pattern.match(qstring(cell)).hasMatch();
}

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

/// What a spreadsheet writes, in any language, for a formula that failed or a number that does not
/// fit its cell: #DIV/0!, #N/A or ########. Alone on a line, most of these could be comments.
bool isFormulaError(const std::string& cell, bool alone = false) {
  static const QRegularExpression english("^#([A-Z/0]+[!?]|N/[A-Z]|NV)$");
  static const QRegularExpression any(R"(^#([\p{Lu}¡¿/0.]+[!?]|\p{Lu}/\p{Lu}|NV|#{4,})$)");
  return cell.starts_with('#') && (alone ? english : any).match(qstring(cell)).hasMatch();
}

std::ptrdiff_t numbersIn(const Row& row) {
  return std::ranges::count_if(
      row.cells, [](const std::string& cell) { return isNumeric(cell) || isFormulaError(cell); });
}

bool namesARole(const std::string& heading) {
  return roleOf(heading) != Role::Coordinate &&
         heading.find_first_not_of("# ") != std::string::npos;
}

/// Whether the cells are 0, 1, …, as a data frame calls columns that have no names.
bool countsFromZero(const Cells& cells) {
  for (std::size_t k = 0; k < cells.size(); ++k) {
    if (cells[k] != std::to_string(k)) return false;
  }
  return true;
}

/// A header may hold numbers, if it has an empty corner above an index or names the mass.
bool isHeaderWithNumbers(const Row& row, const Row& data) {
  if (row.cells.size() != data.cells.size()) return false;
  if (row.cells[0].empty() && !data.cells[0].empty() && row.cells[1] == "0") return true;
  return std::ranges::count(row.cells, Role::Mass, roleOf) > 0 && numbersIn(row) < numbersIn(data);
}

/// The index of the first row of data. Above it are a title, the header and perhaps units.
std::size_t findData(Rows rows) {
  const auto last = std::find_if(rows.rbegin(), rows.rend(), [&](const Row& row) {
    return !isComment(row) && numbersIn(row) > 0;
  });
  const Row& model = last != rows.rend() ? *last : rows.back();
  std::size_t first = 0;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const Row& row = rows[k];
    if (isComment(row) || numbersIn(row) == 0 || (k == first && isHeaderWithNumbers(row, model))) {
      first = k + 1;
    } else if ((row.cells.size() == model.cells.size() && numbersIn(row) >= numbersIn(model)) ||
               k >= 50) {
      break;
    }
  }
  return first;
}

/// A comment's headings may be parted otherwise than the numbers are.
Cells headingsOf(const Row& row, std::size_t width) {
  Cells cells = row.cells;
  if (cells[0] == "#" && cells.size() > width) cells.erase(cells.begin());
  if (!isComment(row) || (cells.size() == width && cells[0] != "#")) return cells;
  static const QRegularExpression separators(R"([#,;\s]+)");
  Cells words;
  for (const std::string& cell : cells) {
    for (const QString& word : qstring(cell).split(separators, Qt::SkipEmptyParts))
      words.push_back(word.toStdString());
  }
  return words.size() == width ? words : cells;
}

/// Whether a comment of the right length is more likely to be headings than a remark.
bool readsAsHeadings(const Cells& cells) {
  return std::ranges::any_of(
             cells, [](const std::string& cell) { return axisOf(cell) || cell == "mass"; }) ||
         namesARole(cells.front()) || namesARole(cells.back());
}

/// The last row above the data that has known headings, since units or comments may follow it. If
/// there is none, the last of all.
const Row* findHeader(Rows above, std::size_t width) {
  int passed = 0;
  for (auto row = above.rbegin(); row != above.rend() && passed < 2; ++row) {
    const Cells cells = headingsOf(*row, width);
    const bool known = isComment(*row) ? readsAsHeadings(cells)
                                       : std::ranges::any_of(cells, [](const std::string& cell) {
                                           return namesARole(cell) || axisOf(cell);
                                         });
    if (known && cells.size() >= width) return &*row;
    passed += isComment(*row) ? 0 : 1;
  }
  return above.empty() ? nullptr : &above.back();
}

/// R writes no heading for its row names, which count from 1.
bool hasRowNames(Rows rows, std::size_t headings) {
  for (std::size_t k = 0; k < rows.size(); ++k) {
    if (rows[k].cells.size() != headings + 1 || rows[k].cells[0] != std::to_string(k + 1))
      return false;
  }
  return true;
}

/// Whether a column holds words and never a digit, unless in a tag such as #1.
bool holdsNotes(Rows rows, std::size_t column) {
  bool words = false;
  for (const Row& row : rows) {
    if (column >= row.cells.size() || isComment(row)) continue;
    const std::string& cell = row.cells[column];
    const bool tag = cell.starts_with('#') && !isFormulaError(cell);
    if (!tag && (cell.find_first_of("0123456789") != std::string::npos || isNonFinite(cell)))
      return false;
    words = words || !cell.empty();
  }
  return words;
}

Layout namedColumns(std::span<const std::string> headings, int line, Rows rows) {
  Layout columns{rows};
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
  const auto isAmong = [&](std::size_t axis, const QStringList& names) {
    return names.contains(qstring(headings[columns.axes[axis]]).remove('#').trimmed().toLower());
  };
  const QStringList places{"bin", "bins", "bin_center", "bin_centre", "bin center", "bin centre"};
  const QStringList counts{"count", "counts", "frequency", "freq", "probability"};
  const bool weighed = std::ranges::count(columns.roles, Role::Mass) > 0;
  columns.bins = weighed ? columns.axes.size() == 1 && isAmong(0, places)
                         : columns.axes.size() == 2 &&
                               (isAmong(1, counts) ||
                                (isAmong(0, places) && !axisOf(headings[columns.axes[1]])));
  columns.headed =
      std::ranges::any_of(columns.axes, [&](std::size_t k) { return !isNumeric(headings[k]); });
  columns.surelyPoints = (!named.empty() && named.size() <= 3) ||
                         std::ranges::count(columns.roles, Role::Mass) > 0 ||
                         std::ranges::count(columns.roles, Role::Measure) > 0;
  if (named.size() == columns.axes.size()) {
    std::ranges::transform(named, columns.axes.begin(), [](auto entry) { return entry.second; });
  }
  return columns;
}

/// None if the row is a title. A line of prose above bare numbers is one, but short names that do
/// not fit are a fault.
std::optional<Layout> headedColumns(const Row& header, Rows rows, char delimiter) {
  const std::size_t width = rows[0].cells.size();
  Cells headings = headingsOf(header, width);
  if (delimiter != ',' && !isComment(header) && headings.size() > 1 &&
      hasRowNames(rows, headings.size()))
    headings.emplace(headings.begin());
  if (isComment(header) && delimiter == ' ' && !readsAsHeadings(headings)) return std::nullopt;
  Layout columns = namedColumns(headings, header.line, rows);
  const bool prose =
      headings[0].starts_with('#') || (headings.size() == 1 && headings[0].size() > 2);
  if (headings.size() != width && prose && std::ranges::count(columns.roles, Role::Mass) == 0)
    return std::nullopt;
  return columns;
}

Layout bareColumns(Rows rows) {
  const Cells& first = rows[0].cells;
  Layout columns{rows, std::vector(first.size(), Role::Coordinate),
                 std::vector<std::size_t>(first.size())};
  std::iota(columns.axes.begin(), columns.axes.end(), 0);
  if (first.size() > 1 && countsFromZero(first) &&
      (first.size() >= 8 || rows.back().cells[0].find_first_of(".,") != std::string::npos))
    columns.warning = concat("line ", rows[0].line,
                             " was read as data. If it is a header, give the columns names");
  return columns;
}

/// A spreadsheet's row of totals would be read as one more point.
void refuseTotals(Rows rows, std::span<const Role> roles) {
  const Row& last = rows.back();
  const std::string& label = last.cells[0];
  if (roles[0] <= Role::Mass || rows.size() < 3 ||
      !QStringList{"total", "totals", "grand total", "sum", "summe", "gesamt", "somme", "suma",
                   "totale", "totaal"}
           .contains(qstring(label).toLower().remove(':').trimmed()) ||
      std::ranges::count(rows, label, [](const Row& row) { return row.cells[0]; }) > 1) {
    return;
  }
  throw InputError("line ", last.line, ": '", label,
                   "' looks like a row of totals. Remove it, or name it otherwise");
}

}  // namespace

bool isNumeric(const std::string& cell) {
  return (cell.find_first_not_of("0123456789+-.,eE '") == std::string::npos &&
          cell.find_first_of("0123456789") != std::string::npos) ||
         isNonFinite(cell);
}

bool isComment(const Row& row) {
  const std::string& first = row.cells[0];
  if (row.data) return false;
  if (!first.starts_with('#')) return first.starts_with("```");
  const bool amongNumbers = row.cells.size() > 1 && isNumeric(row.cells.back());
  return !isFormulaError(first, !amongNumbers);
}

std::string markHashedNames(CsvTable& table) {
  const auto end = table.rows.end();
  const auto firstNumbers = std::ranges::find_if(
      table.rows, [](const Row& row) { return !isComment(row) && numbersIn(row) > 0; });
  const auto header =
      std::find_if(std::reverse_iterator(firstNumbers), table.rows.rend(),
                   [](const Row& row) { return !isComment(row) && row.cells.size() > 1; });
  if (header == table.rows.rend()) return {};
  const auto body = std::ranges::subrange(header.base(), end);
  const auto startsWithNumber = [](const Row& row) { return isNumeric(row.cells[0]); };
  if (roleOf(header->cells[0]) <= Role::Mass &&
      (axisOf(header->cells[0]) || std::ranges::any_of(body, startsWithNumber)))
    return {};
  std::string warning;
  for (Row& row : body) {
    if (!isComment(row) || row.cells.size() != header->cells.size() || numbersIn(row) == 0)
      continue;
    row.data = true;
    if (warning.empty() && firstNumbers != end)
      warning = concat("line ", row.line, " starts with #, but was read as a point");
  }
  return warning;
}

Layout layoutOf(const CsvTable& table) {
  const Rows all = table.rows;
  const Rows rows = all.empty() ? all : all.subspan(findData(all));
  if (rows.empty()) throw InputError("it has no rows of numbers");
  const Row* header = findHeader(all.first(all.size() - rows.size()), rows[0].cells.size());
  const auto headed =
      header != nullptr ? headedColumns(*header, rows, table.delimiter) : std::nullopt;
  Layout layout = headed ? *headed : bareColumns(rows);
  if (layout.axes.empty()) throw InputError("it has no column of coordinates");
  if (layout.axes.size() > limits::kDimension)
    throw InputError("its ", layout.axes.size(), " coordinates are over the limit of ",
                     limits::kDimension);
  refuseTotals(rows, layout.roles);
  return layout;
}

}  // namespace barylab::csv
