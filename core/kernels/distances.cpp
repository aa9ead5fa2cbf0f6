#include "core/kernels/distances.h"

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/kernels/distances.cpp"
#include <hwy/foreach_target.h>  // IWYU pragma: keep
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace barylab::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

double blockCostsLoop(std::span<const double> point, const double* block, const double* offsets,
                      int power, double* out) {
  const hn::CappedTag<double, kBlock / 4> d;
  const std::size_t lanes = hn::Lanes(d);
  auto least = hn::Set(d, hwy::HighestValue<double>());
  for (std::size_t j = 0; j < kBlock; j += 4 * lanes) {
    auto s0 = hn::Zero(d), s1 = s0, s2 = s0, s3 = s0;
    const double* axis = block + j;
    for (const double coordinate : point) {
      const auto add = [&](auto& sum, std::size_t part) HWY_ATTR {
        const auto gap = hn::Sub(hn::Load(d, axis + part * lanes), hn::Set(d, coordinate));
        sum = hn::MulAdd(gap, gap, sum);
      };
      add(s0, 0), add(s1, 1), add(s2, 2), add(s3, 3);
      axis += kBlock;
    }
    const auto finish = [&](auto sum, std::size_t part) HWY_ATTR {
      const auto cost =
          hn::Sub(power == 1 ? hn::Sqrt(sum) : sum, hn::Load(d, offsets + j + part * lanes));
      hn::Store(cost, d, out + j + part * lanes);
      least = hn::Min(least, cost);
    };
    finish(s0, 0), finish(s1, 1), finish(s2, 2), finish(s3, 3);
  }
  return hn::GetLane(hn::MinOfLanes(d, least));
}

}  // namespace barylab::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace barylab::kernels {

HWY_EXPORT(blockCostsLoop);

double blockCosts(std::span<const double> point, const double* block, const double* offsets,
                  int power, double* out) {
  return HWY_DYNAMIC_DISPATCH(blockCostsLoop)(point, block, offsets, power, out);
}

}  // namespace barylab::kernels
#endif
