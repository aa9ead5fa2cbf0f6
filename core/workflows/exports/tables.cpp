#include "core/workflows/exports/tables.h"

#include "core/error.h"
#include "core/formats/tables/csv_table.h"
#include "core/workflows/exports/report.h"

namespace barylab {

std::string historyCsv(std::span<const Record> history) {
  std::vector<RecordField> columns(kRecordFields.begin(), kRecordFields.end());
  std::erase_if(columns, [&](const RecordField& column) {
    return std::ranges::none_of(
        history, [&](const Record& record) { return (record.*column.member).has_value(); });
  });
  std::string text = "iteration,seconds,coarse";
  for (const RecordField& column : columns) text += concat(",", column.name);
  for (const Record& record : history) {
    text += concat("\n", record.iteration, ",", toString(record.seconds), ",", record.coarse);
    for (const RecordField& column : columns)
      text += concat(",", record.*column.member ? toString(*(record.*column.member)) : "");
  }
  return text + "\n";
}

std::string clusteringCsv(const cluster::Clustering& clustering,
                          std::span<const std::string> names) {
  std::string text = "name,cluster,cost\n";
  for (std::size_t i = 0; i < names.size(); ++i) {
    text += concat(csvText(names[i]), ",", clustering.assignments[i], ",",
                   toString(clustering.costs[i]), "\n");
  }
  return text;
}

}  // namespace barylab
