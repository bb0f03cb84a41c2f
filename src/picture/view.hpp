#pragma once

#include "geometry/disc_tree.hpp"

namespace graze::picture {

/// A box of the plane, and the pixels that show it. They count from its top left.
class View {
 public:
  static constexpr Vector slide{1500, 1000};

  /// As large as fits so many pixels. A box that is nearly a line is widened.
  explicit View(const Box& box, Vector most_pixels = slide) {
    constexpr double most_aspect = 20;
    const double least_side = std::max(box.sides().real(), box.sides().imag()) / most_aspect;
    const Vector sides(std::max(box.sides().real(), least_side),
                       std::max(box.sides().imag(), least_side));
    scale_ = std::min(most_pixels.real() / sides.real(), most_pixels.imag() / sides.imag());
    size_ = {2 * std::round(scale_ * sides.real() / 2), 2 * std::round(scale_ * sides.imag() / 2)};
    center_ = box.center();
  }

  /// An even number of pixels each way.
  Vector size() const { return size_; }
  /// Pixels a unit of length.
  double scale() const { return scale_; }
  Vector pixel(Vector point) const { return 0.5 * size_ + scale_ * std::conj(point - center_); }
  Vector point(Vector pixel) const { return center_ + std::conj(pixel - 0.5 * size_) / scale_; }

 private:
  Vector center_;
  Vector size_;
  double scale_;
};

}  // namespace graze::picture
