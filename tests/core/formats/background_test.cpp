#include "core/formats/pictures/background.h"

#include "core/formats/pictures/picture.h"
#include "tests/support/measures.h"
#include "tests/support/scratch.h"
#include "tests/support/suite.h"

namespace barylab::test {

class BackgroundTest : public QObject {
  Q_OBJECT

  static QImage page(QColor ink, QColor paper, double radius = 14) {
    return discPicture({120, 90}, {50, 42}, radius, ink, paper)
        .convertToFormat(QImage::Format_ARGB32);
  }

  static Shape shapeOf(const QImage& picture) { return findShape(rasterOf(picture, 256)); }

  static double distanceFromDisc(const QImage& picture, double radius = 14) {
    Image got = shapeOf(picture).masses;
    Image wanted = shapeOf(page(Qt::white, Qt::black, radius)).masses;
    normalise(got.masses);
    normalise(wanted.masses);
    return l1Distance(got.masses, wanted.masses);
  }

  /// `light` is given a place in the unit square.
  static QImage lit(QImage picture, const std::function<double(double, double)>& light) {
    Random random(1);
    for (int y = 0; y < picture.height(); ++y) {
      for (int x = 0; x < picture.width(); ++x) {
        const double value =
            qGray(picture.pixel(x, y)) * light(x / 120.0, y / 90.0) + 2 * random.normal();
        const int grey = std::clamp(qRound(value), 0, 255);
        picture.setPixel(x, y, qRgb(grey, grey, grey));
      }
    }
    return picture;
  }

 private slots:
  void unevenLightIsTakenOffThePaper() {
    for (const double radius : {6, 14, 34}) {
      const QImage photo = page(0x202020, 0xe8e8e8, radius);
      for (const double fall : {0.1, 0.25, 0.5}) {
        const auto slope = [&](double x, double y) { return 1 - fall * (0.7 * x + 0.3 * y); };
        const auto vignette = [&](double x, double y) {
          return 1 - 2 * fall * (std::pow(x - 0.5, 2) + std::pow(y - 0.5, 2));
        };
        VERIFY_AT_MOST(distanceFromDisc(lit(photo, slope), radius), 0.06);
        VERIFY_AT_MOST(distanceFromDisc(lit(photo, vignette), radius), 0.06);
      }
    }
  }

  void aSlopeWithNothingOnItIsADensity() {
    const Shape shape = shapeOf(
        lit(page(Qt::white, Qt::white), [](double x, double /*y*/) { return 0.9 - 0.5 * x; }));
    QVERIFY(shape.guessed && !shape.backgroundRemoved);
  }

  void aGlintIsNotTheShape() {
    QImage pencil = page(0x606060, 0x909090);
    pencil.setPixelColor(100, 10, Qt::white);
    VERIFY_AT_MOST(distanceFromDisc(pencil), 0.01);
  }

  void aThinFrameOrMarginIsNotTheShape() {
    for (const QColor& frame : {QColor(Qt::black), QColor(Qt::transparent)}) {
      QImage framed = page(Qt::black, Qt::white);
      QPainter painter(&framed);
      painter.setCompositionMode(QPainter::CompositionMode_Source);
      painter.setPen(frame);
      painter.drawRect(0, 0, 119, 89);
      painter.end();
      VERIFY_AT_MOST(distanceFromDisc(framed), 0.01);
    }
  }

  void aWideOutlineIsStillAShape() {
    QImage outline(120, 90, QImage::Format_RGB32);
    outline.fill(Qt::black);
    QPainter(&outline).fillRect(1, 1, 118, 88, Qt::white);
    QPainter(&outline).fillRect(9, 9, 102, 72, Qt::black);
    QCOMPARE(sum(shapeOf(outline).masses.masses), 118.0 * 88 - 102 * 72);
  }

  void aCutOutMayFillItsPicture() {
    QImage letter(60, 60, QImage::Format_ARGB32);
    letter.fill(Qt::black);
    for (int k = 0; k < 200; ++k) letter.setPixelColor(20 + k % 20, 25 + k / 20, Qt::transparent);
    QCOMPARE(shapeOf(letter).mass, MassMode::Alpha);
    QCOMPARE(sum(shapeOf(letter).masses.masses), 3400.0);
  }
};

BARYLAB_SUITE(BackgroundTest)

}  // namespace barylab::test

#include "background_test.moc"
