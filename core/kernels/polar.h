#pragma once

#include <span>
#include <vector>

namespace barylab::kernels {

/// Matrices here are square, and stored column by column. Both functions keep the digits of small
/// rows and columns beside large ones.

/// U Vᵀ of the singular value decomposition U Σ Vᵀ, over the singular values that are not zero. It
/// is the rotation nearest to the matrix.
std::vector<double> polarFactor(std::vector<double> matrix, int side);

/// An L with L Lᵀ = `matrix`, which is positive semi-definite.
std::vector<double> choleskyFactor(std::vector<double> matrix, int side);

}  // namespace barylab::kernels
