#include "core/kernels/scaling.h"

#include <array>
#include <cmath>
#include <numeric>

#include "core/measure/measure.h"
#include "core/parallel.h"

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/kernels/scaling.cpp"
#include <hwy/foreach_target.h>  // IWYU pragma: keep
#include "core/kernels/math-inl.h"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace barylab::kernels::HWY_NAMESPACE {

using Doubles = hn::CappedTag<double, kStrip>;
using Vector = hn::Vec<Doubles>;

/// Errors are sums of powers, which are capped here so that a wild iterate gives a finite one.
constexpr double kLargestLog = 100;

HWY_INLINE int lanes() {
  return static_cast<int>(hn::Lanes(Doubles()));
}

/// The part of a step that may be overshot: all of a short one, and at most 3 bits. A marginal
/// that is far too small would otherwise become exponentially too large.
HWY_INLINE Vector bounded(Vector step) {
  const Doubles d;
  return hn::Div(step, hn::MulAdd(hn::Abs(step), hn::Set(d, 1.0 / 3), hn::Set(d, 1.0)));
}

/// |2^a − 2^(a + step)| as 2^max × (1 − 2^−|step|), which keeps its precision for tiny steps.
HWY_INLINE Vector powerDistance(Vector a, Vector step) {
  const Doubles d;
  const Vector larger = hn::Min(hn::Add(a, hn::Max(step, hn::Zero(d))), hn::Set(d, kLargestLog));
  const Vector ratio = power<4>(d, hn::Neg(hn::Abs(step)));
  return hn::Mul(power<4>(d, larger), hn::Sub(hn::Set(d, 1.0), ratio));
}

double relaxPotentialLoop(const Field& logMass, const Field& blurred, double overshoot,
                          Field& potential) {
  const Doubles d;
  const double* masses = logMass.data();
  const double* targets = blurred.data();
  double* values = potential.data();
  Vector error = hn::Zero(d);
  for (int i = 0, size = potential.size(); i < size; i += lanes()) {
    const Vector target = hn::Load(d, targets + i);
    const Vector step = hn::Sub(target, hn::Load(d, values + i));
    error = hn::Add(error, powerDistance(hn::Load(d, masses + i), step));
    hn::Store(hn::MulAdd(bounded(step), hn::Set(d, overshoot), target), d, values + i);
  }
  return hn::GetLane(hn::SumOfLanes(d, error));
}

constexpr int kRun = 512;  ///< Values that relaxScalings takes through all inputs at a time.

void relaxScalingsLoop(std::span<const WeightedScaling> inputs, double overshoot, int start,
                       int count, double* mean, double* drift) {
  const Doubles d;
  std::fill_n(mean, count, 0);
  for (const WeightedScaling& input : inputs) {
    const double* blurred = input.blurred->data() + start;
    const Vector weight = hn::Set(d, input.weight);
    for (int i = 0; i < count; i += lanes()) {
      hn::Store(hn::MulAdd(weight, hn::Load(d, blurred + i), hn::Load(d, mean + i)), d, mean + i);
    }
  }
  alignas(64) std::array<double, kRun> newDrift{};
  for (const WeightedScaling& input : inputs) {
    const double* blurred = input.blurred->data() + start;
    double* scaling = input.scaling->data() + start;
    const Vector weight = hn::Set(d, input.weight);
    for (int i = 0; i < count; i += lanes()) {
      const Vector target = hn::Sub(hn::Load(d, mean + i), hn::Load(d, blurred + i));
      const Vector current = hn::Sub(hn::Load(d, scaling + i), hn::Load(d, drift + i));
      const Vector extra = hn::Mul(bounded(hn::Sub(target, current)), hn::Set(d, overshoot));
      hn::Store(hn::Add(target, extra), d, scaling + i);
      hn::Store(hn::MulAdd(weight, extra, hn::Load(d, &newDrift[i])), d, &newDrift[i]);
    }
  }
  std::copy_n(newDrift.begin(), count, drift);
}

double distanceOfProductsLoop(const Field& a, const Field& b, const Field& c) {
  const Doubles d;
  Vector error = hn::Zero(d);
  const Box box = a.box();
  for (int column = 0; column < box.width; column += lanes()) {
    const auto inside = hn::FirstN(d, box.width - column);
    for (int row = 0; row < box.height; ++row) {
      const int i = (column / kStrip * box.height + row) * kStrip + column % kStrip;
      const Vector first = hn::Load(d, b.data() + i);
      const Vector distance = powerDistance(hn::Add(hn::Load(d, a.data() + i), first),
                                            hn::Sub(hn::Load(d, c.data() + i), first));
      error = hn::Add(error, hn::IfThenElseZero(inside, distance));
    }
  }
  return hn::GetLane(hn::SumOfLanes(d, error));
}

void advanceLoop(const Field& target, const Field& current, double rate, double momentum,
                 Field& velocity, Field& position) {
  const Doubles d;
  const Vector one = hn::Set(d, 1.0);
  for (int i = 0, size = position.size(); i < size; i += lanes()) {
    const Vector gap = hn::Sub(hn::Load(d, target.data() + i), hn::Load(d, current.data() + i));
    const Vector carried = hn::Clamp(hn::Load(d, velocity.data() + i), hn::Neg(one), one);
    const Vector step = hn::MulAdd(gap, hn::Set(d, rate), hn::Mul(carried, hn::Set(d, momentum)));
    hn::Store(step, d, velocity.data() + i);
    hn::Store(hn::Add(hn::Load(d, position.data() + i), step), d, position.data() + i);
  }
}

void combineLoop(double x, const double* a, double y, const double* b, int count, double* out) {
  const Doubles d;
  for (int i = 0; i < count; i += lanes()) {
    const Vector second = hn::Mul(hn::Set(d, y), hn::Load(d, b + i));
    hn::Store(hn::MulAdd(hn::Set(d, x), hn::Load(d, a + i), second), d, out + i);
  }
}

/// out = 2^(in − shift), or 1 where that would be more.
void powersLoop(const double* in, double shift, int count, double* out) {
  const Doubles d;
  for (int i = 0; i < count; i += lanes()) {
    const Vector x = hn::Min(hn::Sub(hn::Load(d, in + i), hn::Set(d, shift)), hn::Zero(d));
    const auto visible = hn::Gt(x, hn::Set(d, -900.0));  // leaves room to normalise
    hn::Store(hn::IfThenElseZero(visible, power<12>(d, x)), d, out + i);
  }
}

/// values = log₂ values − shift, and kLogZero where a value is 0 or denormal.
void logarithmsLoop(double* values, double shift, int count) {
  const Doubles d;
  for (int i = 0; i < count; i += lanes()) {
    Vector mantissa = hn::Load(d, values + i);
    const auto positive = hn::Ge(mantissa, hn::Set(d, std::numeric_limits<double>::min()));
    Vector exponent = hn::Set(d, -shift);
    renormalise(d, mantissa, exponent);
    const Vector log = hn::Add(exponent, mantissaLog(d, mantissa));
    hn::Store(hn::IfThenElse(positive, log, hn::Set(d, kLogZero)), d, values + i);
  }
}

}  // namespace barylab::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace barylab::kernels {

HWY_EXPORT(relaxPotentialLoop);
HWY_EXPORT(relaxScalingsLoop);
HWY_EXPORT(distanceOfProductsLoop);
HWY_EXPORT(advanceLoop);
HWY_EXPORT(combineLoop);
HWY_EXPORT(powersLoop);
HWY_EXPORT(logarithmsLoop);

double relaxPotential(const Field& logMass, const Field& blurred, double overshoot,
                      Field& potential) {
  return HWY_DYNAMIC_DISPATCH(relaxPotentialLoop)(logMass, blurred, overshoot, potential);
}

void relaxScalings(std::span<const WeightedScaling> inputs, double overshoot, Field& mean,
                   Field& drift) {
  constexpr int kRun = HWY_NAMESPACE::kRun;
  const int size = mean.size();
  parallelForIf(size * inputs.size() > 8192, (size + kRun - 1) / kRun, [&](int run) {
    const int start = run * kRun;
    HWY_DYNAMIC_DISPATCH(relaxScalingsLoop)
    (inputs, overshoot, start, std::min(kRun, size - start), mean.data() + start,
     drift.data() + start);
  });
}

double distanceOfProducts(const Field& a, const Field& b, const Field& c) {
  return HWY_DYNAMIC_DISPATCH(distanceOfProductsLoop)(a, b, c);
}

void advance(const Field& target, const Field& current, double rate, double momentum,
             Field& velocity, Field& position) {
  HWY_DYNAMIC_DISPATCH(advanceLoop)(target, current, rate, momentum, velocity, position);
}

void combine(double x, const Field& a, double y, const Field& b, Field& out) {
  out.reshape(a.box());
  HWY_DYNAMIC_DISPATCH(combineLoop)(x, a.data(), y, b.data(), a.size(), out.data());
}

Field logarithms(const Image& image, Box box, double logTotal) {
  Field field(box);
  const int bottom = std::min(box.top + box.height, image.grid.height);
  const int right = std::min(box.left + box.width, image.grid.width);
  for (int row = std::max(box.top, 0); row < bottom; ++row) {
    for (int column = std::max(box.left, 0); column < right; ++column) {
      field(row - box.top, column - box.left) = image(row, column);
    }
  }
  HWY_DYNAMIC_DISPATCH(logarithmsLoop)(field.data(), logTotal, field.size());
  return field;
}

void add(double constant, Field& field) {
  for (double& value : std::span(field.data(), field.size())) value += constant;
}

namespace {

/// Calls visit(pointer, count) on runs that cover the field but not its padding.
template <class Visit>
void forEachRun(const Field& field, const Visit& visit) {
  const Box box = field.box();
  const int whole = box.width / kStrip * kStrip * box.height;
  visit(field.data(), whole);
  for (int i = whole; i < field.size(); i += kStrip) visit(field.data() + i, box.width % kStrip);
}

/// Sets powers = 2^(field − top) and returns top, the field's largest value.
double scaledPowers(const Field& field, Field& powers) {
  double top = kLogZero;
  forEachRun(field, [&](const double* run, int count) {
    top = std::reduce(run, run + count, top, [](double a, double b) { return std::max(a, b); });
  });
  powers.reshape(field.box());
  HWY_DYNAMIC_DISPATCH(powersLoop)(field.data(), top, field.size(), powers.data());
  return top;
}

}  // namespace

double logTotal(const Field& field) {
  Field powers;
  const double top = scaledPowers(field, powers);
  double total = 0;
  forEachRun(powers, [&](const double* run, int count) { total += std::reduce(run, run + count); });
  return top + std::log2(total);
}

Image normalisedPowers(const Field& field) {
  const Box box = field.box();
  Field powers;
  scaledPowers(field, powers);
  Image image({box.height, box.width});
  for (int row = 0; row < box.height; ++row) {
    for (int column = 0; column < box.width; ++column) image(row, column) = powers(row, column);
  }
  normalise(image.masses);
  return image;
}

}  // namespace barylab::kernels
#endif
