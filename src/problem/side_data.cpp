#include "problem/side_data.hpp"

#include <algorithm>

namespace graze {

bool has_data_by_side(const Boundary& boundary) {
  return boundary.given().data && !boundary.given().motion &&
         (boundary.has_sides || sharp_corners_of(boundary.shape.contour()) != nullptr);
}

Vector data_on_side(const Boundary& boundary, int side, double share) {
  if (!boundary.given().data) return 0;
  const Contour& contour = boundary.shape.contour();
  const SharpCurve& sharp = corners_of(contour)->sharp();
  const SidePath& path = sharp.side(side);
  // A formula may be singular at the corner itself, or tell the sides apart by a coordinate.
  const double margin = contour.rounding() / length(path.slope(share));
  share = std::clamp(share, margin, 1 - margin);
  const double place = std::clamp(sharp.wrap(side) + share, 0.0, sharp.size() * (1 - 4 * epsilon));
  return boundary.given().data({contour.disc.center + contour.turn * path(share),
                                outward_normal(contour.turn * path.slope(share)),
                                sharp.user_parameter(place), boundary.shape.centroid(),
                                sharp.user_number(side)});
}

/// A weighted mean of two sides' velocities would leak, and that of a traction and a wall at rest
/// would turn a uniform pressure into a flow. The terms across the sides undo both.
Vector blended_data(const Boundary& boundary, Equation equation, double t, double viscosity) {
  struct Sums {
    double weight = 0;
    Vector tangent;
    Vector data = {};
  };
  const Contour& contour = boundary.shape.contour();
  const Corners& corners = *corners_of(contour);
  Sums values;
  Sums stresses;
  double outflow = 0;
  Sums pulls;  // of the normal tractions
  for (const auto& [side, share, speed, weight] : corners.parts(t)) {
    const Vector data = data_on_side(boundary, side, share);
    const Vector slope = contour.turn * corners.sharp().side(side).slope(share);
    const Vector along = speed / length(slope) * slope;
    if (boundary.law->gives_stress(corners.sharp().user_number(side))) {
      const double pull = dot(data, outward_normal(slope));
      stresses = {0, stresses.tangent + along, stresses.data + speed * data};
      pulls = {pulls.weight + weight * pull, pulls.tangent + pull * along};
    } else {
      values = {values.weight + weight, values.tangent + along, values.data + weight * data};
      outflow += cross(data, along);
    }
  }
  if (is_flow(equation) && !boundary.traits().is_two_sided) {
    const Vector tangent = values.tangent + stresses.tangent;
    values.data -= (values.weight * outflow - cross(values.data, values.tangent)) /
                   std::conj(tangent) * Vector(0, 1);
    stresses.data -= turned(pulls.weight * values.tangent - values.weight * pulls.tangent);
  }
  return values.data + boundary.law->stress_factor(contour) / viscosity * stresses.data;
}

std::vector<double> jumps_at_corners(const Boundary& boundary) {
  constexpr double least_range = 1e-6;  // of the values; less may be their rounding
  const SharpCurve& sharp = corners_of(boundary.shape.contour())->sharp();
  std::vector<double> jumps(sharp.size());
  if (!has_data_by_side(boundary) || boundary.traits().is_two_sided) return jumps;
  const auto gives_value = [&](int side) {
    return !boundary.law->gives_stress(sharp.user_number(side));
  };
  Box values;
  for (int side = 0; side < sharp.size(); ++side) {
    if (!gives_value(side)) continue;
    for (const double share : {0.0, 0.3, 0.6, 1.0}) values.add(data_on_side(boundary, side, share));
    if (gives_value(side - 1))
      jumps[side] = length(data_on_side(boundary, side, 0) - data_on_side(boundary, side - 1, 1));
  }
  for (double& jump : jumps) {
    if (jump > 0) jump /= std::max(length(values.sides()), least_range * length(values.center()));
  }
  return jumps;
}

}  // namespace graze
