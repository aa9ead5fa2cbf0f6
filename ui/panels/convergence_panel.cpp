#include "ui/panels/convergence_panel.h"

#include <QComboBox>
#include <QVBoxLayout>

#include "core/io/files.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/plot.h"

namespace barylab::ui {

ConvergencePanel::ConvergencePanel(const Document& document, const LiveSolve& solve,
                                   QWidget* parent)
    : QWidget(parent), document_(document), solve_(solve), plot_(new Plot), axis_(new QComboBox) {
  axis_->setObjectName("axis");
  axis_->setAccessibleName(tr("Horizontal axis"));
  axis_->addItems({tr("By iteration"), tr("By time")});
  plot_->setAccessibleName(tr("Convergence plot"));
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  column->setSpacing(3);
  auto* top = new QHBoxLayout;
  top->addWidget(headingLabel(tr("Convergence")), 1);
  top->addWidget(axis_);
  column->addLayout(top);
  column->addWidget(plot_, 1);
  connect(axis_, &QComboBox::currentIndexChanged, this, &ConvergencePanel::refresh);
  connect(&solve, &LiveSolve::updated, this, &ConvergencePanel::refresh);
}

void ConvergencePanel::refresh() {
  const std::vector<Record>& history = solve_.history();
  const bool byTime = axis_->currentIndex() == 1;
  const bool brief = history.empty() || history.back().seconds < 1;
  Chart chart{.xLabel = !byTime ? tr("iteration")
                        : brief ? tr("milliseconds")
                                : tr("seconds"),
              .rightLabel = tr("objective"),
              .wholeX = !byTime,
              .goal = Options{.values = solve_.parameters()}.find<double>("tolerance"),
              .goalName = tr("Tolerance")};

  // A long run is thinned, so that a refresh costs the same however long it gets.
  const std::size_t stride = 1 + history.size() / 2000;
  const auto add = [&](Curve curve, std::optional<double> Record::* field) {
    for (std::size_t i = 0; i < history.size(); ++i) {
      const Record& record = history[i];
      if (i % stride != 0 && i + 1 < history.size()) continue;
      const std::optional<double> value = record.*field;
      if (!value || record.coarse != curve.faint) continue;
      curve.x << (byTime ? record.seconds * (brief ? 1e3 : 1) : record.iteration);
      curve.y << (curve.right || *value > 0 ? *value : qQNaN());
    }
    if (!curve.x.isEmpty()) chart.curves.push_back(std::move(curve));
  };
  add({.name = io::qstring(document_.algorithm().leadUpName), .faint = true}, &Record::error);
  add({.name = io::qstring(document_.algorithm().errorName)}, &Record::error);
  add({.name = tr("Swaps")}, &Record::swaps);
  add({.name = tr("Objective"), .colour = 1, .right = true}, &Record::objective);
  if (!history.empty() && history.back().upperBound != history.back().objective)
    add({.name = history.back().objective ? tr("Bound after the step") : tr("Upper bound"),
         .colour = 4,
         .right = true},
        &Record::upperBound);
  add({.name = tr("Lower bound"), .colour = 2, .right = true}, &Record::lowerBound);
  // Early bounds lie far out, and would flatten the part where the two meet.
  if (!history.empty() && history.back().lowerBound && history.back().upperBound) {
    const double gap = std::max(*history.back().upperBound - *history.back().lowerBound,
                                1e-4 * *history.back().upperBound);
    chart.rightLimits = {*history.back().lowerBound - 25 * gap,
                         *history.back().upperBound + 25 * gap};
  }
  plot_->setChart(std::move(chart));
}

}  // namespace barylab::ui
