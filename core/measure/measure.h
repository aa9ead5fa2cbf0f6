#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <variant>

#include "core/measure/cloud.h"
#include "core/measure/picture.h"

namespace barylab {

/// An image or a cloud that never changes. Copies are cheap, and threads may share them.
class Measure {
 public:
  /// An empty measure: neither an image nor a cloud.
  Measure() = default;
  Measure(Image image);  // NOLINT(google-explicit-constructor): an image is a measure
  Measure(Cloud cloud);  // NOLINT(google-explicit-constructor): and so is a cloud

  /// An image that also has a look, on the same grid.
  Measure(Image image, Picture picture);

  bool empty() const { return data_ == nullptr; }
  const Image* image() const { return std::get_if<Image>(data_.get()); }
  const Cloud* cloud() const { return std::get_if<Cloud>(data_.get()); }

  const Picture* picture() const { return picture_.get(); }

  /// An image's picture, or without one its masses in grey.
  Picture appearance() const { return picture_ != nullptr ? *picture_ : greyPicture(*image()); }

  int dimension() const { return cloud() != nullptr ? cloud()->dimension : 2; }
  std::span<const double> masses() const;
  double totalMass() const { return totalMass_; }

  /// The pixels or points that have mass, scaled to a total of 1, in their stored order.
  Cloud atoms() const;

  int atomCount() const;

  /// The same measure, whose indices in a plan are those of atoms().
  Measure compact() const { return image() != nullptr ? *this : atoms(); }

  /// For caches that must not keep the contents alive: it expires with the last copy.
  std::weak_ptr<const void> identity() const { return data_; }

  /// Identity, not equal contents: true of copies of one measure.
  bool operator==(const Measure& other) const { return data_ == other.data_; }

 private:
  std::shared_ptr<const std::variant<Image, Cloud>> data_;
  double totalMass_ = 0;
  std::shared_ptr<const Picture> picture_;
};

double sum(std::span<const double> values);

/// Scales `masses` to sum to 1, unless they are all zero.
void normalise(std::span<double> masses);

/// Throws an InputError that begins with `name` unless the measure is well formed, finite,
/// nowhere negative and not blank.
void validate(const Measure& measure, std::string_view name);

/// The centre of mass.
std::vector<double> mean(const Cloud& cloud);

/// The mean squared distance from the centre of mass.
double totalVariance(const Cloud& cloud);

/// The covariance matrix, row by row.
std::vector<double> covariance(const Cloud& cloud);

}  // namespace barylab
