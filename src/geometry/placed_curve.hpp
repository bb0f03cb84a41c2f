#pragma once

#include <graze/quadrature.hpp>

#include "geometry/contour.hpp"

namespace graze {

/// The parts of the plane, numbered as the results number them.
namespace region {
inline constexpr int domain = 0;
inline constexpr int beyond_walls = -1;
constexpr int inside_body(int id) { return id + 1; }
}  // namespace region

/// In place of the number of a curve.
inline constexpr int no_curve = -1;

/// 1 where the domain lies outside the curve, and -1 where it lies inside.
constexpr double sign_of(Side side) { return side == Side::exterior ? 1 : -1; }

/// A curve as it stands in a scene.
struct PlacedCurve {
  static PlacedCurve two_sided_body(int id, const Contour& contour) {
    return {id, contour, region::inside_body(id), region::domain, true};
  }
  static PlacedCurve body(int id, const Contour& contour) {
    return {id, contour, region::inside_body(id), region::domain};
  }
  static PlacedCurve wall(int id, const Contour& contour) {
    return {id, contour, region::domain, region::beyond_walls};
  }

  /// The side that the domain is on: the outside of any body.
  Side side() const { return inside == region::domain ? Side::interior : Side::exterior; }

  int id = 0;  ///< its number in the problem, whatever its pose or rank
  Contour contour;
  int inside = 0;  ///< regions
  int outside = 0;
  bool is_two_sided = false;  ///< the field goes on inside it, and other bodies may lie there
};

}  // namespace graze
