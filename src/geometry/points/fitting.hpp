#pragma once

#include <graze/shape.hpp>
#include <span>

namespace graze {

// Shapes from measured points along a closed curve, in either direction and at any spacing. Points
// may repeat. Both functions throw InputError, with the place, if there is no such simple curve.

/// A smooth curve through the points. Corners are refused.
Shape curve_through(std::span<const Vector> points);

/// Nearly the smoothest curve whose root-mean-square distance from the points is at most
/// `distance`. Two corners in a row are joined by a straight side.
Shape curve_near(std::span<const Vector> points, double distance);

}  // namespace graze
