#pragma once

#include <set>

#include "core/algorithms/fixed/support.h"

class ClpSimplex;

namespace barylab::fixed {

/// The barycenter's linear program on COIN-OR CLP, with only some of the plans' entries:
///
///     minimise Σ λₘ ⟨cost, πₘ⟩  over p, π ≥ 0,  with  πₘᵀ1 = qₘ  and  πₘ1 = p.
class RestrictedProgram {
 public:
  /// An entry of a plan. Inputs are counted among those given to the constructor.
  struct Variable {
    int input;
    int point;
    int atom;

    auto operator<=>(const Variable&) const = default;
  };

  RestrictedProgram(const Support& support, std::vector<const Cloud*> inputs, Weights weights,
                    int power, double typicalCost);
  ~RestrictedProgram();

  /// Returns how many of them are new.
  int add(std::span<const Variable> variables);

  /// Starts from the last basis. The variables must allow a solution. Throws Interrupted.
  void solve(const Run& run);

  std::vector<double> barycenter() const;

  /// The multipliers of an input's two constraints, as potentials in units of cost.
  std::vector<double> supportPotential(int input) const;
  std::vector<double> atomPotential(int input) const;

 private:
  std::vector<double> multipliers(int input, int firstRow, int count) const;

  const Support& support_;
  std::vector<const Cloud*> inputs_;
  Weights weights_;
  int power_;
  double costScale_, massScale_;
  std::vector<int>
      firstRows_;  ///< By input: its rows for the support, and then those for its atoms.
  std::set<Variable> known_;
  std::unique_ptr<ClpSimplex> simplex_;
  bool solved_ = false;
};

}  // namespace barylab::fixed
