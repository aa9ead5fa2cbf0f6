#include "tests/bench/peak.h"

#include "core/stopwatch.h"

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tests/bench/peak.cpp"
#include <hwy/foreach_target.h>  // IWYU pragma: keep
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace barylab::bench::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

double peakLoop() {
  constexpr int kRounds = 30'000'000;
  constexpr int kChains = 12;
  const hn::ScalableTag<float> d;
  volatile float opaque = 0.5F;
  const auto factor = hn::Set(d, opaque);
  hn::Vec<decltype(d)> chains[kChains];
  for (auto& chain : chains) chain = hn::Set(d, opaque);
  const Stopwatch clock;
  for (int round = 0; round < kRounds; ++round) {
#pragma GCC unroll 12
    for (auto& chain : chains) chain = hn::MulAdd(chain, factor, factor);
  }
  for (const auto& chain : chains) opaque = hn::GetLane(chain);
  return 1.0 * kRounds * kChains * static_cast<double>(hn::Lanes(d)) / clock.seconds();
}

}  // namespace barylab::bench::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace barylab::bench {

HWY_EXPORT(peakLoop);

double peakMultiplyAdds() {
  return HWY_DYNAMIC_DISPATCH(peakLoop)();
}

}  // namespace barylab::bench
#endif
