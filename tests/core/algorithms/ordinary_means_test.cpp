#include "tests/support/measures.h"
#include "tests/support/suite.h"

namespace barylab::test {

class OrdinaryMeansTest : public QObject {
  Q_OBJECT

 private slots:
  void euclideanAveragesUnitMasses() {
    Image heavy = pixelAt({1, 3}, 0, 2);
    heavy(0, 2) = 50;
    const Result result = solve("euclidean", {{pixelAt({1, 3}, 0, 0), heavy}}, Weights{1, 3});
    VERIFY_AT_MOST(l1Distance(result.barycenter.masses(), std::vector{0.25, 0.0, 0.75}), 1e-15);
  }

  void recentredUndoesTranslation() {
    const Grid grid{40, 50};
    const Result result =
        solve("recentred", {{blob(grid, 12, 12, 2), blob(grid, 28, 36, 2)}}, Weights{1, 3});
    VERIFY_AT_MOST(l1Distance(result.barycenter.masses(), blob(grid, 24, 30, 2).masses), 1e-4);
  }

  void rkhsIsTheBlurredMean() {
    const Grid grid{40, 40};
    const Result result =
        solve("rkhs", {{pixelAt(grid, 20, 18)}}, {}, {.values = {{"sigma", 8.0 / 1600}}});
    VERIFY_AT_MOST(l1Distance(result.barycenter.masses(), blob(grid, 20, 18, 2).masses), 1e-10);
  }

  /// At a minimum on the simplex, every pixel has the same partial derivative.
  void jeffreysIsStationary() {
    Random random(5);
    const Problem problem{{randomImage({4, 5}, 1, random), randomImage({4, 5}, 1, random)}};
    const Weights weights{0.3, 0.7};
    const Measure centroid =
        solve("jeffreys", problem, weights, {.values = {{"floor", 1e-12}}}).barycenter;
    std::vector<double> slopes(20);
    for (int k = 0; k < 20; ++k) {
      for (int i = 0; i < 2; ++i) {
        const double ratio = problem.inputs[i].masses()[k] / centroid.masses()[k];
        slopes[k] -= weights[i] * (std::log(ratio) + ratio);
      }
    }
    VERIFY_NEAR(std::ranges::min(slopes), std::ranges::max(slopes), 1e-7);
  }
};

BARYLAB_SUITE(OrdinaryMeansTest)

}  // namespace barylab::test

#include "ordinary_means_test.moc"
