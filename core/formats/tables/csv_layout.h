#pragma once

#include <span>

#include "core/formats/tables/csv_table.h"

/// Where in a table the points are, and what its columns mean.
namespace barylab::csv {

using Row = CsvTable::Row;
using Rows = std::span<const Row>;

enum class Role { Coordinate, Mass, Measure, Ignored };

struct Layout {
  Rows rows;                      ///< From the first row of data on. Comments may be among them.
  std::vector<Role> roles;        ///< By column.
  std::vector<std::size_t> axes;  ///< The column of each coordinate.
  std::string warning;            ///< As Warning::text.
  bool headed = false;            ///< Its coordinates have names, and not just numbers.
  bool bins = false;              ///< It has a column of bins and one of their counts.
  bool surelyPoints = false;      ///< It names axes, a mass or a measure.
};

/// Marks as data the rows that start with # in a first column of names, such as "#1 pier". Returns
/// a Warning::text if one may as well be a row that was commented out.
std::string markHashedNames(CsvTable& table);

/// Throws an InputError with the line and the cause.
Layout layoutOf(const CsvTable& table);

/// Whether a cell is meant as a number, well formed or not.
bool isNumeric(const std::string& cell);

bool isComment(const Row& row);

}  // namespace barylab::csv
