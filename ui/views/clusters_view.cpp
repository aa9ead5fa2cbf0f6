#include "ui/views/clusters_view.h"

#include <QComboBox>
#include <QPushButton>
#include <QSpinBox>
#include <QVBoxLayout>

#include "core/io/files.h"
#include "core/io/tables.h"
#include "core/io/write.h"
#include "ui/widgets/figure_widget.h"
#include "ui/widgets/labels.h"

namespace barylab::ui {

ClustersView::ClustersView(Document& document, QWidget* parent)
    : View(parent),
      document_(document),
      solve_(document),
      figure_(new FigureWidget),
      count_(new QSpinBox),
      seeding_(new QComboBox),
      caption_(captionLabel()) {
  setObjectName("clusters");
  figure_->setAccessibleName(tr("Clusters"));
  count_->setObjectName("k");
  count_->setAccessibleName(tr("Number of clusters"));
  count_->setRange(1, 200);
  count_->setKeyboardTracking(false);
  const Parameter& seeding = *findParameter(cluster::clusterParameters(), "seeding");
  seeding_->setObjectName("seeding");
  seeding_->setAccessibleName(io::qstring(seeding.label));
  seeding_->setToolTip(io::qstring("<p>" + seeding.help));
  for (const auto& [id, label] : seeding.choices)
    seeding_->addItem(io::qstring(label), io::qstring(id));
  auto* reseed = new QPushButton(tr("Another start"));
  layOut(figure_, {new QLabel(tr("Clusters")), count_, seeding_, reseed}, caption_);

  connect(count_, &QSpinBox::valueChanged, &solve_, &ClusterSolve::setClusters);
  connect(seeding_, &QComboBox::activated, this,
          [this] { solve_.setSeeding(seeding_->currentData().toString().toStdString()); });
  connect(reseed, &QPushButton::clicked, &solve_, &ClusterSolve::reseed);
  connect(&solve_, &ClusterSolve::updated, this, &ClustersView::refresh);
  connect(&document, &Document::styleChanged, this, &ClustersView::refresh);
}

void ClustersView::refresh() {
  const QSignalBlocker blocker(count_);
  count_->setValue(solve_.clusters());
  seeding_->setCurrentIndex(seeding_->findData(io::qstring(solve_.seeding())));
  seeding_->setVisible(!solve_.ofPoints());
  caption_->setText(solve_.ofPoints() ? tr("A centre's area is the mass that it serves.")
                                      : tr("Tick one input to cluster its points."));
  FigureWidget::Source source;
  const io::Style style = document_.style();
  if (solve_.clustering()) {
    source = [clustering = *solve_.clustering(), inputs = solve_.inputs(), style](QSize size) {
      return io::clusteringFigure(clustering, inputs, style, size);
    };
  } else if (!solve_.inputs().empty()) {
    source = [partitions = solve_.partitions(), input = solve_.inputs()[0], style](QSize size) {
      return io::partitionFigure(partitions, input, style, size);
    };
  }
  figure_->display(source, solve_.activity().text);
}

std::optional<io::Figure> ClustersView::figure() const {
  return figure_->figure();
}

std::vector<Export> ClustersView::exports() const {
  if (const auto& clustering = solve_.clustering()) {
    return {textExport(tr("CSV of assignments"), "csv",
                       io::clusteringCsv(*clustering, document_.project().names())),
            {tr("NumPy array of centroids"), "npy",
             [centroids = clustering->centroids, inputs = solve_.inputs()](const std::string& path,
                                                                           Observer& /*observer*/) {
               io::writeStack(path, centroids, io::Frame(inputs));
             }}};
  }
  std::vector<Export> formats;
  for (const auto& [name, partition] : solve_.partitions()) {
    if (!partition.assignments.empty())
      formats.push_back(
          textExport(tr("CSV of centres, %1").arg(name), "csv", io::encodeCsv(partition.centres)));
  }
  return formats;
}

}  // namespace barylab::ui
