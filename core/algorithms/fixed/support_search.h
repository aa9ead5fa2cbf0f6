#pragma once

#include <memory>
#include <mutex>

#include "core/algorithms/fixed/support.h"
#include "core/transport/c_transform.h"

namespace barylab::fixed {

/// For a potential h on a support, finds the points y where |x − y|ᵖ − h(y) is low, for atoms x of
/// an input. One thread uses it at a time.
class SupportSearch {
 public:
  virtual ~SupportSearch() = default;

  virtual void setPotential(std::span<const double> potential) = 0;
  virtual double least(std::span<const double> x) = 0;

  /// Appends the points whose value is below `ceiling`.
  virtual void allBelow(std::span<const double> x, double ceiling,
                        std::vector<CTransform::Match>& found) = 0;
};

/// Lends out searches of one support, so that each thread of a loop has its own.
class SupportSearches {
 public:
  SupportSearches(std::shared_ptr<const Support> support, int power)
      : support_(std::move(support)), power_(power) {}

  /// The search goes back when the pointer is dropped.
  std::shared_ptr<SupportSearch> borrow(std::span<const double> potential);

 private:
  std::shared_ptr<const Support> support_;
  int power_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<SupportSearch>> idle_;
};

}  // namespace barylab::fixed
