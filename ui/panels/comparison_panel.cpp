#include "ui/panels/comparison_panel.h"

#include <QHeaderView>
#include <QTableWidget>

#include "core/io/comparison_table.h"
#include "core/io/files.h"
#include "ui/theme.h"
#include "ui/widgets/plot.h"

namespace barylab::ui {
namespace {

class SortedItem : public QTableWidgetItem {
 public:
  explicit SortedItem(const io::TableCell& cell)
      : QTableWidgetItem(cell.text), value_(cell.value.value_or(qInf())) {}

  bool operator<(const QTableWidgetItem& other) const override {
    return std::pair(value_, text()) <
           std::pair(static_cast<const SortedItem&>(other).value_, other.text());
  }

 private:
  double value_;
};

}  // namespace

ComparisonPanel::ComparisonPanel(QWidget* parent)
    : QSplitter(parent), table_(new QTableWidget), plot_(new Plot) {
  table_->setAccessibleName(tr("Table of results"));
  table_->setColumnCount(static_cast<int>(io::comparisonHeadings().size()));
  table_->setHorizontalHeaderLabels(io::comparisonHeadings());
  table_->horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
  table_->horizontalHeader()->setStretchLastSection(true);
  table_->horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
  table_->horizontalHeader()->setHighlightSections(false);
  table_->verticalHeader()->hide();
  table_->verticalHeader()->setMinimumSectionSize(1);
  table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
  table_->setEditTriggers(QAbstractItemView::NoEditTriggers);
  table_->setSelectionBehavior(QAbstractItemView::SelectRows);
  table_->setShowGrid(false);
  table_->setWordWrap(false);
  table_->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
  table_->setTabKeyNavigation(false);
  plot_->setAccessibleName(tr("Objective against time"));
  addWidget(table_);
  addWidget(plot_);
  setSizes({6800, 3200});
}

void ComparisonPanel::fillTable(const Comparison& comparison) {
  table_->setSortingEnabled(false);
  table_->setRowCount(static_cast<int>(comparison.entries.size()));
  for (int row = 0; row < table_->rowCount(); ++row) {
    const Comparison::Entry& entry = comparison.entries[row];
    const std::vector<io::TableCell> cells = io::comparisonRow(comparison, entry);
    for (int column = 0; column < std::ssize(cells); ++column) {
      auto* item = new SortedItem(cells[column]);
      item->setTextAlignment((column == 0 ? Qt::AlignLeft : Qt::AlignRight) | Qt::AlignVCenter);
      item->setToolTip(entry.refusal.empty() ? cells[0].text : io::qstring(entry.refusal));
      table_->setItem(row, column, item);
    }
    // The table is the plot's legend.
    QPixmap swatch(9, 9);
    swatch.fill(colours::series(palette(), row));
    table_->item(row, 0)->setIcon(swatch);
  }
  table_->setSortingEnabled(true);
}

void ComparisonPanel::display(const Comparison& comparison) {
  fillTable(comparison);
  const bool bounded = comparison.lowerBound > 0;
  Chart chart{.xLabel = tr("seconds"),
              .yLabel = bounded ? tr("objective ÷ bound − 1") : tr("objective"),
              .logX = true,
              .legend = false};
  for (int k = 0; k < std::ssize(comparison.entries); ++k) {
    Curve curve{
        .name = io::qstring(comparison.entries[k].contender.label()), .colour = k, .marked = true};
    for (const auto& [seconds, objective] : comparison.entries[k].trace) {
      curve.x << seconds;
      curve.y << (bounded ? std::max(objective / *comparison.lowerBound - 1, 1e-9) : objective);
    }
    if (!curve.x.isEmpty()) chart.curves.push_back(curve);
  }
  plot_->setChart(chart);
}

io::Figure ComparisonPanel::plotFigure() const {
  return plot_->figure();
}

}  // namespace barylab::ui
