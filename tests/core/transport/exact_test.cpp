#include "core/transport/exact.h"

#include "core/content/generators/clouds.h"
#include "core/solve/run.h"
#include "tests/support/dense_transport.h"
#include "tests/support/measures.h"
#include "tests/support/suite.h"

namespace barylab::test {

class ExactTest : public QObject {
  Q_OBJECT

  /// The marginals hold, and the potentials are feasible on every pair and have the plan's value.
  static void verifyCertificate(const Transport& transport, const Cloud& source,
                                const Cloud& target, int power) {
    std::vector<double> sent(source.size());
    std::vector<double> received(target.size());
    double dual = 0;
    for (const Move& move : transport.plan) {
      sent[move.source] += move.mass;
      received[move.target] += move.mass;
      dual += move.mass *
              (transport.sourcePotential[move.source] + transport.targetPotential[move.target]);
    }
    VERIFY_AT_MOST(l1Distance(sent, source.masses) + l1Distance(received, target.masses), 1e-11);
    VERIFY_NEAR(dual, transport.cost, 1e-11);
    VERIFY_NEAR(transport.lowerBound, transport.cost, 1e-11);
    double excess = 0;
    for (int i = 0; i < source.size(); ++i) {
      for (int j = 0; j < target.size(); ++j) {
        excess = std::max(excess, transport.sourcePotential[i] + transport.targetPotential[j] -
                                      groundCost(source.point(i), target.point(j), power));
      }
    }
    VERIFY_AT_MOST(excess, 1e-11);
  }

 private slots:
  void agreesWithADenseSolver() {
    Random random(1);
    for (int trial = 0; trial < 24; ++trial) {
      const int dimension = std::array{1, 2, 3, 12}[trial % 4];
      const int power = 1 + trial / 4 % 2;
      const Cloud source = randomCloud(1 + random.below(110), dimension, random);
      const Cloud target = randomCloud(40 + random.below(70), dimension, random);
      const Transport transport = exactTransport(source, target, {.power = power});
      VERIFY_NEAR(transport.cost, denseCost(source, target, power), 1e-10);
      QVERIFY(std::ssize(transport.plan) < source.size() + target.size());
      verifyCertificate(transport, source, target, power);
    }
  }

  void largeProblemsCarryTheirProof() {
    Random random(2);
    const Problem shapes = sampleProblem("shapes", {{"size", 48}});
    const Measure faint = blob({48, 48}, 10, 30, 2);
    for (const int power : {1, 2}) {
      for (const Measure& source : {shapes.inputs[0], faint, Measure(randomCloud(7, 2, random))}) {
        verifyCertificate(exactTransport(source, shapes.inputs[2], {.power = power}),
                          source.atoms(), shapes.inputs[2].atoms(), power);
      }
    }
  }

  void aTranslationCostsItsLength() {
    Random random(3);
    Cloud source = randomCloud(900, 3, random);
    std::ranges::fill(source.masses, 1);
    Cloud target = source;
    for (int i = 0; i < target.size(); ++i) target.point(i)[1] += 1000;
    const Transport transport = exactTransport(source, target);
    VERIFY_NEAR(transport.cost, 1e6, 1e-5);
    QCOMPARE(transport.plan.size(), 900U);
  }

  void anEarlierAnswerIsOnlyAStart() {
    Random random(4);
    Cloud source = randomCloud(400, 2, random);
    const Cloud target = randomCloud(300, 2, random);
    const Transport earlier = exactTransport(source, target);
    for (double& x : source.coordinates) x += random.uniform(0, 0.05);
    source.masses[5] = 0;
    normalise(source.masses);
    verifyCertificate(exactTransport(source, target, {.start = &earlier}), source, target, 2);
    const Transport nonsense{.targetPotential = randomCloud(300, 1, random).coordinates};
    verifyCertificate(exactTransport(source, target, {.start = &nonsense}), source, target, 2);
  }

  void smallCasesAreRight() {
    VERIFY_NEAR(exactTransport(Cloud{1, {1, 0}, {0.9, 0.1}}, Cloud{1, {0}, {1}}).cost, 0.9, 1e-14);
    QCOMPARE(exactTransport(Cloud{2, {3, 3}, {1}}, Cloud{2, {3, 3, 3, 3}, {1, 2}}).cost, 0.0);
    VERIFY_NEAR(exactTransport(pixelAt({5, 10}, 0, 0), pixelAt({5, 10}, 3, 4), {.power = 1}).cost,
                0.5, 1e-14);
    VERIFY_REFUSED(exactTransport(Cloud{1, {0}, {1}}, Cloud{2, {0, 0}, {1}}), "dimension");
  }

  void aCheckpointEndsTheWork() {
    const Problem shapes = sampleProblem("shapes", {{"size", 48}});
    for (const int allowed : {0, 5, 40}) {
      std::atomic<int> calls = 0;
      const Checkpoint stop = [&] {
        if (calls++ >= allowed) throw Interrupted();
      };
      QVERIFY_THROWS_EXCEPTION(
          Interrupted, exactTransport(shapes.inputs[0], shapes.inputs[1], {.checkpoint = stop}));
    }
  }

  void fewSourcesCarryTheirProof() {
    Random random(5);
    const Cloud map = samples::populationMap(6000, random);
    const Cloud pixels = Measure(Image({70, 70}, 1)).atoms();
    const Cloud cube = randomCloud(5000, 3, random);
    for (const int power : {1, 2}) {
      for (const Cloud* many : {&map, &pixels, &cube}) {
        const Cloud few = randomCloud(12, many->dimension, random);
        const Transport forward = exactTransport(few, *many, {.power = power});
        verifyCertificate(forward, few, *many, power);
        verifyCertificate(exactTransport(*many, few, {.power = power}), *many, few, power);
        const Cloud moved = randomCloud(12, many->dimension, random);
        verifyCertificate(exactTransport(moved, *many, {power, &forward}), moved, *many, power);
      }
    }
  }

  void fewSourcesMayCoincideOrBeAlone() {
    const Cloud pixels = Measure(Image({70, 70}, 1)).atoms();
    for (const Cloud& few :
         {Cloud{2, {0.5, 0.5}, {1}}, Cloud{2, {0.2, 0.5, 0.2, 0.5, 0.8, 0.5}, {0.25, 0.25, 0.5}},
          Cloud{2, {0.2, 0.5, 90, 90}, {1 - 1e-9, 1e-9}}})
      verifyCertificate(exactTransport(few, pixels), few, pixels, 2);
  }
};

BARYLAB_SUITE(ExactTest)

}  // namespace barylab::test

#include "exact_test.moc"
