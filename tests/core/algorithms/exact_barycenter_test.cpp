#include <QTest>

#include "core/algorithms/registry.h"
#include "core/error.h"
#include "core/random.h"
#include "core/transport/score.h"
#include "tests/support/dense_barycenter.h"
#include "tests/support/measures.h"
#include "tests/support/suite.h"

namespace barylab::test {

class ExactBarycenterTest : public QObject {
  Q_OBJECT

 private slots:
  void itEqualsTheWholeProgram() {
    Random random(5);
    for (int trial = 0; trial < 120; ++trial) {
      const int dimension = 1 + trial % 3;
      const bool ties = trial % 2 == 0;
      std::vector<Cloud> clouds(3 + trial / 3 % 2, Cloud{.dimension = dimension});
      Weights weights;
      for (Cloud& cloud : clouds) {
        for (int k = 1 + static_cast<int>(random.uniform(0, 5)); k > 0; --k) {
          std::vector<double> point(dimension);
          for (double& x : point)
            x = ties ? std::floor(random.uniform(0, 3)) : random.uniform(-1, 1);
          cloud.add(point, ties ? 1 : random.uniform(0.01, 1));
        }
        normalise(cloud.masses);
        weights.push_back(ties ? 1 : random.uniform(0.05, 1));
      }
      if (trial % 5 == 0) clouds[1] = clouds[0];
      if (trial % 7 == 0) weights[2] = 0;
      normalise(weights);

      const Problem problem{{clouds.begin(), clouds.end()}};
      const Result result = solve("exact", problem, weights);
      const double optimum = denseOptimum(clouds, weights);
      QCOMPARE(result.status, Status::Converged);
      VERIFY_NEAR(score(result.barycenter, problem.inputs, weights).objective, optimum,
                  1e-6 * optimum + 1e-20);
      VERIFY_NEAR(*result.lowerBound, optimum, 1e-6 * optimum + 1e-20);
      for (const Record& record : result.history) {
        VERIFY_AT_MOST(*record.lowerBound, optimum * (1 + 1e-12));
        VERIFY_AT_MOST(optimum, *record.upperBound * (1 + 1e-12) + 1e-20);
      }
    }
  }

  void itGoesOnWhereFixedPointStepsStall() {
    const Problem problem = sampleProblem("discs", {{"points", 30}});
    const Result exact = solve("exact", problem);
    QCOMPARE(exact.status, Status::Converged);
    const Result steps = solve("free-support", problem, {},
                               {{{"start", "first"}, {"masses", "uniform"}, {"atoms", 30}}});
    QCOMPARE(steps.status, Status::Converged);
    QVERIFY(*steps.upperBound > 1.01 * *exact.upperBound);
  }

  void anEarlyStopIsCertifiedAndNewWeightsStartFromTheLastColumns() {
    const Problem problem = sampleProblem("discs", {{"points", 30}, {"count", 5}});
    const Weights weights{1, 1, 1, 1, 1.05};
    const Result cold = solve("exact", problem, weights);
    const Result early = solve("exact", problem, weights, {{{"iterations", 2}}});
    QCOMPARE(early.status, Status::IterationLimit);
    QVERIFY(early.lowerBound <= cold.upperBound && cold.lowerBound <= early.upperBound);
    VERIFY_AT_MOST(score(early.barycenter, problem.inputs, weights).objective, *early.upperBound);

    const auto solver = makeSolver("exact", problem, {});
    solver->solve();
    const Result warm = solver->solve(weights);
    VERIFY_NEAR(*warm.upperBound / *cold.upperBound, 1, 1e-6);
    QVERIFY(warm.history[0].upperBound < cold.history[0].upperBound);
  }

  void picturesAreProvenInSpiteOfTheirTies() {
    for (const char* label : {"1", "3", "7"}) {
      const Result result =
          solve("exact", sampleProblem("digits", {{"count", 5}, {"label", label}}));
      QCOMPARE(result.status, Status::Converged);
      VERIFY_AT_MOST(*result.upperBound / *result.lowerBound, 1 + 1.001e-6);
    }
  }

  void whatIsTooLargeIsRefusedWithAnAlternative() {
    try {
      solve("exact", sampleProblem("shapes", {{"size", 128}}));
      QFAIL("it was not refused");
    } catch (const Unsuitable& error) {
      QCOMPARE(error.alternative(), "refined");
    }
  }
};

BARYLAB_SUITE(ExactBarycenterTest)

}  // namespace barylab::test

#include "exact_barycenter_test.moc"
