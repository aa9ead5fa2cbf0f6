#include "ui/model/grid_solve.h"

#include "core/formats/files.h"
#include "core/workflows/exports/report.h"

namespace barylab::ui {
namespace {

/// The detail of a cell, when the whole grid has about a screen's.
int cellDetail(int steps) {
  return 1400 / steps;
}

}  // namespace

using State = Activity::State;

GridSolve::GridSolve(Document& document, std::shared_ptr<SolverCache> cache, QObject* parent)
    : Computation(document, parent), cache_(std::move(cache)) {
  connect(&document, &Document::styleChanged, this, &GridSolve::restyle);
}

void GridSolve::setSteps(int steps) {
  if (std::exchange(steps_, steps) != steps) invalidate();
}

void GridSolve::clear() {
  styler_.cancel();
  grid_.reset();
  sheet_ = {};
}

void GridSolve::start(const Change& /*change*/) {
  clear();
  const int inputs = static_cast<int>(document().included().size());
  if (inputs < 2 || inputs > 4) {
    runner().cancel();
    setActivity({State::Empty,
                 tr("Tick two inputs for a strip, three for a triangle or four for a square.")});
    emit updated();
    return;
  }
  sheet_ = Sheet(grid_.emplace(inputs, steps_));
  runner().submit([this, task = document().task(), grid = *grid_, style = document().style(),
                   cache = cache_, report = progressReport()](const Job& job) {
    const SolverCache::Lease lease = cache->lease(task);
    JobObserver observer(job, report);
    const auto show = [&](int cell, const Result& result) {
      job.post(
          [this, cell, preview = result.preview,
           drawing = Drawing(result.barycenter, lease.frame, style, cellDetail(grid.columns))] {
            sheet_.cells[cell].preview = preview;
            const Style& wanted = document().style();
            sheet_.cells[cell].drawing =
                drawing.style() == wanted
                    ? drawing
                    : Drawing(drawing.measure(), drawing.frame(), wanted, cellDetail(steps_));
            emit updated();
          });
    };
    const std::vector<Weights> weights = barylab::weightsOf(grid);
    previewSeries(lease.task, weights, observer, show);
    const Series series = solveSeries(lease.task, weights, observer, show);
    job.post(
        [this, total = series.total] { conclude(total, tr("%1 cells").arg(sheet_.cells.size())); });
  });
  setActivity({State::Working, tr("Solving")});
  emit updated();
}

void GridSolve::restyle() {
  styler_.submit([this, sheet = sheet_, style = document().style()](const Job& job) {
    for (std::size_t k = 0; k < sheet.cells.size() && !job.cancelled(); ++k) {
      const Drawing& old = sheet.cells[k].drawing;
      if (old.empty()) continue;
      job.post([this, k,
                drawing = Drawing(old.measure(), old.frame(), style, cellDetail(sheet.columns))] {
        sheet_.cells[k].drawing = drawing;
        emit updated();
      });
    }
  });
}

}  // namespace barylab::ui
