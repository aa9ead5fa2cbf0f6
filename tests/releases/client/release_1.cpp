// Uses every name that release 1 called stable. The test packaging/install builds it against an
// installed copy. It may not be changed to suit a later release.
#include <barylab/barylab.h>

#include <cmath>
#include <iostream>

namespace {

using namespace barylab;

int failures = 0;

void expect(bool holds, const char* what) {
  if (!holds) std::cerr << "broken: " << what << "\n", ++failures;
}

bool near(double value, double wanted) {
  return std::abs(value - wanted) < 1e-6;
}

class StopsEarly : public Observer {
 public:
  void onIteration(const Progress& progress) override {
    const Record& record = progress.record;
    seen = record.iteration;
    expect(record.seconds >= 0 && record.error && !record.swaps &&
               progress.parameters.contains("epsilon"),
           "Record");
    expect(progress.iterate().image() != nullptr, "Progress::iterate");
  }
  void onPreview(const std::function<Measure()>& /*iterate*/) override {}
  void onPreparing(std::string_view /*what*/, int /*done*/, int /*total*/) override {}
  bool stopRequested() const override { return seen >= 2; }

  int seen = 0;
};

void useImages() {
  Image left(Grid{.height = 8, .width = 16});
  Image right = left;
  left(4, 2) = right(4, 10) = 2;
  const auto [height, width] = left.grid;
  expect(height == 8 && width == 16 && left.grid.size() == 128 && left.grid.side() == 16, "Grid");
  const Measure measure = left;
  expect(!measure.empty() && measure.cloud() == nullptr && measure.picture() == nullptr &&
             measure.totalMass() == 2 && measure.atomCount() == 1 && measure.dimension() == 2 &&
             measure.masses().size() == 128,
         "Measure");

  const Problem problem{.inputs = {left, right}};
  expect(problem.size() == 2 && problem.grid() == left.grid, "Problem");
  const Options options{.values = {{"epsilon", 0.01}, {"iterations", 500}},
                        .seed = 1,
                        .timeLimit = 60.0,
                        .colour = false};
  const auto solver = makeSolver(defaultAlgorithm(problem).id, problem, options);
  StopsEarly observer;
  // By name, because a default may converge before it is asked to stop.
  expect(makeSolver("debiased", problem, options)->clone()->solve(Weights{1, 3}, observer).status ==
             Status::Stopped,
         "Observer");
  const Result result = solver->solve();
  expect(nameOf(result.status) == "converged" && result.iterations == std::ssize(result.history) &&
             result.advice.empty(),
         "Result");
  expect(std::get<double>(result.parameters.at("epsilon")) == 0.01, "Result::parameters");
}

void useClouds() {
  const Cloud left{.dimension = 2, .coordinates = {0, 0, 0, 1}, .masses = {1, 1}};
  const Cloud right{.dimension = 2, .coordinates = {4, 0, 4, 1}, .masses = {1, 1}};
  const Transport transport = exactTransport(left, right, TransportOptions{.power = 1});
  expect(near(transport.cost, 4) && near(transport.lowerBound, 4) && transport.plan.size() == 2 &&
             transport.plan[1].source == 1 && near(transport.plan[1].mass, 0.5) &&
             near(transport.sourcePotential[0] + transport.targetPotential[0], 4),
         "Transport");

  const Problem problem{.inputs = {left, right}};
  const Weights weights{0.75, 0.25};
  const Result result = solve("pairwise", problem, weights);
  expect(near(*result.lowerBound, 3) && near(*result.upperBound, 3) && !result.boundIsForSupport &&
             !result.unbalanced,
         "bounds");
  const Score scored = score(result.barycenter, problem.inputs, weights, ScoreOptions{.power = 2});
  expect(near(scored.objective, 3) && scored.transports.size() == 2 &&
             near(scored.atoms.point(0)[0], 1),
         "Score");
  expect(solve(defaultAlgorithm(problem).id, problem, weights, {.values = {{"atoms", 2}}})
                 .barycenter.atomCount() == 2,
         "the default's parameters");
  expect(solve("mam", {.inputs = {left, right}, .support = left}).boundIsForSupport,
         "Problem::support");

  try {
    solve("pairwise", problem, {}, {.values = {{"budget", 0.0}}});
    expect(false, "Unsuitable");
  } catch (const Unsuitable& error) {
    const InputError& base = error;
    expect(error.alternative() == "reference" && *base.what() != 0, "Unsuitable::alternative");
  }
}

void listAlgorithms() {
  expect(algorithms().size() >= 17, "algorithms");
  const Algorithm& lp = findAlgorithm("lp");
  expect(!lp.name.empty() && !lp.family.empty() && !lp.description.empty() &&
             !lp.reference.empty() && !lp.drawsEllipses && lp.make,
         "Algorithm");
  expect(lp.accepts.images && lp.accepts.clouds && lp.accepts.support &&
             lp.accepts.cloudsNeedSupport && !lp.accepts.anySize,
         "Algorithm::accepts");
  expect(!findAlgorithm("ibp").accepts.clouds && findAlgorithm("texture").accepts.anySize,
         "other Algorithm::accepts");
  expect(lp.leadUpName == "By averaged marginals" && lp.errorName == "Proven gap",
         "Algorithm's names");
  const Parameter& power = lp.parameters.front();
  expect(power.key == "p" && power.type == Parameter::Type::Choice && power.fallback &&
             power.choices.size() >= 2 && !power.label.empty() && !power.help.empty() &&
             !power.constraint().empty() && power.parse("1"),
         "Parameter");
}

}  // namespace

int main() {
  useImages();
  useClouds();
  listAlgorithms();
  return failures;
}
