#include "core/workflows/compute/comparison.h"

#include "core/algorithms/exact/exact_barycenter.h"
#include "core/algorithms/registry.h"
#include "core/error.h"
#include "core/solve/run.h"
#include "core/workflows/compute/assessor.h"

namespace barylab {
namespace {

/// Keeps iterates at ever longer intervals. Their cost is not on the solver's clock.
class Tracer : public Observer {
 public:
  explicit Tracer(const Observer& outer) : outer_(outer) {}

  void onIteration(const Progress& progress) override {
    if (!iterates.empty() && progress.record.seconds < 1.7 * iterates.back().first) return;
    iterates.emplace_back(progress.record.seconds, progress.iterate());
  }
  bool stopRequested() const override { return outer_.stopRequested(); }

  std::vector<std::pair<double, Measure>> iterates;

 private:
  const Observer& outer_;
};

/// Scoring the iterates on the way is worth about this long for each contender.
constexpr double kTraceSeconds = 3;

/// Gives the entries of one power the best bounds that any of them has proven. Where they have
/// none, it works some out.
void shareBounds(Comparison& comparison, int power, const Problem& problem, const Weights& weights,
                 Observer& observer) {
  std::vector<Comparison::Entry*> entries;
  for (Comparison::Entry& entry : comparison.entries) {
    if (entry.power == power && entry.objective) entries.push_back(&entry);
  }
  if (entries.empty()) return;
  const auto confined = [&](const Comparison::Entry& entry) {
    return !entry.result.barycenter.is(MeasureKind::Cloud) || !problem.support.empty();
  };
  std::optional<double> overAll, onSupport, bestOnSupport;
  bool fromAllPairs = false;
  for (const Comparison::Entry* entry : entries) {
    if (entry->result.unbalanced) continue;
    std::optional<double>& bound = entry->result.boundIsForSupport ? onSupport : overAll;
    bound = std::max(bound, entry->result.lowerBound);
    fromAllPairs =
        fromAllPairs || (entry->contender.algorithm == "pairwise" && entry->result.lowerBound);
    if (confined(*entry))
      bestOnSupport = std::min(bestOnSupport.value_or(*entry->objective), *entry->objective);
  }
  Assessor assessor(problem, power);
  if (!fromAllPairs) overAll = std::max(overAll, assessor.lowerBound(weights, 60, observer));
  if (bestOnSupport && !onSupport && problem.kind() != MeasureKind::Volume)
    onSupport = assessor.supportLowerBound(weights, *bestOnSupport, 2, observer);
  const double best = *std::ranges::min(entries, {}, &Comparison::Entry::objective)->objective;
  for (Comparison::Entry* entry : entries) {
    entry->lowerBound = overAll;
    if (overAll > 0 && best <= *overAll * (1 + 2e-6))
      entry->ratioToOptimum = *entry->objective / best;
    if (confined(*entry)) entry->supportBound = std::max(onSupport, overAll);
  }
  if (power == comparison.power) comparison.lowerBound = overAll;
}

}  // namespace

std::string Contender::text() const {
  return concat(algorithm, values.empty() ? "" : ":", joined(values));
}

Contender Contender::parse(std::string_view text) {
  const auto colon = text.find(':');
  const Algorithm& algorithm = findAlgorithm(text.substr(0, colon));
  if (algorithm.purpose == Purpose::Textures)
    throw InputError("algorithm: ", algorithm.id, " makes no barycenter that can be scored");
  Contender contender{algorithm.id};
  if (colon != std::string_view::npos)
    assign(contender.values, split(text.substr(colon + 1), ','), algorithm.parameters,
           algorithm.id);
  return contender;
}

std::string Contender::label() const {
  std::string text = findAlgorithm(algorithm).name;
  for (const auto& [key, value] : values) {
    text += key == "plans" ? concat(", ", toString(value))
                           : concat(", ", key == "epsilon" ? "ε" : key, "=", toString(value));
  }
  return text;
}

std::vector<Contender> defaultContenders(const Problem& problem) {
  if (problem.kind() == MeasureKind::Histogram || problem.kind() == MeasureKind::Volume)
    return quickContenders(problem);
  const Values blur = problem.kind() == MeasureKind::Image ? Values{{"epsilon", 0.002}} : Values();
  Values full = blur;
  full["plans"] = "sinkhorn";
  std::vector<Contender> all{
      {"reference"},       {"pairwise"},  {"pairwise", full}, {"debiased", blur},
      {"reference", full}, {"ibp", blur}, {"refined"},        {"mam"}};
  if (!problem.inputs.empty() &&
      exact::estimatedSeconds(problem, normalisedWeights({}, problem.size())) < 20)
    all.push_back({"exact"});
  return suitedTo(problem, all);
}

std::vector<Contender> quickContenders(const Problem& problem) {
  if (!problem.support.empty()) return {{"mam"}, {"badmm"}, {"subgradient"}};
  switch (problem.kind()) {
    case MeasureKind::Image:
      return {{"euclidean"}, {"ibp"}, {"debiased"}, {"reference"}};
    case MeasureKind::Histogram:
      return suitedTo(problem, {{"quantile"}, {"ibp"}, {"mam"}});
    case MeasureKind::Volume:
      return {{"ibp"}, {"sharpened"}, {"debiased"}};
    case MeasureKind::Cloud:
      break;
  }
  return {{"gaussian"}, {"sliced"}, {"isa"}, {"reference"}};
}

std::vector<Contender> suitedTo(const Problem& problem, std::vector<Contender> contenders) {
  std::erase_if(contenders, [&](const Contender& contender) {
    return !whyUnsuited(findAlgorithm(contender.algorithm), problem).empty();
  });
  return contenders;
}

std::vector<Contender> sweep(const Contender& base, const std::string& key,
                             std::span<const std::string> values) {
  std::vector<Contender> all(values.size(), base);
  for (std::size_t k = 0; k < values.size(); ++k) {
    assign(all[k].values, std::array{key + "=" + values[k]},
           findAlgorithm(base.algorithm).parameters, base.algorithm);
  }
  return all;
}

std::optional<double> Comparison::Entry::excess(std::optional<double> bound) const {
  if (!objective || !(bound > 0)) return std::nullopt;
  return std::max(0.0, *objective / *bound - 1);
}

Comparison compare(const PreparedTask& task, std::span<const Contender> contenders,
                   Observer& observer, const std::function<void(const Comparison&)>& show) {
  const Problem& problem = task.problem();
  const Options& shared = task.task().options;
  validate(problem);
  if (contenders.empty()) throw InputError("algorithm: there are none to compare");
  const Weights lambda = normalisedWeights(task.task().weights, problem.size());
  const Run run({}, observer);
  const int count = static_cast<int>(contenders.size());
  Comparison comparison{.power = powerOf({.values = contenders[0].values})};
  if (shared.colour && problem.kind() == MeasureKind::Image)
    comparison.notes.emplace_back("Compare scores masses, so it does not mix in colour.");
  task.addNotes(comparison.notes);
  const auto scoreOf = [&](const Measure& candidate, int power) {
    return scoreIn(problem, candidate, lambda,
                   {.power = power, .checkpoint = [&] { run.checkpoint(); }});
  };
  const auto publish = [&] {
    if (show) show(comparison);
  };

  // All run before any is scored, so that the pictures come first.
  std::vector<std::vector<std::pair<double, Measure>>> iterates;
  for (const Contender& contender : contenders) {
    run.preparing("Solving", static_cast<int>(iterates.size()), count);
    Comparison::Entry& entry = comparison.entries.emplace_back(
        Comparison::Entry{.contender = contender, .power = powerOf({.values = contender.values})});
    Tracer tracer(observer);
    try {
      const Stopwatch clock;
      const auto solver = makeSolver(contender.algorithm, problem,
                                     {contender.values, shared.seed, shared.timeLimit});
      const double setUp = clock.seconds();
      entry.result = solver->solve(lambda, tracer);
      entry.result.seconds += setUp;
      if (entry.result.barycenter.empty()) entry.refusal = "The time limit came before any result.";
    } catch (const InputError& error) {
      entry.refusal = error.what();
    }
    run.checkpoint();
    iterates.push_back(std::move(tracer.iterates));
    publish();
  }

  for (int k = 0; k < count; ++k) {
    run.preparing("Scoring", k, count);
    Comparison::Entry& entry = comparison.entries[k];
    if (!entry.refusal.empty()) continue;
    const Score scored = scoreOf(entry.result.barycenter, entry.power);
    if (!scored.exact())
      comparison.notes.push_back(concat(entry.contender.label(), ": ", kInexactNote));
    entry.objective = scored.objective;
    entry.trace = {{entry.result.seconds, *entry.objective}};
    publish();
  }
  for (const int power : {2, 1}) shareBounds(comparison, power, problem, lambda, observer);
  publish();
  for (int k = 0; k < count; ++k) {
    run.preparing("Scoring the iterates", k, count);
    Comparison::Entry& entry = comparison.entries[k];
    const Stopwatch clock;
    for (auto iterate = iterates[k].rbegin();
         iterate != iterates[k].rend() && entry.objective && clock.seconds() < kTraceSeconds;
         ++iterate) {
      if (iterate->first < 0.9 * entry.trace.front().first)
        entry.trace.emplace(entry.trace.begin(), iterate->first,
                            scoreOf(iterate->second, entry.power).objective);
    }
    publish();
  }
  return comparison;
}

}  // namespace barylab
