#pragma once

#include <optional>
#include <span>
#include <vector>

#include "geometry/arc_share.hpp"

namespace graze {

/// A curve that deforms: its points at equal steps of arc length, counter-clockwise and relative to
/// its centroid. It is their interpolant, without the mode N/2. The same serves for its rate of
/// change, and for an error of it.
using Ring = std::vector<Vector>;

/// The contour as a ring of so many points.
Ring ring_of(const Contour& contour, const ArcShare& shares, int count);
/// The same with as many as this error needs. Empty if that is beyond the limit.
std::optional<Ring> resolved_ring(const Contour& contour, const ArcShare& shares, double error);

Ring with_points(std::span<const Vector> ring, int count);
/// Slides the points back to equal arcs, from which the errors of steps have moved them a little.
Ring evened(std::span<const Vector> ring);
Vector point_at(std::span<const Vector> ring, double t);
/// As FourierSeries takes them.
std::vector<Vector> coefficients_of(std::span<const Vector> ring);

double area_within(std::span<const Vector> ring);

/// The size of its upper modes, which bounds what it lacks.
double tail_of(std::span<const Vector> ring);
/// The fewest points at which that would be below `error`; more than it has, if it is not.
int points_for(std::span<const Vector> ring, double error);

/// What a ring keeps. 0 stands for no constraint.
struct Invariants {
  double area = 0;
  double length = 0;
};

struct Restoration {
  Vector shift;            ///< of the centroid
  double area_change = 0;  ///< relative
  double length_change = 0;
};

/// Gives it those by the least smooth change, and centres it.
Restoration restore(const Invariants& wanted, Ring& ring);

}  // namespace graze
