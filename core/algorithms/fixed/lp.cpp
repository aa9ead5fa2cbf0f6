// The linear program itself, by column generation from the entries that averaged marginals finds.

#include "core/algorithms/fixed/certificate.h"
#include "core/algorithms/fixed/given_cost.h"
#include "core/algorithms/fixed/restricted_program.h"
#include "core/error.h"
#include "core/solve/run.h"

namespace barylab {
namespace {

using fixed::AveragedMarginals;
using Variables = std::vector<fixed::RestrictedProgram::Variable>;

class LinearProgram {
 public:
  LinearProgram(const Problem& problem, const Weights& weights, fixed::Support support, int power,
                Run& run)
      : problem_(problem),
        weights_(weights),
        active_(activeInputs(weights)),
        atoms_(fixed::atomsOf(problem)),
        power_(power),
        run_(run),
        method_(problem, std::move(support), {.power = power}),
        search_(method_.support().points(), power) {}

  /// Returns whether it came to its end, which is the optimum if that is proven().
  bool solve() {
    if (!approach()) return false;
    if (*upper_ <= lower_ * (1 + 1e-10)) return true;
    std::vector<const Cloud*> inputs;
    Weights weights;
    for (const int i : active_) inputs.push_back(&atoms_[i]), weights.push_back(weights_[i]);
    fixed::RestrictedProgram program(method_.support(), inputs, weights, power_, *upper_);
    program.add(firstVariables());
    while (true) {
      program.solve(run_);
      masses_ = program.barycenter();
      upper_ = scored().objective;
      const bool optimal = program.add(price(program)) == 0 || *upper_ <= lower_ * (1 + 1e-10);
      if (!report(false) || optimal) return optimal;
    }
  }

  /// CLP's tolerances are absolute, so its word is not enough.
  bool proven() const {
    return *upper_ <=
           lower_ * (1 + 1e-6) + fixed::kMassRounding * method_.support().usualCost(power_);
  }

  Measure barycenter() const {
    return masses_.empty() ? Measure() : method_.support().measureOf(masses_);
  }

 private:
  /// Runs averaged marginals to a small gap.
  bool approach() {
    const Checkpoint checkpoint = [&] { run_.checkpoint(); };
    fixed::Certificate certificate(problem_, weights_, {.power = power_}, 3e-4);
    method_.start(problem_, weights_, run_);
    for (int steps = 1; !certificate.holds() && steps <= 4000; ++steps) {
      method_.iterate(checkpoint);
      certificate.observe(method_, steps == 4000 || run_.iterations() + 1 == run_.iterationLimit(),
                          checkpoint);
      masses_ = certificate.upper() ? certificate.best() : method_.barycenter();
      lower_ = certificate.lower();
      upper_ = certificate.upper();
      if (!report(true)) return false;
    }
    return true;
  }

  bool report(bool coarse) {
    const auto gap = upper_ && lower_ > 0 ? std::optional(*upper_ / lower_ - 1) : std::nullopt;
    return run_.step({.coarse = coarse, .error = gap, .lowerBound = lower_, .upperBound = upper_},
                     [&] { return barycenter(); });
  }

  Score scored() const {
    return score(method_.support().cloudOf(masses_), problem_.inputs, weights_,
                 {.power = power_, .checkpoint = [&] { run_.checkpoint(); }});
  }

  /// The exact plans of the approximate barycenter, so that there is a solution, and each atom's
  /// cheapest points under the approximate multipliers.
  Variables firstVariables() {
    std::vector<int> pointOfAtom;
    for (int r = 0; r < std::ssize(masses_); ++r) {
      if (masses_[r] > 0) pointOfAtom.push_back(r);
    }
    const Score feasible = scored();
    Variables variables;
    std::vector<CTransform::Match> best(3);
    for (int m = 0; m < std::ssize(active_); ++m) {
      const int i = active_[m];
      for (const Move& move : feasible.transports[i].plan)
        variables.push_back({m, pointOfAtom[move.source], move.target});
      for (const Move& move : method_.plan(i)) variables.push_back({m, move.source, move.target});
      search_.setPotential(method_.potential(i));
      for (int s = 0; s < atoms_[i].size(); ++s) {
        for (const auto& match :
             std::span(best).first(search_.cheapest(atoms_[i].point(s), 1e300, best)))
          variables.push_back({m, match.atom, s});
      }
    }
    return variables;
  }

  /// The variables that would lower the objective. It also raises the lower bound.
  ///
  /// CLP leaves any multiplier on a point without mass, so each is first replaced by the largest
  /// that the atoms' allow. A point is then worth mass only if those sum to less than zero.
  Variables price(const fixed::RestrictedProgram& program) {
    const Cloud& points = method_.support().points();
    const double slack = 1e-9 * *upper_;
    std::vector<double> total(points.size());
    std::vector<std::vector<int>> partners(active_.size());
    double bound = 0;
    for (int m = 0; m < std::ssize(active_); ++m) {
      const Cloud& atoms = atoms_[active_[m]];
      const std::vector<double> potential = program.atomPotential(m);
      CTransform search(atoms, power_);
      search.setPotential(potential);
      for (int r = 0; r < points.size(); ++r) {
        const auto [value, atom] = search.cheapest(points.point(r));
        total[r] += weights_[active_[m]] * (value - 1e-14 * std::abs(value));
        partners[m].push_back(atom);
      }
      for (int s = 0; s < atoms.size(); ++s)
        bound += weights_[active_[m]] * atoms.masses[s] *
                 (potential[s] - 1e-14 * std::abs(potential[s]));
    }
    lower_ = std::max(lower_, bound + std::ranges::min(total) - 1e-3 * slack);
    Variables variables;
    for (int r = 0; r < points.size(); ++r) {
      for (int m = 0; m < std::ssize(active_) && total[r] < -slack; ++m)
        variables.push_back({m, r, partners[m][r]});
    }
    return variables;
  }

  const Problem& problem_;
  const Weights& weights_;
  std::vector<int> active_;
  std::vector<Cloud> atoms_;
  int power_;
  Run& run_;
  AveragedMarginals method_;
  CTransform search_;
  std::vector<double> masses_;
  double lower_ = 0;
  std::optional<double> upper_;
};

class LpSolver : public CopyableSolver<LpSolver> {
 public:
  LpSolver(Problem problem, Options options)
      : CopyableSolver(std::move(problem), std::move(options)) {}

 private:
  Result iterate(const Weights& weights, Run& run) override {
    fixed::Support support = fixed::Support::narrowed(problem(), weights, powerOf(options()));
    long long atoms = 0;
    const std::vector<int> active = activeInputs(weights);
    for (const int i : active) atoms += problem().inputs[i].atomCount();
    const long long constraints = atoms + std::ssize(active) * support.size();
    if (const int limit = options().get<int>("limit"); constraints > limit) {
      throw Unsuitable(
          "mam", "limit: this linear program has ", (atoms + 1) * support.size(), " variables and ",
          constraints, " constraints, and the limit is ", limit,
          " constraints. The algorithm 'mam' solves the same problem to a proven gap.");
    }
    fixed::noteNormalised(problem(), run);
    LinearProgram program(problem(), weights, std::move(support), powerOf(options()), run);
    bool ended = false;
    try {
      ended = program.solve();
    } catch (const Interrupted&) {  // NOLINT(bugprone-empty-catch): the last iterate stands
    }
    Result result = ended && !program.proven()
                        ? run.finishStalled(program.barycenter(),
                                            "The costs or masses span more than the simplex method "
                                            "resolves. The bounds still hold.")
                        : run.finish(program.barycenter(), ended, "use averaged marginals");
    result.boundIsForSupport = true;
    return result;
  }
};

}  // namespace

Algorithm lpAlgorithm() {
  return fixed::fixedSupportAlgorithm(
      {.id = "lp",
       .name = "Linear program",
       .description = "The ground truth for small problems: the simplex method, started from what "
                      "averaged marginals finds.",
       .reference = "Carlier, Oberman and Oudet 2015; solved by COIN-OR CLP",
       .parameters = {powerParameter(),
                      {.key = "limit",
                       .label = "Size limit",
                       .help = "A program with more constraints than this is refused, since its "
                               "time grows about as their square.",
                       .type = Parameter::Type::Integer,
                       .fallback = 30000,
                       .range = {1, 1e7},
                       .slider = Parameter::Range{1e3, 1e6},
                       .logarithmic = true,
                       .advanced = true},
                      iterationsParameter(10000)},
       .errorName = "Proven gap",
       .coarseName = "By averaged marginals",
       .make = construct<LpSolver>,
       .makeWithCost = fixed::makeDenseProgram});
}

}  // namespace barylab
