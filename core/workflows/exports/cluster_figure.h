#pragma once

#include "core/render/figure.h"
#include "core/workflows/compute/k_barycenters.h"
#include "core/workflows/compute/k_means.h"

namespace barylab {

/// Each centroid beside its members, the nearest first, as many as fit in `size`.
Figure clusteringFigure(cluster::Clustering clustering, std::vector<Measure> inputs,
                        const Style& style, QSize size);

struct NamedPartition {
  QString name;
  cluster::Partition partition;  ///< Its assignments may still be missing.
};

/// Partitions of one measure side by side, each point in the colour of its centre.
Figure partitionFigure(std::vector<NamedPartition> partitions, Measure measure, const Style& style,
                       QSize size);

}  // namespace barylab
