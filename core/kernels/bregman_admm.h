#pragma once

/// The two passes of Bregman ADMM over one column of a dense plan. Arrays start on a cache line,
/// and `length` is a multiple of kAdmmPadding.
namespace barylab::kernels {

inline constexpr int kAdmmPadding = 16;

struct AdmmColumn {
  float* first;         ///< The plan with the input's marginal.
  float* second;        ///< The plan with the barycenter's, but for the factor `rowScale`.
  float* multiplier;    ///< Λ / ρ
  const float* kernel;  ///< exp(−cost / ρ)
  int length;
};

struct AdmmResiduals {
  double primal = 0;  ///< |first − second|₁
  double dual = 0;    ///< How far `first` moves, in L1.
};

/// Ends one iteration and begins the next: scales `second` by rows, updates the multiplier, makes
/// `first` with the column sum `mass`, and makes the unscaled `second`, which it adds to `rowSums`.
AdmmResiduals admmStep(const AdmmColumn& column, const float* rowScale, float mass, float* rowSums);

}  // namespace barylab::kernels
