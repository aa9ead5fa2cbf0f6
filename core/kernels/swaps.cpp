#include "core/kernels/swaps.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <utility>

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/kernels/swaps.cpp"
#include <hwy/foreach_target.h>  // IWYU pragma: keep
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace barylab::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// A bit for each point of `first` whose ⟨x − x′, s − s′⟩ can be below −margin within the boxes of
/// `second`, by interval arithmetic.
HWY_INLINE std::uint64_t hopeful(const SwapBlock& first, const SwapBlock& second,
                                 std::ptrdiff_t dimension, double margin) {
  const hn::CappedTag<double, 8> d;
  std::uint64_t all = 0;
  for (int a = 0; a < kSwapBlock; a += static_cast<int>(hn::Lanes(d))) {
    auto least = hn::Zero(d);
    for (std::ptrdiff_t k = 0; k < dimension; ++k) {
      const auto x = hn::Load(d, first.points + k * kSwapBlock + a);
      const auto s = hn::Load(d, first.sums + k * kSwapBlock + a);
      const auto x0 = hn::Sub(x, hn::Set(d, second.pointRanges[k].low));
      const auto x1 = hn::Sub(x, hn::Set(d, second.pointRanges[k].high));
      const auto s0 = hn::Sub(s, hn::Set(d, second.sumRanges[k].low));
      const auto s1 = hn::Sub(s, hn::Set(d, second.sumRanges[k].high));
      least = hn::Add(least, hn::Min(hn::Min(hn::Mul(x0, s0), hn::Mul(x0, s1)),
                                     hn::Min(hn::Mul(x1, s0), hn::Mul(x1, s1))));
    }
    std::uint8_t bits[8] = {};
    hn::StoreMaskBits(d, hn::Lt(least, hn::Set(d, -margin)), bits);
    all |= std::uint64_t{bits[0]} << a;
  }
  return all & ((std::uint64_t{1} << first.count) - 1);
}

/// A kDimension of 0 leaves the dimension to run time.
template <int kDimension>
HWY_INLINE int swapLoop(const SwapBlock& first, const SwapBlock& second, std::ptrdiff_t given,
                        double margin) {
  const hn::CappedTag<double, kSwapBlock> d;
  const std::ptrdiff_t dimension = kDimension > 0 ? kDimension : given;
  const double* points = second.points;
  const double* sums = second.sums;
  int swaps = 0;
  for (std::uint64_t open = hopeful(first, second, dimension, margin); open != 0;
       open &= open - 1) {
    const int a = std::countr_zero(open);
    const auto gains = [&](int b) HWY_ATTR {
      auto total = hn::Zero(d);
      for (std::ptrdiff_t at = 0; at < dimension * kSwapBlock; at += kSwapBlock) {
        total =
            hn::MulAdd(hn::Sub(hn::Load(d, points + at + b), hn::Set(d, first.points[at + a])),
                       hn::Sub(hn::Load(d, sums + at + b), hn::Set(d, first.sums[at + a])), total);
      }
      return total;
    };
    auto least = gains(0);
    for (int b = static_cast<int>(hn::Lanes(d)); b < kSwapBlock;
         b += static_cast<int>(hn::Lanes(d)))
      least = hn::Min(least, gains(b));
    if (HWY_LIKELY(hn::AllFalse(d, hn::Lt(least, hn::Set(d, -margin))))) continue;

    least = hn::MinOfLanes(d, least);
    int partner = 0;
    for (int b = 0; b < kSwapBlock; b += static_cast<int>(hn::Lanes(d))) {
      const auto lane = hn::FindFirstTrue(d, hn::Le(gains(b), least));
      partner = lane >= 0 ? b + static_cast<int>(lane) : partner;
    }
    for (std::ptrdiff_t at = 0; at < dimension * kSwapBlock; at += kSwapBlock)
      std::swap(first.points[at + a], second.points[at + partner]);
    std::swap(first.labels[a], second.labels[partner]);
    ++swaps;
  }
  return swaps;
}

int swapBetweenLoop(const SwapBlock& first, const SwapBlock& second, int dimension, double margin) {
  if (dimension == 2) return swapLoop<2>(first, second, 2, margin);
  if (dimension == 3) return swapLoop<3>(first, second, 3, margin);
  return swapLoop<0>(first, second, dimension, margin);
}

}  // namespace barylab::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace barylab::kernels {

HWY_EXPORT(swapBetweenLoop);

int swapBetween(const SwapBlock& first, const SwapBlock& second, int dimension, double margin) {
  return HWY_DYNAMIC_DISPATCH(swapBetweenLoop)(first, second, dimension, margin);
}

}  // namespace barylab::kernels
#endif
