#pragma once

#include "core/algorithms/fixed/averaged_marginals.h"

namespace barylab::fixed {

/// The last digits of a barycenter's masses cost about this share of a usual move, even at an
/// optimum of zero.
inline constexpr double kMassRounding = 1e-14;

/// The best bounds that a run of averaged marginals has proven, and the barycenter that has the
/// upper one. Bounds cost more than iterations, so it chooses when to work them out.
class Certificate {
 public:
  Certificate(const Problem& problem, Weights weights, const AveragedMarginals::Settings& settings,
              double tolerance);

  /// Call it after every iteration. `last` asks for both bounds now. Throws Interrupted.
  void observe(AveragedMarginals& method, bool last, const Checkpoint& checkpoint);

  bool holds() const { return gap() && *gap() <= tolerance_; }

  /// (upper − lower) / lower. With unequal masses, most of the objective may be a penalty that no
  /// plan can avoid, and any plan would pass. So that part is left out of the divisor until the
  /// cost of transport has settled on its share of the lower bound.
  std::optional<double> gap() const;

  double lower() const { return lower_; }
  const std::optional<double>& upper() const { return upper_; }

  /// The masses that have the upper bound. Empty until there is one.
  const std::vector<double>& best() const { return best_; }

 private:
  void offer(double value, const std::vector<double>& masses);
  void begin(AveragedMarginals& method, const Checkpoint& checkpoint);
  void scoreExactly(const Support& support, const std::vector<double>& masses,
                    const Checkpoint& checkpoint);

  const Problem& problem_;
  Weights weights_;
  int power_;
  bool unbalanced_;
  bool massesEqual_ = true;
  bool transportAgreed_ = false;
  bool transportSettled_ = false;
  double tolerance_;
  double lower_ = 0;
  double floor_ = 0;
  double negligible_ = 0;
  std::optional<double> upper_;
  std::vector<double> best_;
  int iterations_ = 0;
  int nextScore_;
};

}  // namespace barylab::fixed
