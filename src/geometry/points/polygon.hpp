#pragma once

#include <span>
#include <vector>

#include "geometry/plane.hpp"

namespace graze {

/// Points along a closed curve, as they were measured. Indices go round.
class Polygon {
 public:
  /// Drops the points that repeat the one before, or the first, exactly or to rounding.
  /// Throws InputError if fewer than three are left, or all lie on a line.
  explicit Polygon(std::span<const Vector> points);

  int size() const { return count_of(points_); }
  std::span<const Vector> points() const { return points_; }
  Vector operator[](int j) const { return points_[(j + size()) % size()]; }
  /// From point j to the next.
  Vector edge(int j) const { return (*this)[j + 1] - (*this)[j]; }
  double perimeter() const;

  /// The angle by which the polygon turns at a point, from 0 to pi.
  double turn(int j) const { return std::abs(std::arg(edge(j) * std::conj(edge(j - 1)))); }
  /// Whether it turns there by more than the samples of a smooth curve would, or far more sharply
  /// than on either side.
  bool has_corner_at(int j) const;

  /// With points at most `spacing` apart on every edge that joins two corners.
  Polygon with_straight_sides(double spacing) const;
  /// With every point moved outwards. That gives a width to parts that have none.
  Polygon widened(double distance) const;

 private:
  Polygon() = default;
  double curvature(int j) const { return 2 * turn(j) / (length(edge(j - 1)) + length(edge(j))); }

  std::vector<Vector> points_;
};

}  // namespace graze
