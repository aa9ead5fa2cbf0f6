#pragma once

#include "core/solvers/solver.h"

namespace barylab {

/// An algorithm with its parameters.
struct Contender {
  std::string algorithm;
  Values values;

  /// ID, or ID:KEY=VALUE,…
  std::string text() const;

  /// Reads what text() writes. Throws InputError.
  static Contender parse(std::string_view text);

  /// The algorithm's name, and the parameters that are set.
  std::string label() const;

  bool operator==(const Contender&) const = default;
};

/// The methods of Lindheim's table 1 that are here and suit the problem, at its ε, with `mam` and
/// `refined` in place of its exact solver.
std::vector<Contender> tableOne(const Problem& problem);

/// `base` at each of the values, which are text, of one parameter. Throws InputError.
std::vector<Contender> sweep(const Contender& base, const std::string& key,
                             std::span<const std::string> values);

struct Comparison {
  struct Entry {
    Contender contender;
    Result result;
    std::optional<double> objective;  ///< Exact.
    /// Seconds, and the exact objective of the iterate then.
    std::vector<std::pair<double, double>> trace;
    std::string refusal;  ///< Why it could not run.
  };

  std::vector<Entry> entries;
  int power = 2;                     ///< All are scored with the first one's p.
  std::optional<double> lowerBound;  ///< The best that is proven for all measures.

  /// How far an entry's objective is above that bound, as a share of it.
  std::optional<double> excess(const Entry& entry) const;
};

/// Runs each contender from nothing, one after another, and scores them off the clock. `shared`
/// gives the seed and the time limit. `show` gets the comparison whenever it has grown. Throws
/// Interrupted.
Comparison compare(const Problem& problem, const Weights& weights,
                   std::span<const Contender> contenders, const Options& shared, Observer& observer,
                   const std::function<void(const Comparison&)>& show = {});

}  // namespace barylab
