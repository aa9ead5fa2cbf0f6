// The measurements that the command line cannot give. bench.py runs them, and reads JSON.

#include <QApplication>
#include <QJsonDocument>
#include <QJsonObject>
#include <QMouseEvent>
#include <QTest>
#include <QTimer>

#include <iostream>

#include "core/algorithms/registry.h"
#include "core/content/samples.h"
#include "core/formats/arrays/array.h"
#include "core/formats/files.h"
#include "core/kernels/log_blur.h"
#include "core/kernels/scaling.h"
#include "core/parallel.h"
#include "tests/bench/peak.h"
#include "tests/bench/plain_swapping.h"
#include "ui/main_window.h"
#include "ui/views/barycenter_view.h"
#include "ui/widgets/weight_pad.h"

namespace barylab::bench {
namespace {

using Words = std::span<const std::string>;

/// KEY=VALUE words, as numbers.
Values valuesOf(Words words) {
  Values values;
  for (const std::string& word : words) {
    const auto equals = word.find('=');
    values[word.substr(0, equals)] = parseNumber(word.substr(equals + 1)).value();
  }
  return values;
}

double quantile(std::vector<double> values, double fraction) {
  std::ranges::sort(values);
  return values.at(std::lround(fraction * static_cast<double>(values.size() - 1)));
}

/// sample FILE NAME KEY=VALUE…: writes a sample of images as one array.
QJsonObject writeSample(Words words) {
  const auto inputs = makeSample(words[1], {.values = valuesOf(words.subspan(2))});
  std::vector<double> values;
  for (const Input& input : inputs)
    std::ranges::copy(input.measure.masses(), std::back_inserter(values));
  const Grid grid = inputs[0].measure.image()->grid;
  writeAtomically(
      words[0],
      encodeNpy(std::array{static_cast<int>(inputs.size()), grid.height, grid.width}, values));
  return {};
}

/// kernel: the Gaussian kernel at 128×128 and ε = 0.004 on one core, against that core's peak.
QJsonObject measureKernel(Words /*words*/) {
  setThreadCount(1);
  const Image image({128, 128}, 1);
  const kernels::Field in = kernels::logarithms(image, Box::of(image.grid), 0);
  kernels::Field out = in;
  const kernels::LogBlur kernel(image.grid, 0.004 * 128 * 128, kernels::Precision::Single);
  double rate = 0;
  double peak = 0;
  for (int trial = 0; trial < 5; ++trial) {
    const Stopwatch clock;
    double products = 0;
    for (int i = 0; i < 500; ++i) products += kernel.apply(in, nullptr, out);
    rate = std::max(rate, products / clock.seconds());
    peak = std::max(peak, peakMultiplyAdds());
  }
  return {{"gflops", 2e-9 * rate}, {"peak", 2e-9 * peak}};
}

/// swapping POINTS: `isa` beside a plain loop, on three Gaussian clouds in the order given.
QJsonObject measureSwapping(Words words) {
  Problem problem;
  std::vector<Cloud> clouds;
  for (const Input& input :
       makeSample("gaussians", {.values = {{"points", std::stoi(words[0])}}})) {
    problem.inputs.push_back(input.measure);
    clouds.push_back(*input.measure.cloud());
  }
  std::vector<double> ours;
  std::vector<double> plain;
  double ratio = 0;
  for (int run = 0; run < 5; ++run) {
    const Result result = solve("isa", problem, {}, {.values = {{"start", "given"}}});
    ours.push_back(result.seconds);
    const Stopwatch clock;
    ratio = *result.upperBound / plainSwapping(clouds);
    plain.push_back(clock.seconds());
  }
  return {{"plain", quantile(plain, 0)}, {"ours", quantile(ours, 0)}, {"ratio", ratio}};
}

/// texture: the times of the sample textures' first mix and of a second.
QJsonObject measureTexture(Words /*words*/) {
  struct FirstPicture : Observer {
    void onIteration(const Progress& progress) override {
      if (seconds == 0 && !progress.iterate().empty()) seconds = clock.seconds();
    }
    Stopwatch clock;
    double seconds = 0;
  };
  Problem problem;
  for (const Input& input : makeSample("textures")) problem.inputs.push_back(input.measure);
  FirstPicture first;
  const auto solver = makeSolver("texture", problem);
  solver->solve({}, first);
  FirstPicture second;
  solver->solve(bilinearWeights(0.3, 0.6), second);
  return {{"prepare", first.seconds},
          {"preview", second.seconds},
          {"finished", second.clock.seconds()}};
}

/// drag SAMPLE COUNT ALGORITHM KEY=VALUE…: drags the weights of the real window in a circle for
/// four seconds, with a mouse that reports 125 times a second. A COUNT of 0 is the sample's own.
QJsonObject measureDrag(Words words) {
  ui::MainWindow window(ui::Settings::Ignored);
  window.show();
  Project project{.algorithm = words[2], .parameters = {{words[2], valuesOf(words.subspan(3))}}};
  const int count = std::stoi(words[1]);
  project.add(makeSample(words[0], {.values = count > 0 ? Values{{"count", count}} : Values()}));
  window.document().setProject(project);
  ui::LiveSolve& solve = window.findChild<ui::BarycenterView*>()->computation();
  if (!QTest::qWaitFor([&] { return !solve.barycenter().empty() && (count > 0 || window.idle()); },
                       120'000))
    return {};

  const Stopwatch clock;
  std::vector<double> gaps;
  std::vector<double> holds;
  double lastPicture = 0;
  double lastTick = 0;
  QTimer mouse;
  QObject::connect(&solve, &ui::LiveSolve::updated, &mouse, [&] {
    gaps.push_back(clock.seconds() - std::exchange(lastPicture, clock.seconds()));
  });
  auto& pad = *window.findChild<ui::WeightPad*>();
  mouse.callOnTimeout([&] {
    const double angle = 2 * clock.seconds();
    if (!pad.isVisible()) return window.document().setShare(0, 0.3 + 0.2 * std::sin(angle));
    const QPointF at =
        pad.positionOf(bilinearWeights(0.5 + 0.4 * std::cos(angle), 0.5 + 0.4 * std::sin(angle)));
    QMouseEvent move(QEvent::MouseMove, at, at, Qt::NoButton, Qt::LeftButton, {});
    QApplication::sendEvent(&pad, &move);
  });
  QTimer heartbeat;
  heartbeat.callOnTimeout(
      [&] { holds.push_back(clock.seconds() - std::exchange(lastTick, clock.seconds())); });
  mouse.setTimerType(Qt::PreciseTimer);
  mouse.start(8);
  heartbeat.start(2);
  QEventLoop loop;
  QTimer::singleShot(4000, &loop, &QEventLoop::quit);
  loop.exec();
  mouse.stop();

  // Stop is obeyed when the solver's thread is free, which a trivial job shows.
  solve.restart();
  QTest::qWait(5);
  const Stopwatch stopping;
  solve.stop();
  window.document().edit([](Project& edited) {
    edited = {.algorithm = "euclidean"};
    edited.add({{.measure = Image({1, 1}, 1)}});
  });
  while (!solve.result()) QApplication::processEvents();
  return {
      {"picture", quantile(gaps, 0.5)}, {"held", quantile(holds, 1)}, {"stop", stopping.seconds()}};
}

}  // namespace
}  // namespace barylab::bench

int main(int argc, char** argv) {
  using namespace barylab::bench;
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) qputenv("QT_QPA_PLATFORM", "offscreen");
  const QApplication application(argc, argv);
  const std::map<std::string, QJsonObject (*)(Words)> probes = {{"sample", writeSample},
                                                                {"kernel", measureKernel},
                                                                {"swapping", measureSwapping},
                                                                {"texture", measureTexture},
                                                                {"drag", measureDrag}};
  std::cout
      << QJsonDocument(probes.at(words.at(0))(Words(words).subspan(1))).toJson().toStdString();
  return 0;
}
