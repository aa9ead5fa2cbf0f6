#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace barylab {

/// The cells of a delimited text file, as spreadsheets, editors and scripts save them.
struct CsvTable {
  struct Row {
    int line;  ///< From 1.
    std::vector<std::string>
        cells;          ///< In UTF-8, unquoted and trimmed, without empty ones at the end.
    bool data = false;  ///< It is no comment, even if it starts with #.
  };

  char delimiter = ',';
  std::vector<Row> rows;  ///< Without blank ones.
};

/// Finds the encoding and the delimiter. Throws an InputError with the line and the cause.
CsvTable parseCsvTable(std::string_view bytes);

/// A cell that a spreadsheet shows as it is: quoted where it must be, and never taken as a formula.
std::string csvText(std::string_view text);

}  // namespace barylab
