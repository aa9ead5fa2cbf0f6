// What release 1 promised. Nothing here or in tests/fixtures/version-1 may be changed to suit a
// later one.
#include <QDir>
#include <QJsonArray>
#include <QTest>

#include "tests/support/program.h"
#include "tests/support/scratch.h"
#include "tests/support/suite.h"

namespace barylab::test {

class ReleaseOneTest : public QObject {
  Q_OBJECT

  Outcome run(const QString& line) const { return runProgram(scratch_.folder(), line); }

  static QJsonObject promises() {
    QFile file(BARYLAB_FIXTURES "/version-1/interface.json");
    return file.open(QIODevice::ReadOnly) ? QJsonDocument::fromJson(file.readAll()).object()
                                          : QJsonObject();
  }

  static QJsonObject entryOf(const QJsonValue& list, const char* key, const QString& name) {
    for (const auto& entry : list.toArray()) {
      if (entry.toObject()[key] == name) return entry.toObject();
    }
    return {};
  }

  Scratch scratch_;

 private slots:
  void initTestCase() {
    scratch_.save("a.png", discPicture({40, 20}, {10, 10}, 5));
    scratch_.save("b.png", discPicture({40, 20}, {30, 10}, 5));
    scratch_.write("c.csv", "measure,x,y\na,0,0\na,0,1\nb,4,0\nb,4,1\n");
    scratch_.write("s.csv", "x,y\n2,0\n2,1\n");
  }

  void everyCommandKeepsItsFlags() {
    const QJsonObject commands = promises()["flags"].toObject();
    QCOMPARE(commands.size(), 9);
    for (const QString& command : commands.keys()) {
      const QString help = run(command + " --help").out;
      for (const auto& flag : commands[command].toArray())
        VERIFY_CONTAINS(help, "\n  " + flag.toString() + " ");
    }
  }

  void everyAlgorithmAndSampleKeepsItsKeys() {
    const QJsonObject listed = run("list --json").json();
    for (const char* kind : {"algorithms", "samples"}) {
      const QJsonObject promised = promises()[kind].toObject();
      QVERIFY(promised.size() > 10);
      for (const QString& id : promised.keys()) {
        const QJsonObject entry = entryOf(listed[kind], "id", id);
        QVERIFY2(!entry.isEmpty(), qPrintable(id));
        for (const auto& key : promised[id].toArray())
          QVERIFY2(!entryOf(entry["parameters"], "key", key.toString()).isEmpty(),
                   qPrintable(id + ":" + key.toString()));
      }
    }
  }

  /// The manual's examples, on smaller inputs where they would be slow, and one command for each
  /// optional key.
  void theDocumentedCommandsRun_data() {
    QTest::addColumn<QString>("keys");
    const QString usual = "status iterations seconds parameters history notes ";
    const auto row = [](const char* line, const QString& keys) { QTest::newRow(line) << keys; };
    row("solve a.png b.png --weights 0.7,0.3 -o between.png -o between.npy",
        usual + "atoms algorithm inputs");
    row("solve --sample digits:label=7 --algorithm mam --set tolerance=0.005",
        usual + "lower_bound upper_bound eta lower_bound_over");
    row("solve --sample shapes --algorithm ibp --set epsilon=0.001 -o blur.barylab", usual);
    row("solve blur.barylab -o blur.pdf", usual);
    row("solve --sample ellipses:count=3 --algorithm refined --score -o rings.png",
        usual + "objective score_seconds");
    row("solve a.png b.png --set epsilon=0.002 --set multiscale=false --set over-relax=false --set "
        "tolerance=0.01 --set iterations=900 --in-colour",
        usual);
    row("solve c.csv --set atoms=2 --set masses=uniform --set line-search=true -o c.svg -o r.csv",
        usual + "mean covariance");
    row("solve c.csv --set plans=smoothed --set epsilon=0.1 --set step=0.5", usual);
    row("solve c.csv --support s.csv --set batch=1 --seed 3 --threads 1 --time-limit 100", usual);
    row("grid --sample shapes --size 32 --steps 5 --colours ink -o grid.pdf",
        usual + "cells algorithm");
    row("animate --sample coloured-shapes --size 32 --frames 24 --fps 12 --width 256 -o morph.gif",
        usual + "frames");
    row("distance a.png b.png --set p=1 --mass light -o plan.csv", usual + "cost distance");
    row("compare --sample digits --algorithm debiased,pairwise --algorithm ibp:epsilon=0.002",
        "results p lower_bound seconds");
    row("compare --sample digits --algorithm ibp --vary epsilon=0.004,0.002,0.001 -o blur.csv",
        "results");
    row("cluster --sample digits:label=all,count=40 -k 10 -o clusters.png -o clusters.csv",
        usual + "assignments costs names objective");
    row("cluster --sample population:points=5000 -k 12 --balanced -o districts.svg",
        usual + "assignments masses objective");
    row("texture --sample textures:count=2 --weights 1,2 --size 32 --set quality=1 -o mix.png",
        usual);
  }

  void theDocumentedCommandsRun() {
    QFETCH(QString, keys);
    const QString line = QTest::currentDataTag();
    const Outcome outcome = run(line + " --json");
    QVERIFY2(outcome.status == 0, qPrintable(outcome.err));
    for (const QString& key : keys.split(' ', Qt::SkipEmptyParts))
      QVERIFY2(outcome.json().contains(key), qPrintable(key));
    for (const QString& rest : line.split(" -o ").mid(1))
      QVERIFY2(!scratch_.read(rest.section(' ', 0, 0)).isEmpty(), qPrintable(rest));
  }

  void compareStillRunsTheTableOfLindheim() {
    QStringList ids;
    for (const auto& row : run("compare a.png b.png --json").json()["results"].toArray())
      ids << row.toObject()["algorithm"].toString();
    for (const char* id : {"reference", "pairwise", "debiased", "ibp", "refined", "mam"})
      QVERIFY2(ids.contains(id), id);
  }

  /// result.npy is what release 1 made of the project.
  void itsProjectGivesTheSameBarycenter() {
    const QJsonObject report =
        run("solve \"" BARYLAB_FIXTURES "/version-1/project.barylab\" -o now.npy --json").json();
    QCOMPARE(report["algorithm"], "ibp");
    QVERIFY(report["notes"].toArray().isEmpty());
    VERIFY_AT_MOST(
        run("distance now.npy \"" BARYLAB_FIXTURES "/version-1/result.npy\" --set p=1 --json")
            .json()["cost"]
            .toDouble(1),
        1e-4);
  }
};

BARYLAB_SUITE(ReleaseOneTest)

}  // namespace barylab::test

#include "release_1_test.moc"
