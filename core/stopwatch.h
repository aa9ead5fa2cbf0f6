#pragma once

#include <chrono>
#include <string>

namespace barylab {

/// Wall-clock time since construction.
class Stopwatch {
 public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

/// Such as "12 ms" or "3.4 s".
std::string describeDuration(double seconds);

}  // namespace barylab
