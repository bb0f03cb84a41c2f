#pragma once

#include <functional>
#include <graze/types.hpp>
#include <memory>
#include <span>
#include <vector>

namespace graze {

struct Contour;

/// A closed curve, parametrised by t in [0, 2 pi) in either direction. Cheap to copy. The functions
/// below make one, and throw InputError if it is open or meets itself, or if a `curve` has a
/// corner.
class Shape {
 public:
  explicit Shape(std::shared_ptr<const Contour> contour) : contour_(std::move(contour)) {}

  Vector position(double t) const;
  Vector centroid() const;
  double area() const;

  /// The library's own representation, which is not part of the public interface.
  const Contour& contour() const { return *contour_; }

 private:
  std::shared_ptr<const Contour> contour_;
};

/// t is the polar angle.
Shape circle(Vector center, double radius);

/// (a cos t, b sin t) with {a, b} = semi_axes, turned by `angle` radians and moved to `center`.
Shape ellipse(Vector center, Vector semi_axes, double angle = 0);

/// The curve t -> position(t). The function is sampled until resolved to rounding, and not kept.
Shape curve(const std::function<Vector(double)>& position);

/// The trigonometric interpolant of points at t = 2 pi j / N. The first point is not repeated.
Shape curve(std::span<const Vector> samples);

/// A wall of a channel, which is not closed: position(t + 2 pi) is one period further along x. It
/// has no area, and its centroid is at its mean height.
Shape periodic_curve(double period, const std::function<Vector(double)>& position);

/// Side k runs from vertex k to the next, and t gains the same on each. Results are those of the
/// sharp shape, unless `rounding` asks for corners that are rounded at that size.
Shape polygon(const std::vector<Vector>& vertices, double rounding = 0);

/// `size` is {width, height}. Before it is turned, its sides are the bottom, right, top and left.
Shape rectangle(Vector center, Vector size, double angle = 0, double rounding = 0);

}  // namespace graze
