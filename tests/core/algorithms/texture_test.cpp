#include "core/algorithms/texture/texture.h"

#include "core/algorithms/registry.h"
#include "core/content/generators/textures.h"
#include "tests/support/measures.h"
#include "tests/support/suite.h"

namespace barylab::test {

class TextureTest : public QObject {
  Q_OBJECT

  static Measure measureOf(const Picture& picture) { return {Image(picture.grid, 1), picture}; }

  static Picture crop(const Picture& picture, int side) {
    Picture part({side, side});
    for (int row = 0; row < side; ++row) std::copy_n(picture.at(row, 0), 3 * side, part.at(row, 0));
    return part;
  }

  /// The root mean square difference between pixels this far apart, around the torus.
  static double roughness(const Picture& picture, int right, int firstColumn = 0, int columns = 0) {
    double total = 0;
    columns = columns > 0 ? columns : picture.grid.width - right;
    for (int row = 0; row < picture.grid.height; ++row) {
      for (int column = firstColumn; column < firstColumn + columns; ++column) {
        total += std::pow(
            picture.at(row, column)[1] - picture.at(row, (column + right) % picture.grid.width)[1],
            2);
      }
    }
    return std::sqrt(total / picture.grid.height / columns);
  }

  static double difference(const Picture& a, const Picture& b) {
    return std::sqrt(squaredDistance(a.channel(1).masses, b.channel(1).masses) / a.grid.size());
  }

  static Measure disc(int column, Colour colour, Colour ground) {
    Image mass({32, 48});
    Picture picture(mass.grid);
    picture.ground = ground;
    for (int k = 0; k < mass.grid.size(); ++k) {
      const int row = k / 48;
      mass.masses[k] = std::hypot(row - 16, k % 48 - column) < 6 ? 1 : 0;
      std::ranges::copy(mass.masses[k] > 0 ? colour : ground, picture.at(row, k % 48));
    }
    return {mass, picture};
  }

  Problem problem_;
  std::unique_ptr<Solver> solver_;

 private slots:
  void initTestCase() {
    Random random(1);
    problem_ = {{measureOf(crop(samples::mosaic(192, random), 96)),
                 measureOf(crop(samples::foliage(192, random), 96))}};
    solver_ = makeSolver("texture", problem_, {.values = {{"quality", 1}}});
  }

  void aSingleTextureIsNewButAlike() {
    const Picture& exemplar = *problem_.inputs[0].picture();
    const Picture made = solver_->solve(Weights{1, 0}).barycenter.appearance();
    for (const int distance : {1, 4, 30})
      VERIFY_NEAR(roughness(made, distance) / roughness(exemplar, distance), 1, 0.15);
    QVERIFY(difference(made, exemplar) > 0.7 * roughness(exemplar, 30));
    // No seam where it tiles.
    VERIFY_AT_MOST(roughness(made, 1, 95, 1), 1.6 * roughness(made, 1));
  }

  void aMixKeepsTheContrastThatACrossFadeLoses() {
    const double wanted = (roughness(*problem_.inputs[0].picture(), 30) +
                           roughness(*problem_.inputs[1].picture(), 30)) /
                          2;
    QVERIFY(roughness(solver_->solve().barycenter.appearance(), 30) > 0.9 * wanted);
    QVERIFY(roughness(crossFade(problem_.inputs, {0.5, 0.5}, {96, 96}).appearance(), 30) <
            0.8 * wanted);
  }

  void theSeedFixesTheResultAndWeightsMorphIt() {
    const Picture half = solver_->solve().barycenter.appearance();
    QCOMPARE(
        difference(
            half,
            solve("texture", problem_, {}, {.values = {{"quality", 1}}}).barycenter.appearance()),
        0.0);
    const double otherSeed =
        difference(half, solve("texture", problem_, {}, {.values = {{"quality", 1}}, .seed = 1})
                             .barycenter.appearance());
    VERIFY_AT_MOST(difference(half, solver_->solve(Weights{0.45, 0.55}).barycenter.appearance()),
                   0.7 * otherSeed);
  }

  void greyMixedWithItselfStaysGrey() {
    const Measure grey = measureOf(greyPicture(crop(*problem_.inputs[1].picture(), 48).channel(1)));
    const Picture made =
        solve("texture", {{grey, grey}}, {}, {.values = {{"width", 50}, {"height", 21}}})
            .barycenter.appearance();
    QVERIFY(made.grid == (Grid{21, 50}) && made.isGrey() && roughness(made, 5) > 0.01);
  }

  void flatAndSmallTexturesAreHandled() {
    const Measure black = measureOf(Picture({40, 40}));
    QCOMPARE(std::ranges::max(solve("texture", {{black}}).barycenter.appearance().values), 0.0F);
    const Result small =
        solve("texture", {{black, measureOf(crop(*problem_.inputs[0].picture(), 9))}}, {},
              {.values = {{"scales", 4}}});
    QVERIFY(roughness(small.barycenter.appearance(), 3) > 0);
    VERIFY_CONTAINS(QString::fromStdString(small.notes.at(0)), "only 1 scale");
    VERIFY_REFUSED(solve("texture", {{black, measureOf(Picture({5, 40}))}}),
                   "input 2 has only 40×5");
  }

  void redAndBlueMeetInPurple() {
    for (const Colour& ground : {Colour{0, 0, 0}, Colour{1, 1, 1}}) {
      for (const char* algorithm : {"debiased", "pairwise"}) {
        const Picture mixed =
            solve(algorithm, {{disc(10, {1, 0, 0}, ground), disc(38, {0, 0, 1}, ground)}}, {},
                  {.colour = true})
                .barycenter.appearance();
        for (int c = 0; c < 3; ++c) {
          VERIFY_NEAR(mixed.at(16, 24)[c], c == 1 ? 0 : 0.5, 0.04);
          VERIFY_NEAR(mixed.at(16, 10)[c], ground[c], 0.01);
        }
      }
    }
  }
};

BARYLAB_SUITE(TextureTest)

}  // namespace barylab::test

#include "texture_test.moc"
