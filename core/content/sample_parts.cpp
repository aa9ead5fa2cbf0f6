#include "core/content/sample_parts.h"

#include "core/error.h"
#include "core/limits.h"
#include "core/parallel.h"

namespace barylab::sampling {

Parameter whole(std::string key, std::string label, std::string help, int fallback, double low,
                double high, double sliderHigh) {
  return {.key = std::move(key),
          .label = std::move(label),
          .help = std::move(help),
          .type = Parameter::Type::Integer,
          .fallback = fallback,
          .range = {low, high},
          .slider = Parameter::Range{low, sliderHigh},
          .logarithmic = low > 0 && sliderHigh > 20 * low};
}

Parameter sizeParameter(int fallback) {
  return whole("size", "Size", "Pixels on a side.", fallback, 16, limits::kCanvasSide, 512);
}

Parameter countParameter(int fallback, double high, double sliderHigh) {
  return whole("count", "Count", "The number of inputs.", fallback, 1, high, sliderHigh);
}

std::vector<Input> generate(const Options& options, const std::string& name,
                            const std::function<Measure(int, Random&, std::string&)>& make) {
  const int count = options.find<int>("count").value_or(1);
  const double side = options.find<int>("size").value_or(0);
  const double numbers = 1.0 * options.find<int>("points").value_or(0) *
                         (1 + options.find<int>("dimension").value_or(2));
  limits::requireMemory(8 * (side * side + numbers) * count, "This sample",
                        "Lower its count or size.");
  std::vector<Input> inputs(count);
  parallelFor(count, [&](int i) {
    Random random(options.seed * 1'000'003 + i);
    inputs[i].name = name;
    inputs[i].measure = make(i, random, inputs[i].name);
    if (count > 1) inputs[i].name += concat(" ", i + 1);
  });
  return inputs;
}

}  // namespace barylab::sampling
