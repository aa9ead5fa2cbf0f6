#include "tests/support/dense_barycenter.h"

#include <algorithm>
#include <cmath>

namespace barylab::test {

namespace {

#ifdef __SIZEOF_FLOAT128__
__extension__ using Wide = __float128;
#else
using Wide = long double;
#endif

Wide tupleCost(const std::vector<std::span<const double>>& tuple, const Weights& weights,
               const Cloud* support, int power) {
  Wide cost = 0;
  if (support == nullptr) {
    for (std::size_t i = 0; i < tuple.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j)
        cost += Wide{weights[i]} * weights[j] * squaredDistance(tuple[i], tuple[j]);
    }
    return cost;
  }
  for (int r = 0; r < support->size(); ++r) {
    Wide own = 0;
    for (std::size_t i = 0; i < tuple.size(); ++i)
      own += Wide{weights[i]} * std::pow(squaredDistance(support->point(r), tuple[i]), power / 2.0);
    if (r == 0 || own < cost) cost = own;
  }
  return cost;
}

/// Rows are constraints and last the costs. Columns are tuples and last the masses.
struct Tableau {
  std::vector<std::vector<Wide>> rows;
  std::vector<int> basis;

  void pivot(int row, int column) {
    const Wide scale = rows[row][column];
    for (Wide& value : rows[row]) value /= scale;
    for (int other = 0; other < std::ssize(rows); ++other) {
      const Wide factor = other == row ? 0 : rows[other][column];
      for (std::size_t k = 0; k < rows[row].size() && factor != 0; ++k)
        rows[other][k] -= factor * rows[row][k];
    }
    basis[row] = column;
  }

  /// By Bland's rule, which cannot cycle.
  void optimise(Wide noise) {
    const std::vector<Wide>& costs = rows.back();
    while (true) {
      const auto entering =
          std::find_if(costs.begin(), costs.end() - 1, [&](Wide cost) { return cost < -noise; });
      if (entering == costs.end() - 1) return;
      const int column = static_cast<int>(entering - costs.begin());
      const auto key = [&](int row) {
        return std::pair(rows[row].back() / rows[row][column], basis[row]);
      };
      int leaving = -1;
      for (int row = 0; row < std::ssize(basis); ++row) {
        if (rows[row][column] > 1e-12 && (leaving < 0 || key(row) < key(leaving))) leaving = row;
      }
      pivot(leaving, column);
    }
  }
};

}  // namespace

double denseOptimum(const std::vector<Cloud>& inputs, const Weights& weights, const Cloud* support,
                    int power) {
  int tuples = 1;
  for (const Cloud& input : inputs) tuples *= input.size();
  Tableau tableau;
  std::vector<Wide> costs(tuples + 1);
  std::vector<std::vector<std::span<const double>>> members(tuples);
  int stride = 1;
  for (const Cloud& input : inputs) {
    Wide total = 0;
    for (const double mass : input.masses) total += mass;
    for (int atom = 0; atom < input.size(); ++atom) {
      std::vector<Wide>& row = tableau.rows.emplace_back(tuples + 1);
      for (int t = 0; t < tuples; ++t) {
        if (t / stride % input.size() != atom) continue;
        row[t] = 1;
        members[t].push_back(input.point(atom));
      }
      row.back() = input.masses[atom] / total;
    }
    stride *= input.size();
  }
  for (int t = 0; t < tuples; ++t) costs[t] = tupleCost(members[t], weights, support, power);

  // Every row starts on an artificial variable that is dearer than any way to avoid it.
  const Wide dear = 1e4 * *std::max_element(costs.begin(), costs.end()) + 1e-300;
  std::vector<Wide> reduced = costs;
  for (const std::vector<Wide>& row : tableau.rows) {
    for (int t = 0; t <= tuples; ++t) reduced[t] -= dear * row[t];
    tableau.basis.push_back(tuples + static_cast<int>(tableau.basis.size()));
  }
  tableau.rows.push_back(reduced);
  tableau.optimise(1e-30 * dear);
  Wide optimum = 0;
  for (std::size_t row = 0; row < tableau.basis.size(); ++row)
    optimum +=
        tableau.basis[row] < tuples ? costs[tableau.basis[row]] * tableau.rows[row].back() : 0;
  return static_cast<double>(optimum);
}

}  // namespace barylab::test
