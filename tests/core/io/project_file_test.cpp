#include "core/io/project_file.h"

#include <sys/resource.h>

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QStringEncoder>

#include <csignal>

#include "core/io/array.h"
#include "core/io/read.h"
#include "core/io/samples.h"
#include "tests/support/measures.h"
#include "tests/support/scratch.h"
#include "tests/support/suite.h"

namespace barylab::test {

class ProjectFileTest : public QObject {
  Q_OBJECT

  static Result resultOf(const io::Project& project) {
    io::Task task = project.task();
    fitToCanvas(task.problem.inputs, task.size);
    return solve(task.algorithm, task.problem, task.weights, task.options);
  }

  /// Saves first/p.barylab, with one input beside it and one from elsewhere.
  static io::Project saveExample(const Scratch& scratch) {
    QDir(scratch.folder()).mkpath("first");
    io::Project project{.algorithm = "ibp", .parameters = {{"ibp", {{"epsilon", 0.01}}}}};
    project.add(io::readFile(scratch.save("first/near.png", discPicture({24, 24}, {8, 8}, 4)), {}));
    project.add(
        io::readFile(scratch.save("far.png", discPicture({24, 24}, {16, 14}, 6, Qt::red)), {}));
    project.items[1].weight = 3;
    io::writeProject(scratch.path("first/p.barylab"), project, {});
    return project;
  }

 private slots:
  void versionOneOpensWhole() {
    const io::OpenedProject opened = io::readProject(BARYLAB_FIXTURES "/version-1/project.barylab");
    QVERIFY(opened.errors.empty() && opened.notes.empty());
    const io::Project& project = opened.project;
    QCOMPARE(project.names(), (std::vector<std::string>{"left.png", "Drawing 1"}));
    QCOMPARE(project.items.size(), 3U);
    QVERIFY(project.items[1].input->drawn && project.items[2].input->measure.picture() != nullptr);
    QCOMPARE(project.task().weights, (Weights{0.25, 0.75}));
    QCOMPARE(project.algorithm, "ibp");
    QCOMPARE(project.task().options.get<double>("epsilon"), 0.004);
    QCOMPARE(project.seed, 5U);
    QCOMPARE(opened.view.tab, "grid");
    QCOMPARE(opened.view.style.map->id, "viridis");
    QVERIFY(opened.view.settings.at("grid-steps") == Value(3));
    VERIFY_NEAR(mean(resultOf(project).barycenter.atoms())[0], 0.25 * 0.25 + 0.75 * 0.75, 0.005);
  }

  void aMovedFolderGivesTheSameResult() {
    const Scratch scratch;
    const Result before = resultOf(saveExample(scratch));
    QVERIFY(QDir(scratch.folder()).rename("first", "second") &&
            QFile::remove(scratch.qpath("far.png")));
    const io::OpenedProject opened = io::readProject(scratch.path("second/p.barylab"));
    QVERIFY(opened.errors.empty());
    QCOMPARE(l1Distance(resultOf(opened.project).barycenter.masses(), before.barycenter.masses()),
             0.0);
  }

  void cloudsAndASupportAreStoredExactly() {
    const Scratch scratch;
    Random random(1);
    io::Project project{.support = randomCloud(4, 3, random)};
    project.add({{.name = "=a", .measure = randomCloud(9, 3, random)}});
    const Cloud cloud = *project.items[0].input->measure.cloud();
    io::writeProject(scratch.path("p"), project, {});
    QVERIFY(io::isProjectFile(scratch.path("p")));
    const io::Project opened = io::readProject(scratch.path("p")).project;
    QCOMPARE(opened.items[0].input->measure.cloud()->coordinates, cloud.coordinates);
    QCOMPARE(opened.items[0].input->measure.cloud()->masses, cloud.masses);
    QCOMPARE(opened.support.cloud()->coordinates, project.support.cloud()->coordinates);
  }

  void aMissingInputIsNamedAndTheRestLoad() {
    const Scratch scratch;
    saveExample(scratch);
    QFile::remove(scratch.qpath("first/near.png"));
    const io::OpenedProject opened = io::readProject(scratch.path("first/p.barylab"));
    QCOMPARE(opened.project.items.size(), 1U);
    VERIFY_CONTAINS(io::qstring(opened.errors.at(0)), "near.png");
  }

  void aDamagedProjectIsRefusedByName() {
    const Scratch scratch;
    saveExample(scratch);
    const QByteArray whole = scratch.read("first/p.barylab");
    const auto changed = [&](const char* from, const char* to) {
      return QByteArray(whole).replace(from, to);
    };
    for (const QByteArray& bytes :
         {QByteArray(), whole.left(whole.size() / 2), changed("\"weight\": 3", "\"weight\": -3"),
          changed("0.01", "\"much\""), changed("H4sI", "H4sJ"),
          changed("\"version\": 1", "\"version\": 2")}) {
      VERIFY_REFUSED(io::readProject(scratch.write("first/bad.barylab", io::view(bytes))),
                     "bad.barylab: ");
    }
  }

  void aFullDiskLeavesTheOldFileWhole() {
    const Scratch scratch;
    io::Project project = saveExample(scratch);
    const QByteArray before = scratch.read("first/p.barylab");
    project.add(io::makeSample("shapes"));
    // A limit on the size of files fails a write as a full disk does.
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit tight{512, usual.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &tight);
    QString message;
    try {
      io::writeProject(scratch.path("first/p.barylab"), project, {});
    } catch (const std::runtime_error& error) {
      message = error.what();
    }
    setrlimit(RLIMIT_FSIZE, &usual);
    std::signal(SIGXFSZ, handler);
    VERIFY_CONTAINS(message, "p.barylab");
    QCOMPARE(scratch.read("first/p.barylab"), before);
    QCOMPARE(QDir(scratch.qpath("first")).entryList(QDir::Files | QDir::Hidden).size(), 2);
  }

  void everyKindOfPictureReopensWithItsMasses() {
    const Scratch scratch;
    io::Project project;
    const auto add = [&](const char* name, QColor ink, QColor ground, io::MassMode mass) {
      project.add(io::readFile(scratch.save(name, discPicture({20, 16}, {8, 8}, 4, ink, ground)),
                               {.mass = mass}));
    };
    add("cut-out.png", Qt::black, Qt::transparent, io::MassMode::Auto);
    add("opaque.png", Qt::black, Qt::transparent, io::MassMode::Alpha);
    add("ink.png", Qt::black, Qt::transparent, io::MassMode::Dark);
    add("scan.jpg", Qt::black, Qt::lightGray, io::MassMode::Auto);
    add("even.png", Qt::gray, Qt::gray, io::MassMode::Light);
    io::writeProject(scratch.path("p.barylab"), project, {});
    const io::OpenedProject opened = io::readProject(scratch.path("p.barylab"));
    for (std::size_t i = 0; i < project.items.size(); ++i)
      QCOMPARE(opened.project.items.at(i).input->measure.image()->masses,
               project.items[i].input->measure.image()->masses);
    QVERIFY(opened.notes.empty());
  }

  void aVectorDrawingReopensAtItsSize() {
    const Scratch scratch;
    const std::string file = scratch.write("a.svg",
                                           "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 9 "
                                           "9'><circle cx='4' cy='4' r='3'/></svg>");
    io::Project project{.size = 48};
    project.add(io::readFile(file, {.maxSide = 48}));
    io::writeProject(scratch.path("p.barylab"), project, {});
    const QByteArray withSide = scratch.read("p.barylab");
    QVERIFY(withSide.contains("\"side\": 48,"));
    for (const QByteArray& bytes : {withSide, QByteArray(withSide).replace("\"side\": 48,", "")}) {
      const io::OpenedProject opened = io::parseProject(bytes, scratch.folder().toStdString());
      QVERIFY(opened.notes.empty());
      QCOMPARE(opened.project.items.at(0).input->measure.image()->masses,
               project.items[0].input->measure.image()->masses);
    }
  }

  void onlyThePartsOfAFileThatAreUsedMustBeSound() {
    const Scratch scratch;
    const auto stack = [&](int count) {
      const std::vector<double> values = {1, 2, 3, 4, 0, 0};
      return scratch.write(
          "a.npy", io::encodeNpy(std::array{count, 1, 2}, std::span(values).first(2L * count)));
    };
    io::Project project;
    project.add(io::readFile(stack(3), {.limit = 2}));
    io::writeProject(scratch.path("p.barylab"), project, {});
    const io::OpenedProject whole = io::readProject(scratch.path("p.barylab"));
    QVERIFY(whole.errors.empty());
    QCOMPARE(whole.project.items.at(1).input->measure.totalMass(), 7.0);
    stack(1);
    const io::OpenedProject shortened = io::readProject(scratch.path("p.barylab"));
    QCOMPARE(shortened.project.items.size(), 1U);
    VERIFY_CONTAINS(io::qstring(shortened.errors.at(0)),
                    "a.npy: it has changed, and no longer holds #2");
  }

  void anEditorMayChangeTheEncoding() {
    const Scratch scratch;
    saveExample(scratch);
    const QString text =
        QString::fromUtf8(scratch.read("first/p.barylab")).replace("far.png", "café");
    QStringEncoder wide(QStringConverter::Utf16LE, QStringConverter::Flag::WriteBom);
    for (const QByteArray& bytes : {QByteArray(wide(text)), text.toLatin1()})
      QCOMPARE(io::parseProject(bytes, scratch.path("first")).project.names().at(1), "café");
  }

  void aReducedPictureIsKnownByEitherOfItsTotals() {
    const Scratch scratch;
    scratch.write("a.pgm", "P2 4 2 1 1 1 0 0 1 1 0 0");
    const auto notes = [&](int total) {
      const std::string text = concat(
          "{'format': 'barylab', 'version': 1, 'inputs': [{'file': 'a.pgm', 'mass': 'light', "
          "'side': 2, 'total': ",
          total, "}]}");
      return io::parseProject(QByteArray::fromStdString(text).replace('\'', '"'),
                              scratch.folder().toStdString())
          .notes.size();
    };
    QVERIFY(notes(4) == 0 && notes(1) == 0 && notes(3) == 1);
  }
};

BARYLAB_SUITE(ProjectFileTest)

}  // namespace barylab::test

#include "project_file_test.moc"
