#include <set>

#include "core/content/samples.h"
#include "core/workflows/compute/k_barycenters.h"
#include "core/workflows/compute/k_means.h"
#include "tests/support/measures.h"
#include "tests/support/suite.h"

namespace barylab::test {

class ClusteringTest : public QObject {
  Q_OBJECT

 private slots:
  void shiftedCloudsAreSeparated() {
    const auto inputs =
        makeSample("shifted", {.values = {{"count", 12}, {"points", 100}, {"shift", 2.0}}});
    Problem problem;
    for (const auto& input : inputs) problem.inputs.push_back(input.measure);
    for (const auto& [algorithm, seeding] :
         {std::pair("isa", "farthest"), std::pair("reference", "spread"),
          std::pair("sliced", "random")}) {
      Observer observer;
      const auto clustering =
          cluster::kBarycenters(problem, {2, algorithm, {}, {{"seeding", seeding}}}, observer);
      QCOMPARE(clustering.result.status, Status::Converged);
      for (int i = 0; i < 12; ++i)
        QCOMPARE(clustering.assignments[i] == clustering.assignments[0],
                 inputs[i].name[0] == inputs[0].name[0]);
    }
  }

  void noClusterEndsEmpty() {
    const Measure same = blob({12, 12}, 4, 4, 1);
    Observer observer;
    const auto clustering = cluster::kBarycenters({{same, same, same, same}}, {3, "ibp"}, observer);
    QCOMPARE(std::set(clustering.assignments.begin(), clustering.assignments.end()).size(), 3U);
    VERIFY_REFUSED(cluster::kBarycenters({{same, same}}, {3, "ibp"}, observer), "only 2 inputs");
  }

  void balancedCentresServeEqualMassAtAHigherCost() {
    const Measure map = sampleProblem("population", {{"points", 5000}}).inputs[0];
    Observer observer;
    const auto ordinary = cluster::kMeans(map, 8, false, {}, observer);
    const auto balanced = cluster::kMeans(map, 8, true, {}, observer);
    VERIFY_AT_MOST(l1Distance(balanced.centres.masses, std::vector(8, 0.125)), 1e-9);
    QVERIFY(l1Distance(ordinary.centres.masses, std::vector(8, 0.125)) > 0.1);
    QVERIFY(ordinary.cost < balanced.cost);
    std::vector<double> served(8);
    for (int j = 0; j < 5000; ++j) served[balanced.assignments[j]] += map.masses()[j];
    VERIFY_AT_MOST(l1Distance(served, balanced.centres.masses), 0.02);
    VERIFY_REFUSED(cluster::kMeans(Cloud{1, {0, 1}, {1, 1}}, 3, true, {}, observer),
                   "only 2 points");
  }
};

BARYLAB_SUITE(ClusteringTest)

}  // namespace barylab::test

#include "clustering_test.moc"
