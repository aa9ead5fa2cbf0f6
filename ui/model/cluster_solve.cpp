#include "ui/model/cluster_solve.h"

#include "core/formats/files.h"
#include "core/workflows/compute/clustering.h"
#include "core/workflows/exports/report.h"
#include "core/workflows/inputs.h"

namespace barylab::ui {
namespace {

/// Hands on the centres after each iteration, but no more than twenty times a second.
class CentreObserver : public JobObserver {
 public:
  CentreObserver(const Job& job, std::function<void(Cloud)> show)
      : JobObserver(job), show_(std::move(show)) {}

  void onIteration(const Progress& progress) override {
    if (seconds() < due_) return;
    due_ = seconds() + 0.05;
    show_(*progress.iterate().cloud());
  }

 private:
  std::function<void(Cloud)> show_;
  double due_ = 0;
};

}  // namespace

ClusterSolve::ClusterSolve(Document& document, QObject* parent) : Computation(document, parent) {}

void ClusterSolve::setClusters(int clusters) {
  if (std::exchange(ofPoints() ? centres_ : groups_, clusters) != clusters) invalidate();
}

void ClusterSolve::setSeeding(const std::string& seeding) {
  if (std::exchange(seeding_, seeding) != seeding) invalidate();
}

void ClusterSolve::setStartNumber(int number) {
  if (std::exchange(reseeds_, number) != number) invalidate();
}

std::optional<int> ClusterSolve::reducedCanvas() const {
  const Task& task = document().task();
  return ofPoints() || task.size <= kDefaultCanvasSide ? std::nullopt
                                                       : canvasForExactTransport(task);
}

void ClusterSolve::clear() {
  inputs_.clear();
  clustering_.reset();
  partitions_.clear();
}

void ClusterSolve::start(const Change& /*change*/) {
  clear();
  Task task = document().task();
  task.options.seed += reseeds_;
  if (ofPoints()) {
    sharePoints(task);
  } else {
    // The panel must show the algorithm that is used.
    const std::string usual = cluster::defaultAlgorithmFor(task.problem);
    if (document().project().algorithm.empty() && usual != task.algorithm)
      return document().setAlgorithm(usual);
    if (const auto side = reducedCanvas()) {
      task.size = side;
      emit noted(
          tr("For their exact distances, the pictures are reduced to %1 pixels.").arg(*side));
    }
    groupInputs(task);
  }
  setActivity({Activity::State::Working, tr("Clustering")});
  emit updated();
}

void ClusterSolve::groupInputs(const Task& task) {
  runner().submit([this, task, groups = groups_, seeding = seeding_,
                   report = progressReport()](const Job& job) {
    const PreparedTask prepared(task);
    const auto show = [&](const cluster::Clustering& state) {
      job.post([this, state, inputs = prepared.problem().inputs] {
        inputs_ = inputs;
        clustering_ = state;
        emit updated();
      });
    };
    JobObserver observer(job, report);
    const cluster::Clustering clustering =
        cluster::groupInputs(prepared, groups, {{"seeding", seeding}}, observer, show);
    show(clustering);
    job.post([this, result = clustering.result] {
      conclude(result, tr("mean cost %1").arg(*result.history.back().objective, 0, 'g', 4));
    });
  });
}

void ClusterSolve::sharePoints(const Task& task) {
  partitions_ = {{qstring(cluster::kMeansName(false)), {}},
                 {qstring(cluster::kMeansName(true)), {}}};
  runner().submit([this, task, centres = centres_](const Job& job) {
    const PreparedTask prepared(task);
    const std::vector<Measure>& inputs = prepared.problem().inputs;
    for (const bool balanced : {false, true}) {
      const auto show = [&](const cluster::Partition& partition) {
        job.post([this, inputs, partition, balanced] {
          inputs_ = inputs;
          partitions_[balanced ? 1 : 0].partition = partition;
          emit updated();
        });
      };
      CentreObserver observer(job, [&](Cloud now) { show({.centres = std::move(now)}); });
      const cluster::Partition partition =
          cluster::sharePoints(prepared, centres, balanced, {}, observer);
      show(partition);
      if (balanced)
        job.post([this, result = partition.result] {
          conclude(result, tr("for the balanced centres"));
        });
    }
  });
}

}  // namespace barylab::ui
