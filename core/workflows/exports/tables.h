#pragma once

#include "core/workflows/compute/k_barycenters.h"

/// Tables as CSV. Names are written so that a spreadsheet never takes one for a formula.
namespace barylab {

/// A row for each iteration, with the columns that the run has filled.
std::string historyCsv(std::span<const Record> history);

/// Each input's name, cluster (from 0) and cost.
std::string clusteringCsv(const cluster::Clustering& clustering,
                          std::span<const std::string> names);

}  // namespace barylab
