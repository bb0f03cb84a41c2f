#pragma once

#include <span>
#include <vector>

#include "geometry/plane.hpp"

namespace graze {

/// One side of a curve with corners: a Chebyshev series in a share that runs from 0 to 1.
class SidePath {
 public:
  explicit SidePath(std::vector<Vector> coefficients);
  static SidePath straight(Vector from, Vector to) {
    return SidePath({(from + to) / 2.0, (to - from) / 2.0});
  }

  Vector operator()(double share) const;
  /// By the share.
  Vector slope(double share) const;
  int degree() const { return count_of(coefficients_) - 1; }

  SidePath reversed() const;
  /// Under z -> factor (z - origin).
  SidePath mapped(Vector origin, double factor) const;

 private:
  std::vector<Vector> coefficients_;
  std::vector<Vector> slopes_;
};

/// A closed curve of smooth sides, counter-clockwise and about its own centre. Corner k starts
/// side k, and both numbers go round.
class SharpCurve {
 public:
  /// Takes sides in either direction, each of which starts where the last one ends. Throws
  /// InputError if the curve turns back on itself.
  SharpCurve(std::span<const SidePath> sides, Vector center, double rounding);

  int size() const { return count_of(sides_); }
  int wrap(int number) const { return (number % size() + size()) % size(); }
  const SidePath& side(int number) const { return sides_[wrap(number)]; }
  /// The user's number of a side, from 0. This is its own inverse.
  int user_number(int side) const { return is_reversed_ ? size() - 1 - wrap(side) : wrap(side); }
  /// The user's t, which gains 2 pi / size on each side, at a side's number plus a share of it.
  double user_parameter(double place) const;
  Vector position(double user_parameter) const;

  /// Inside the curve, between 0 and 2 pi.
  double angle(int corner) const {
    return pi - std::arg(side(corner).slope(0) / side(corner - 1).slope(1));
  }
  /// That or the one outside, whichever is less.
  double lesser_angle(int corner) const { return pi - std::abs(pi - angle(corner)); }
  /// The length of the shorter of its two sides, as their speeds there imply.
  double shorter_side(int corner) const {
    return std::min(length(side(corner).slope(0)), length(side(corner - 1).slope(1)));
  }

  bool has_curved_sides() const;
  double perimeter() const;
  Vector centroid() const { return centroid_; }
  /// The size at which the user wants the corners rounded; 0 for sharp ones.
  double rounding() const { return rounding_; }

  /// Scaled about the centre.
  SharpCurve scaled(double factor) const;

 private:
  std::vector<SidePath> sides_;
  bool is_reversed_ = false;
  Vector centroid_;
  double rounding_;
};

}  // namespace graze
