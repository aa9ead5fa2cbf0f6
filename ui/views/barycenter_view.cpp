#include "ui/views/barycenter_view.h"

#include <QPushButton>
#include <QSplitter>
#include <QVBoxLayout>

#include "core/workflows/exports/tables.h"
#include "core/workflows/exports/write.h"
#include "ui/panels/convergence_panel.h"
#include "ui/widgets/axis_chooser.h"
#include "ui/widgets/measure_view.h"
#include "ui/widgets/plan_overlay.h"

namespace barylab::ui {

BarycenterView::BarycenterView(Document& document, std::shared_ptr<SolverCache> cache,
                               QWidget* parent)
    : View(parent),
      document_(document),
      solve_(document, std::move(cache)),
      picture_(new MeasureView),
      axes_(new AxisChooser(document)),
      convergence_(new ConvergencePanel(document, solve_)) {
  setObjectName("barycenter");
  picture_->setAccessibleName(tr("Barycenter"));
  auto* splitter = new QSplitter(Qt::Vertical);
  splitter->setObjectName("barycenter-splitter");
  splitter->addWidget(picture_);
  splitter->addWidget(convergence_);
  auto* prove = new QPushButton(tr("Prove it"));
  prove->setObjectName("prove");
  prove->setToolTip(
      tr("Computes the exact optimum in the background, to show how near this result is to it"));
  prove->hide();
  connect(prove, &QPushButton::clicked, &solve_, &LiveSolve::prove);
  connect(&solve_, &LiveSolve::activityChanged, prove,
          [this, prove] { prove->setVisible(solve_.provable()); });
  auto* corner = new QVBoxLayout(picture_);
  for (QWidget* control : std::initializer_list<QWidget*>{axes_, prove})
    corner->addWidget(control, 0, Qt::AlignRight);
  corner->addStretch();
  splitter->setStretchFactor(0, 1);
  splitter->setCollapsible(0, false);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  column->addWidget(splitter);

  picture_->setOverlay([this](QPainter& painter) { paintPlans(painter); });
  connect(&solve_.score(), &LiveScore::changed, picture_, qOverload<>(&QWidget::update));
  connect(&solve_, &LiveSolve::updated, this, &BarycenterView::refresh);
  connect(&solve_, &LiveSolve::activityChanged, this,
          [this] { picture_->setPlaceholder(solve_.activity().text); });
  connect(&document, &Document::styleChanged, this, &BarycenterView::refresh);
  connect(&document, &Document::changed, this, [this](const Change& change) {
    if (change.items) picture_->setViewport({});
  });
}

void BarycenterView::setPlain(bool plain) {
  plain_ = plain;
  convergence_->setVisible(!plain_ && iterates_);
}

void BarycenterView::refresh() {
  // A solve that has just begun has no history either, and the plot must not flicker for it.
  if (solve_.result() || !solve_.history().empty()) iterates_ = !solve_.history().empty();
  setPlain(plain_);
  if (picture_->drawing().measure() != solve_.barycenter() ||
      picture_->drawing().style() != document_.style()) {
    picture_->setPreview(solve_.previewed());
    picture_->setDrawing({solve_.barycenter(), solve_.frame(), document_.style()},
                         {solve_.problem().inputs, document_.algorithm().drawsEllipses});
    // At once, before the handle moves on.
    if (solve_.previewed()) picture_->repaint();
  }
  axes_->setDimension(solve_.barycenter().empty() ? 0 : solve_.frame().dimension());
}

void BarycenterView::paintPlans(QPainter& painter) const {
  const auto index = picture_->pointedAt();
  const Score* score = solve_.score().plans();
  if (!index || score == nullptr) return;
  paintDestinations(painter, *picture_, solve_.problem().inputs,
                    destinationsOf(*score, solve_.barycenter(), *index, solve_.problem().inputs,
                                   kMostDestinations));
}

std::optional<Figure> BarycenterView::figure() const {
  if (solve_.barycenter().empty()) return std::nullopt;
  return figureOf(picture_->drawing(), picture_->surroundings());
}

std::vector<Export> BarycenterView::exports() const {
  if (solve_.barycenter().empty()) return {};
  const auto write = [drawing = picture_->drawing()](const ExportRequest& request,
                                                     Observer& /*observer*/) {
    writeMeasure(request.path, drawing);
  };
  std::vector<Export> formats{
      {tr("NumPy array"), "npy", write, {}, noteOnArrays(document_.task().problem.inputs)},
      {tr("CSV of atoms"), "csv", write},
      textExport(tr("CSV of the history"), "csv", historyCsv(solve_.history()))};
  if (!solve_.history().empty())
    std::ranges::move(figureExports(tr("Plot"), convergence_->figure()),
                      std::back_inserter(formats));
  return formats;
}

CommandShape BarycenterView::command() const {
  return {"solve", {"-o", "barycenter.png"}};
}

Facts BarycenterView::facts() const {
  return solve_.result()
             ? factsOf(*solve_.result(), solve_.score().quality(), solve_.problem().grid())
             : Facts();
}

}  // namespace barylab::ui
