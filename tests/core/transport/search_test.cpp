#include <hwy/targets.h>

#include "core/transport/c_transform.h"
#include "core/transport/choices.h"
#include "tests/support/measures.h"
#include "tests/support/suite.h"

namespace barylab::test {

class SearchTest : public QObject {
  Q_OBJECT

  static void everyTarget() {
    QTest::addColumn<qint64>("target");
    for (const auto target : hwy::SupportedAndGeneratedTargets())
      QTest::newRow(hwy::TargetName(target)) << qint64{target};
  }

  /// A potential with a kink and some noise, which no plane fits.
  static std::vector<double> roughPotential(const Cloud& cloud, Random& random) {
    std::vector<double> potential(cloud.size());
    for (int j = 0; j < cloud.size(); ++j)
      potential[j] = 0.8 * std::abs(cloud.point(j)[0] - 0.4) + random.uniform(0, 0.01);
    return potential;
  }

  /// The value and the index of every atom, the cheapest first.
  static std::vector<std::pair<double, int>> scan(const Cloud& cloud,
                                                  std::span<const double> potential,
                                                  std::span<const double> x, int power) {
    std::vector<std::pair<double, int>> all(cloud.size());
    for (int j = 0; j < cloud.size(); ++j)
      all[j] = {groundCost(x, cloud.point(j), power) - potential[j], j};
    std::ranges::sort(all);
    return all;
  }

 private slots:
  void cleanup() { hwy::SetSupportedTargetsForTest(0); }

  void theTreeFindsWhatAScanFinds_data() { everyTarget(); }
  void theTreeFindsWhatAScanFinds() {
    QFETCH(qint64, target);
    hwy::SetSupportedTargetsForTest(target);
    Random random(5);
    for (int trial = 0; trial < 56; ++trial) {
      const int size = std::array{6, 17, 40, 129, 300, 700, 1100}[trial % 7];
      const int dimension = std::array{1, 2, 5, 14}[trial % 4];
      const int power = 1 + trial / 28;
      const Cloud cloud = randomCloud(size, dimension, random);
      const std::vector<double> potential = roughPotential(cloud, random);
      CTransform search(cloud, power);
      search.setPotential(potential);
      Cloud queries = randomCloud(10, dimension, random);
      for (double& x : queries.coordinates) x = 3 * x - 1;
      queries.add(cloud.point(0), 1);
      for (int q = 0; q < queries.size(); ++q) {
        const auto all = scan(cloud, potential, queries.point(q), power);
        std::array<CTransform::Match, 5> best{};
        QCOMPARE(search.cheapest(queries.point(q), 1e9, best), 5);
        for (int k = 0; k < 5; ++k) VERIFY_NEAR(best[k].value, all[k].first, 1e-13);
        QCOMPARE(search.cheapest(queries.point(q)).atom, all[0].second);
        std::vector<CTransform::Match> below;
        search.allBelow(queries.point(q), (all[size / 3].first + all[size / 3 + 1].first) / 2,
                        below);
        QCOMPARE(std::ssize(below), size / 3 + 1);
      }
    }
  }

  void everyTargetChoosesAsAScanDoes_data() { everyTarget(); }
  void everyTargetChoosesAsAScanDoes() {
    QFETCH(qint64, target);
    hwy::SetSupportedTargetsForTest(target);
    Random random(6);
    for (int trial = 0; trial < 16; ++trial) {
      const int dimension = 2 + trial / 4 % 2;
      const int power = 1 + trial / 8;
      const Cloud source = randomCloud(std::array{1, 2, 48, 300}[trial % 4], dimension, random);
      const Cloud targets = randomCloud(37, dimension, random);
      const std::vector<double> potential = roughPotential(source, random);
      const std::vector<Choice> choices = chooseSources(source, potential, power, targets);
      for (int j = 0; j < targets.size(); ++j) {
        const auto all = scan(source, potential, targets.point(j), power);
        const auto second = all[source.size() > 1 ? 1 : 0];
        QCOMPARE(choices[j].owner, all[0].second);
        QCOMPARE(choices[j].second, second.second);
        VERIFY_NEAR(choices[j].value, all[0].first, 1e-13);
        VERIFY_NEAR(choices[j].margin, second.first - all[0].first, 1e-13);
      }
    }
  }
};

BARYLAB_SUITE(SearchTest)

}  // namespace barylab::test

#include "search_test.moc"
