#pragma once

#include <memory>
#include <set>

#include "core/algorithms/exact/tuples.h"

class ClpSimplex;

namespace barylab {
class Run;
}

namespace barylab::exact {

/// The linear program over some of the tuples, with a row for each atom. CLP solves it, and stays
/// warm.
class Master {
 public:
  /// `start` has the inputs as its marginals. The inputs must outlive this.
  Master(const Marginals& inputs, const Coupling& start);
  ~Master();
  Master(const Master&) = delete;
  Master& operator=(const Master&) = delete;

  /// Adds those tuples that are new, and returns whether one of them would lower the objective.
  bool add(std::span<const Tuple> tuples);

  /// Throws Interrupted.
  void solve(const Run& run);

  /// Its marginals are right to CLP's tolerance.
  Coupling solution() const;
  PerAtom duals() const;

 private:
  void dropDearColumns();

  const Marginals& inputs_;
  std::vector<int> firstRows_;
  double massScale_;
  double costScale_;
  std::vector<Tuple> columns_;
  std::set<Tuple> known_;
  std::unique_ptr<ClpSimplex> simplex_;
  bool solved_ = false;
};

}  // namespace barylab::exact
