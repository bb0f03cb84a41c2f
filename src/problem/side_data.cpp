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

Vector blended_data(const Boundary& boundary, Equation equation, double t, double viscosity) {
  const Contour& contour = boundary.shape.contour();
  const Corners& corners = *corners_of(contour);
  Vector stress;
  Vector tangent;
  // Of the sides that give u.
  Vector value;
  Vector their_tangent;
  double their_weight = 0;
  double outflow = 0;
  for (const auto& [side, share, speed, weight] : corners.parts(t)) {
    const Vector data = data_on_side(boundary, side, share);
    const Vector slope = contour.turn * corners.sharp().side(side).slope(share);
    const Vector along = speed / length(slope) * slope;
    tangent += along;
    if (boundary.law->gives_stress(corners.sharp().user_number(side))) {
      stress += speed * data;
      continue;
    }
    value += weight * data;
    their_tangent += along;
    their_weight += weight;
    outflow += cross(data, along);
  }
  if (is_flow(equation) && !boundary.traits().is_two_sided)
    value -= (their_weight * outflow - cross(value, their_tangent)) / std::norm(tangent) *
             turned(tangent);
  return value + boundary.law->stress_factor(contour) / viscosity * stress;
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
