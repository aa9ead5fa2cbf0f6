#pragma once

#include "core/content/samples.h"
#include "core/random.h"

/// What the files that declare samples have in common.
namespace barylab::sampling {

Parameter whole(std::string key, std::string label, std::string help, int fallback, double low,
                double high, double sliderHigh);
Parameter sizeParameter(int fallback);
Parameter countParameter(int fallback, double high, double sliderHigh);

/// `count` inputs, each from its own random stream, so that a larger count keeps the first ones.
/// `make` may change the name, which then gets the input's number.
std::vector<Input> generate(const Options& options, const std::string& name,
                            const std::function<Measure(int, Random&, std::string&)>& make);

std::vector<Sample> imageSamples();
std::vector<Sample> cloudSamples();
std::vector<Sample> lineSamples();
std::vector<Sample> volumeSamples();
std::vector<Sample> pictureSamples();

}  // namespace barylab::sampling
