#include "ui/model/live_score.h"

#include "core/algorithms/registry.h"
#include "core/error.h"
#include "core/formats/files.h"
#include "ui/model/job_observer.h"

namespace barylab::ui {

LiveScore::LiveScore(QObject* parent) : QObject(parent) {
  // The pauses in a drag are not worth starting for.
  delay_.setInterval(150);
  delay_.setSingleShot(true);
  connect(&delay_, &QTimer::timeout, this,
          [this] { runner_.submit(std::exchange(work_, nullptr)); });
  connect(&runner_, &JobRunner::failed, this,
          [this](const QString& message) { remark_ = message; });
  connect(&runner_, &JobRunner::finished, this, &LiveScore::changed);
}

void LiveScore::start(const Problem& problem, const Weights& weights, const Result& result,
                      Patience patience) {
  clear();
  quality_ = Quality::of(result);
  // Ψ is not what these minimise.
  if (result.unbalanced || (result.barycenter.picture() != nullptr && !result.painted))
    return emit changed();
  const double seconds = patience == Patience::Brief ? 20 : std::numeric_limits<double>::infinity();
  const bool needsBound = !result.lowerBound || quality_.upperBound > 1.05 * *result.lowerBound;
  work_ = [=, this, assessor = assessor_, candidate = result.barycenter,
           power = powerOf({.values = result.parameters})](const Job& job) {
    const auto deliver = [&](auto apply) {
      job.post([this, apply] {
        apply();
        emit changed();
      });
    };
    if (const double needed = scoreSeconds(candidate, problem.inputs, weights, power);
        needed > seconds) {
      return deliver([this, needed] {
        remark_ = tr("F9 scores it, in about %1").arg(qstring(describeDuration(needed)));
      });
    }
    JobObserver observer(job);
    const auto scored = std::make_shared<const Score>(
        scoreIn(problem, candidate, weights, observedScoring(power, observer)));
    deliver(
        [this, scored, hasPlans = candidate.dimension() > 1 && !candidate.is(MeasureKind::Volume)] {
          if (hasPlans) score_ = scored;
          (scored->exact() ? quality_.objective : quality_.upperBound) = scored->objective;
        });
    if (!needsBound) return;
    if (!*assessor || !(*assessor)->serves(problem, power)) assessor->emplace(problem, power);
    deliver([this, bound = (*assessor)->lowerBound(weights, std::min(seconds, 600.0), observer)] {
      quality_.lowerBound = std::max(quality_.lowerBound, bound);
    });
    if (!candidate.is(MeasureKind::Image) && !candidate.is(MeasureKind::Histogram) &&
        problem.support.empty())
      return;
    deliver([this, bound = (*assessor)->supportLowerBound(weights, scored->objective,
                                                          std::min(seconds / 8, 60.0), observer)] {
      quality_.supportLowerBound = std::max(quality_.supportLowerBound, bound);
    });
  };
  delay_.start();
  emit changed();
}

void LiveScore::prove(const Problem& problem, const Weights& weights) {
  class Bounds : public JobObserver {
   public:
    Bounds(const Job& job, std::function<void(double)> raise)
        : JobObserver(job), raise_(std::move(raise)) {}
    void onIteration(const Progress& progress) override {
      raise_(progress.record.lowerBound.value_or(0));
    }

   private:
    std::function<void(double)> raise_;
  };

  delay_.stop();
  remark_ = tr("proving…");
  runner_.submit([this, inputs = problem.inputs, weights](const Job& job) {
    Bounds observer(job, [&](double bound) {
      job.post([this, bound] {
        quality_.lowerBound = std::max(quality_.lowerBound.value_or(0), bound);
        emit changed();
      });
    });
    QString remark;
    try {
      makeSolver("exact", {inputs}, {})->solve(weights, observer);
    } catch (const Unsuitable&) {
      remark = tr("too large to prove: choose fewer or smaller inputs");
    }
    job.post([this, remark] { remark_ = remark; });
  });
  emit changed();
}

void LiveScore::stop() {
  if (busy()) remark_.clear();
  delay_.stop();
  runner_.cancel();
  emit changed();
}

void LiveScore::clear() {
  delay_.stop();
  runner_.cancel();
  quality_ = {};
  score_.reset();
  remark_.clear();
}

QString LiveScore::remark() const {
  return busy() && remark_.isEmpty() ? tr("scoring…") : remark_;
}

}  // namespace barylab::ui
