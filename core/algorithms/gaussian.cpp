// The barycenter of the Gaussians that have the inputs' means and covariances.

#include <Eigen/Core>

#include <numbers>

#include "core/algorithms/algorithm.h"
#include "core/kernels/symmetric_eigen.h"
#include "core/limits.h"
#include "core/random.h"
#include "core/solve/run.h"

namespace barylab {
namespace {

using Matrix = Eigen::MatrixXd;

/// Each form of product in an expression would be compiled anew, at some seconds each.
Matrix product(const Matrix& left, const Matrix& right) {
  return left * right;
}

/// A positive semi-definite matrix to a power. Eigenvalues at the level of rounding count as zero,
/// and stay zero under a negative power.
Matrix matrixPower(const Matrix& matrix, double exponent) {
  const int side = static_cast<int>(matrix.rows());
  const auto [values, vectors] =
      kernels::symmetricEigen({matrix.data(), matrix.data() + matrix.size()}, side);
  const double floor = std::max(1e-15 * values.back(), 0.0);
  const Matrix axes = Matrix::Map(vectors.data(), side, side);
  Matrix scaled = axes;
  for (int k = 0; k < side; ++k)
    scaled.col(k) *= values[k] > floor ? std::pow(values[k], exponent) : 0;
  return product(scaled, axes.transpose());
}

/// Columns with a mean of exactly 0 and a covariance of exactly I: in the plane a sunflower spiral.
Matrix standardPoints(int dimension, int count, std::uint64_t seed) {
  Random random(seed);
  Matrix points = Matrix::NullaryExpr(dimension, count, [&] { return random.normal(); });
  for (int j = 0; j < count && dimension == 2; ++j) {
    const double radius = std::sqrt(-2 * std::log((j + 0.5) / count));
    const double turn = 2 * std::numbers::pi * j / std::numbers::phi;
    points.col(j) << radius * std::cos(turn), radius * std::sin(turn);
  }
  const Eigen::VectorXd centre = points.rowwise().mean();
  points.colwise() -= centre;
  return product(matrixPower(product(points, points.transpose()) / count, -0.5), points);
}

class GaussianSolver : public CopyableSolver<GaussianSolver> {
 public:
  GaussianSolver(Problem problem, Options options)
      : CopyableSolver(std::move(problem), std::move(options)) {
    centres_.dimension = this->problem().inputs[0].dimension();
    const double dimension = centres_.dimension;
    const int count =
        std::max(this->options().find<int>("atoms").value_or(2000), centres_.dimension + 1);
    limits::requireMemory(8 * dimension * (dimension * (this->problem().size() + 8) + 5.0 * count),
                          "The Gaussian barycenter", "Use fewer atoms, inputs or coordinates.");
    for (const Measure& input : this->problem().inputs) {
      const Cloud atoms = input.atoms();
      centres_.add(mean(atoms), 1);
      covariances_.emplace_back(
          Matrix::Map(covariance(atoms).data(), atoms.dimension, atoms.dimension));
    }
    standard_ = standardPoints(centres_.dimension, count, this->options().seed);
  }

 private:
  /// Equation 3.1 of Puccetti et al.: K ← (Σ λᵢ (K Σᵢ K)^½)^½, where K² is the covariance. It takes
  /// no inverse, so singular covariances are safe.
  Result iterate(const Weights& weights, Run& run) override {
    run.chose("atoms", static_cast<int>(standard_.cols()));
    centres_.masses = weights;
    const std::vector<int> active = activeInputs(weights);
    Matrix current = Matrix::Zero(centres_.dimension, centres_.dimension);
    for (const int i : active) current += weights[i] * covariances_[i];
    const double spread = current.trace();
    const double unit = spread > 0 ? spread : 1;
    current /= unit;

    const auto points = [&] {
      const Matrix placed =
          product(std::sqrt(unit) * matrixPower(current, 0.5), standard_).colwise() +
          Eigen::VectorXd::Map(mean(centres_).data(), centres_.dimension);
      return Measure(
          Cloud{centres_.dimension,
                {placed.data(), placed.data() + placed.size()},
                std::vector<double>(placed.cols(), 1.0 / static_cast<double>(placed.cols()))});
    };
    bool converged = false;
    for (bool more = true; more && !converged;) {
      const Matrix root = matrixPower(current, 0.5);
      Matrix next = Matrix::Zero(root.rows(), root.cols());
      for (const int i : active)
        next += weights[i] * matrixPower(product(product(root, covariances_[i] / unit), root), 0.5);
      const double objective =
          totalVariance(centres_) + spread + unit * (current.trace() - 2 * next.trace());
      const double error = (next - current).norm();
      current = next;
      converged = error <= options().get<double>("tolerance");
      more = run.step({.error = error, .objective = std::max(objective, 0.0)}, points);
    }
    return run.finish(points(), converged, "raise the tolerance");
  }

  Cloud centres_;
  std::vector<Matrix> covariances_;
  Matrix standard_;
};

}  // namespace

Algorithm gaussianAlgorithm() {
  return {
      .id = "gaussian",
      .name = "Gaussian",
      .family = "Point clouds",
      .description =
          "Takes each input as the Gaussian with its mean and covariance. Their barycenter is a "
          "Gaussian too.",
      .reference = "Agueh and Carlier 2011; Puccetti, Rüschendorf and Vanduffel 2020, equation 3.1",
      .kinds = {MeasureKind::Image, MeasureKind::Cloud},
      .parameters = {atomsParameter(
                         "Points that show the result. They have exactly its mean and covariance."),
                     toleranceParameter(1e-7,
                                        "The run has converged when a step changes the covariance "
                                        "by less than this share of the inputs' variance."),
                     iterationsParameter(10000)},
      .errorName = "Change",
      .drawsEllipses = true,
      .make = construct<GaussianSolver>};
}

}  // namespace barylab
