#include <QTest>

#include "core/transport/exact.h"
#include "tests/support/dense_transport.h"
#include "tests/support/measures.h"
#include "tests/support/suite.h"

namespace barylab::test {

class FarPointsTest : public QObject {
  Q_OBJECT

 private slots:
  void aSharedFarPointChangesNothing() {
    Random random(1);
    for (const double far : {1e4, 1e7, 1e12, 1e40}) {
      for (const int power : {1, 2}) {
        Cloud a = randomCloud(90, 2, random);
        Cloud b = randomCloud(90, 2, random);
        a.masses = b.masses;
        const double near = denseCost(a, b, power);
        a.add(std::array{far, -far}, 0.25);
        b.add(std::array{far, -far}, 0.25);
        const Transport transport = exactTransport(a, b, {.power = power});
        VERIFY_NEAR(transport.cost / (0.8 * near), 1, 1e-9);
        QVERIFY(transport.exact() && transport.lowerBound <= 0.8 * near * (1 + 1e-12));
      }
    }
  }

  void soItIsWithFewSources() {
    Random random(2);
    Cloud a = randomCloud(5, 2, random);
    Cloud b = randomCloud(5000, 2, random);
    std::ranges::fill(a.masses, 1000);
    std::ranges::fill(b.masses, 1);
    const double near = exactTransport(a, b).cost;
    for (Cloud* cloud : {&a, &b}) cloud->add(std::array{1e8, 0.0}, 5000);
    VERIFY_NEAR(exactTransport(a, b).cost / near, 0.5, 1e-9);
  }

  void oneMeasureInTwoOrdersCostsNothing() {
    QCOMPARE(exactTransport(Cloud{1, {0, 1, 2, 1e7}, {0.1, 0.1, 0.3, 0.7}},
                            Cloud{1, {1e7, 2, 1, 0}, {0.7, 0.3, 0.1, 0.1}})
                 .cost,
             0.0);
    VERIFY_AT_MOST(
        exactTransport(Cloud{1, {0, 0, 1e9}, {0.1, 0.2, 0.7}}, Cloud{1, {0, 1e9}, {0.3, 0.7}}).cost,
        0);
  }

  void aTinyMassCountsIfItTravelsFar() {
    for (const double mass : {1e-16, 1e-25, 1e-60}) {
      const double far = 3 / std::sqrt(mass);
      const Transport transport = exactTransport(Cloud{1, {0, far}, {1, mass}}, Cloud{1, {1}, {1}});
      VERIFY_NEAR(transport.cost, 10, 1e-6);
      QVERIFY(transport.exact());
    }
    VERIFY_NEAR(
        exactTransport(Cloud{1, {0, 1e12}, {1, 1e-20}}, Cloud{1, {1, 1e12}, {1, 1e-20}}).cost, 1,
        1e-9);
  }

  void whatCannotBeResolvedIsNotCalledExact() {
    const Transport transport =
        exactTransport(Cloud{1, {0, 1e40}, {1, 1e-50}}, Cloud{1, {1, 1e40}, {1, 1e-50}});
    VERIFY_AT_MOST(transport.lowerBound, 1);
    QVERIFY(!transport.exact() || std::abs(transport.cost - 1) < 1e-6);
  }

  void aLongTranslationKeepsThePlan() {
    Random random(3);
    const Cloud a = randomCloud(60, 2, random);
    const Cloud b = randomCloud(70, 2, random);
    Cloud far = b;
    for (double& x : far.coordinates) x += 1e7;
    double cost = 0;
    for (const auto& [i, j, mass] : exactTransport(a, far).plan)
      cost += mass * squaredDistance(a.point(i), b.point(j));
    VERIFY_NEAR(cost / denseCost(a, b, 2), 1, 1e-6);
  }
};

BARYLAB_SUITE(FarPointsTest)

}  // namespace barylab::test

#include "far_points_test.moc"
