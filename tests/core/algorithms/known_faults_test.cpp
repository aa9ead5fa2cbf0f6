#include "core/transport/exact.h"
#include "tests/support/measures.h"
#include "tests/support/suite.h"

namespace barylab::test {

class KnownFaultsTest : public QObject {
  Q_OBJECT

  /// Those that minimise a transport cost, which the ordinary means do not.
  static void transportAlgorithms() {
    QTest::addColumn<QString>("id");
    for (const Algorithm& algorithm : algorithms()) {
      if (algorithm.accepts.images && algorithm.family != findAlgorithm("euclidean").family)
        QTest::newRow(algorithm.id.c_str()) << algorithm.id.c_str();
    }
  }

  static bool isFinite(const Measure& measure) {
    const Cloud atoms = measure.cloud() != nullptr ? *measure.cloud() : measure.atoms();
    return std::isfinite(sum(atoms.masses) + sum(atoms.coordinates));
  }

 private slots:
  void twoPixelsMeetWhereTheWeightsSay_data() { transportAlgorithms(); }
  void twoPixelsMeetWhereTheWeightsSay() {
    QFETCH(QString, id);
    const Result result = solve(
        id.toStdString(), {{pixelAt({1, 11}, 0, 0), pixelAt({1, 11}, 0, 10)}}, Weights{0.3, 0.7});
    const Cloud atoms = result.barycenter.atoms();
    const auto peak =
        static_cast<int>(std::ranges::max_element(atoms.masses) - atoms.masses.begin());
    QCOMPARE(static_cast<int>(11 * atoms.point(peak)[0]), 7);
    VERIFY_NEAR(result.barycenter.totalMass(), 1, 1e-6);
  }

  void unbalancedWeightsGiveMirroredResults() {
    const Problem problem{{pixelAt({1, 11}, 0, 0), pixelAt({1, 11}, 0, 10)}};
    const auto masses = [&](double share) {
      return solve("mam", problem, Weights{share, 1 - share}, {.values = {{"gamma", 1.0}}})
          .barycenter.image()
          ->masses;
    };
    std::vector<double> other = masses(0.1);
    QVERIFY(l1Distance(masses(0.9), other) > 0.5);
    std::ranges::reverse(other);
    VERIFY_AT_MOST(l1Distance(masses(0.9), other), 1e-2);
  }

  void aTransposedProblemHasTheTransposedAnswer_data() { transportAlgorithms(); }
  void aTransposedProblemHasTheTransposedAnswer() {
    QFETCH(QString, id);
    const Image a = blob({9, 16}, 3, 4, 0.8);
    const Image b = blob({9, 16}, 5, 11, 1.1);
    const Result wide = solve(id.toStdString(), {{a, b}});
    const Result tall = solve(id.toStdString(), {{transposed(a), transposed(b)}});
    Cloud turned = tall.barycenter.atoms();
    for (int k = 0; k < turned.size(); ++k) std::swap(turned.point(k)[0], turned.point(k)[1]);
    // On a grid the optimum has ties between neighbours, so the two may differ by part of a pixel.
    VERIFY_AT_MOST(16 * std::sqrt(exactTransport(wide.barycenter.atoms(), turned).cost), 0.5);
    const auto objective = [&](const Cloud& atoms) {
      return exactTransport(atoms, a).cost + exactTransport(atoms, b).cost;
    };
    VERIFY_NEAR(objective(turned) / objective(wide.barycenter.atoms()), 1, 0.005);
  }

  void oneSharedPointIsItsOwnBarycenter_data() { transportAlgorithms(); }
  void oneSharedPointIsItsOwnBarycenter() {
    QFETCH(QString, id);
    const Image point = pixelAt({7, 7}, 3, 3);
    const Result result = solve(id.toStdString(), {{point, point, point}});
    QVERIFY(isFinite(result.barycenter));
    VERIFY_NEAR(mean(result.barycenter.atoms())[0], 0.5, 0.01 / 7);
    QCOMPARE(exactTransport(point, point).cost, 0.0);
  }

  void aUselessSupportAtomGetsNoMass() {
    const Problem problem{{Cloud{1, {0}, {1}}, Cloud{1, {2}, {1}}}, Cloud{1, {1, 500}, {1, 1}}};
    for (const Algorithm& algorithm : algorithms()) {
      if (!whyUnsuited(algorithm, problem).empty()) continue;
      const Measure result = solve(algorithm.id, problem).barycenter;
      QVERIFY2(isFinite(result), algorithm.id.c_str());
      VERIFY_NEAR(mean(result.atoms())[0], 1, 1e-6);
    }
  }

  void pointsAndMassesMustAgreeInNumber() {
    const Problem problem{{Cloud{1, {0, 1, 2}, {0.5, 0.5}}}};
    for (const Algorithm& algorithm : algorithms())
      VERIFY_REFUSED(solve(algorithm.id, problem), "input 1");
  }
};

BARYLAB_SUITE(KnownFaultsTest)

}  // namespace barylab::test

#include "known_faults_test.moc"
