#pragma once

#include <graze/shape.hpp>
#include <span>

namespace graze {

/// A curve that keeps the corners of measured points. Its sides pass within the root-mean-square
/// `distance` of the points between, or through them if that is 0. Points without a corner give a
/// smooth curve. Throws InputError as the functions of fitting.hpp do.
Shape curve_with_corners(std::span<const Vector> points, double distance);

}  // namespace graze
