#include "core/transport/sinkhorn.h"

#include "core/transport/exact.h"
#include "tests/support/measures.h"
#include "tests/support/suite.h"

namespace barylab::test {

class SinkhornTest : public QObject {
  Q_OBJECT

 private slots:
  void theGridAndTheCloudFormAgree() {
    Random random(1);
    const Measure source = randomImage({9, 14}, 0.5, random);
    const Measure target = randomImage({9, 14}, 0.4, random);
    for (const double epsilon : {0.05, 0.002}) {
      GridSinkhorn onGrid(target, epsilon);
      CloudSinkhorn onAtoms(target.atoms(), epsilon);
      VERIFY_AT_MOST(onGrid.solve(*source.image(), 1e-7), 1e-7);
      VERIFY_AT_MOST(onAtoms.solve(source.atoms(), 1e-7), 1e-7);
      VERIFY_AT_MOST(
          l1Distance(onGrid.forwardProjection(),
                     barycentricProjection(onAtoms.plan(), source.atoms(), target.atoms())),
          1e-3);
      VERIFY_AT_MOST(l1Distance(onGrid.backwardProjection(),
                                barycentricProjection(reversed(onAtoms.plan()), target.atoms(),
                                                      source.atoms())),
                     1e-3);
    }
  }

  void aSmallEpsilonGivesTheExactCost() {
    Random random(2);
    const Cloud source = randomCloud(60, 2, random);
    Cloud target = randomCloud(50, 2, random);
    for (double& x : target.coordinates) x = 5 + 2 * x;
    CloudSinkhorn sinkhorn(target, 1e-3);
    VERIFY_AT_MOST(sinkhorn.solve(source, 1e-5), 1e-5);
    double cost = 0;
    for (const Move& move : sinkhorn.plan())
      cost += move.mass * squaredDistance(source.point(move.source), target.point(move.target));
    VERIFY_NEAR(cost, exactTransport(source, target).cost, 2e-3);
  }
};

BARYLAB_SUITE(SinkhornTest)

}  // namespace barylab::test

#include "sinkhorn_test.moc"
