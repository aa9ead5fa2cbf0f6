#include <set>

#include "tests/support/measures.h"
#include "tests/support/suite.h"

namespace barylab::test {

class RegistryTest : public QObject {
  Q_OBJECT

  class StopAfter : public Observer {
   public:
    explicit StopAfter(int iterations) : left_(iterations) {}
    void onIteration(const Progress& progress) override {
      --left_;
      last = progress.iterate();
    }
    bool stopRequested() const override { return left_ <= 0; }
    Measure last;

   private:
    std::atomic<int> left_;
  };

  static void iterativeAlgorithms() {
    QTest::addColumn<QString>("id");
    for (const Algorithm& algorithm : algorithms()) {
      if (algorithm.accepts.images &&
          findParameter(algorithm.parameters, "iterations") != nullptr) {
        QTest::newRow(algorithm.id.c_str()) << algorithm.id.c_str();
      }
    }
  }

  static Problem digits() { return sampleProblem("digits", {{"count", 5}}); }

 private slots:
  void everyAlgorithmIsFullyDeclared() {
    std::set<std::string> ids;
    for (const Algorithm& algorithm : algorithms()) {
      QVERIFY(ids.insert(algorithm.id).second);
      QVERIFY(!algorithm.name.empty() && !algorithm.description.empty() &&
              !algorithm.reference.empty());
      for (const Parameter& parameter : algorithm.parameters) {
        QVERIFY(!parameter.label.empty() && !parameter.help.empty());
        QVERIFY(!parameter.logarithmic || parameter.slider.value_or(parameter.range).low > 0);
        if (parameter.fallback)
          QVERIFY(parameter.parse(toString(*parameter.fallback)) == parameter.fallback);
      }
    }
    QCOMPARE(defaultAlgorithm(digits()).id, "sharpened");
  }

  void badOptionsAreNamed() {
    VERIFY_REFUSED(makeSolver("best", digits()), "'best'");
    VERIFY_REFUSED(makeSolver("ibp", digits(), {.values = {{"epsilon", 0}}}),
                   "epsilon: must be a number from");
    VERIFY_REFUSED(makeSolver("ibp", digits(), {.values = {{"iterations", 1.5}}}), "whole number");
    VERIFY_REFUSED(makeSolver("ibp", digits(), {.values = {{"blur", 1}}}), "blur: ibp has no such");
    VERIFY_REFUSED(findAlgorithm("ibp").parameters[0].parse("nan"), "'nan'");
  }

  void badProblemsAreNamed() {
    VERIFY_REFUSED(makeSolver("ibp", {}), "none");
    VERIFY_REFUSED(makeSolver("ibp", {{Image({2, 2}, 1), Image({2, 3}, 1)}}), "input 2: its grid");
    VERIFY_REFUSED(makeSolver("ibp", {{Image({2, 2}, 1), Image({2, 2})}}), "input 2: it is blank");
    VERIFY_REFUSED(makeSolver("ibp", {{Cloud{1, {0}, {1}}}}), "not point clouds");
    VERIFY_REFUSED(makeSolver("isa", {{Cloud{1, {0}, {1}}, Cloud{2, {0, 0}, {1}}}}),
                   "input 2: has dimension 2");
  }

  void aCapIsReported_data() { iterativeAlgorithms(); }
  void aCapIsReported() {
    QFETCH(QString, id);
    const Result result = solve(id.toStdString(), digits(), {}, {.values = {{"iterations", 1}}});
    QCOMPARE(result.status, Status::IterationLimit);
    QCOMPARE(result.history.size(), 1U);
    QVERIFY(!result.advice.empty());
    VERIFY_NEAR(result.barycenter.totalMass(), 1, 1e-9);
  }

  void aStoppedSolverCanRunAgain_data() { iterativeAlgorithms(); }
  void aStoppedSolverCanRunAgain() {
    QFETCH(QString, id);
    const auto solver = makeSolver(id.toStdString(), digits());
    StopAfter observer(2);
    const Result stopped = solver->solve({}, observer);
    QCOMPARE(stopped.status, Status::Stopped);
    QCOMPARE(stopped.iterations, 2);
    VERIFY_NEAR(observer.last.totalMass(), 1, 1e-9);
    QCOMPARE(solver->solve().status, Status::Converged);
  }

  void theTimeLimitIsReported_data() { iterativeAlgorithms(); }
  void theTimeLimitIsReported() {
    QFETCH(QString, id);
    QCOMPARE(solve(id.toStdString(), digits(), {}, {.timeLimit = 1e-9}).status, Status::TimeLimit);
  }
};

BARYLAB_SUITE(RegistryTest)

}  // namespace barylab::test

#include "registry_test.moc"
