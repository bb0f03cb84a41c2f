// Near a corner u varies like (r / l)^exponent, where l is a side or the gap to the nearest curve.
// A hyperbola of depth d disturbs that by (d / l)^exponent, which fades like (d / r)^exponent.

#include "problem/corner_errors.hpp"

#include <algorithm>

#include "problem/side_data.hpp"
#include "tuning/corners.hpp"

namespace graze {
namespace {

double clearance_of(const Model& model, const Scene& scene, int curve, Vector vertex,
                    double reach) {
  double least = reach;
  const auto look_at = [&](Copy other) {
    if (other != Copy{curve})
      least = std::min(least, std::abs(scene.nearest(other, vertex).distance));
  };
  scene.within({vertex, reach}, look_at);
  for (const int wall : scene.walls()) look_at({wall});
  for (const PointSource& source : model.background.sources)
    least = std::min(least, length(source.at - vertex));
  return least;
}

double domain_angle(const Model& model, int curve, int corner) {
  const double inside = corners_of(model.boundary(curve).shape.contour())->sharp().angle(corner);
  return model.is_wall(curve) ? inside : two_pi - inside;
}

double exponent_at(const Model& model, int curve, int corner) {
  const Boundary& boundary = model.boundary(curve);
  const SharpCurve& sharp = corners_of(boundary.shape.contour())->sharp();
  if (boundary.traits().is_two_sided) {
    // A tension pulls at the corner with a point force. Any contrast does better than its limits.
    return boundary.given().data
               ? 0.5
               : wedge_exponent(model.equation, two_pi - sharp.lesser_angle(corner),
                                /*is_mixed=*/false);
  }
  return wedge_exponent(model.equation, domain_angle(model, curve, corner),
                        boundary.law->gives_stress(sharp.user_number(corner)) !=
                            boundary.law->gives_stress(sharp.user_number(corner - 1)));
}

}  // namespace

/// In a flow it is the first root of Dean and Montagnon's equation, or of that for a free side.
double wedge_exponent(Equation equation, double angle, bool is_mixed) {
  if (!is_flow(equation)) return std::min((is_mixed ? pi / 2 : pi) / angle, 1.0);
  const auto is_below = [=](double exponent) {
    return (is_mixed ? std::cos(exponent * angle) : std::sin(exponent * angle)) >
           exponent * std::abs(std::sin(angle));
  };
  double low = 0;
  double high = std::min((is_mixed ? pi / 2 : pi) / angle, 1.0);
  if (!is_mixed && angle <= pi) return 1;
  for (int step = 0; step < 30; ++step)
    (is_below((low + high) / 2) ? low : high) = (low + high) / 2;
  return high;
}

std::vector<CornerCost> corner_costs(const Model& model, const Scene& scene, int curve,
                                     bool in_time) {
  const Boundary& boundary = model.boundary(curve);
  const Contour& contour = boundary.shape.contour();
  const SharpCurve& sharp = corners_of(contour)->sharp();
  const std::vector<double> jumps = jumps_at_corners(boundary);
  const bool has_data = has_data_by_side(boundary);
  std::vector<CornerCost> costs;
  for (int corner = 0; corner < sharp.size(); ++corner) {
    CornerCost& cost =
        costs.emplace_back(CornerCost{contour.disc.center + contour.turn * sharp.side(corner)(0)});
    const double side = sharp.shorter_side(corner);
    const double around = cost.clearance =
        clearance_of(model, scene, curve, cost.vertex, contour.disc.radius);
    const double span = std::min({side, around, in_time ? tuning::gap_in_time * side : infinity});
    const double nearest = std::min(tuning::uncovered_share * side, span / 10);
    const double exponent = exponent_at(model, curve, corner);

    // Unless the data make it so, a mild corner does little, and u varies little along a short
    // side.
    double strength = tuning::corner_error_factor;
    if (has_data) {
      strength *= exponent == 1 ? tuning::data_error_factor : 1;
    } else if (!boundary.has_sides) {
      strength *= std::sqrt(std::min(side / around, 1.0)) *
                  std::clamp(2 - 2 * sharp.lesser_angle(corner) / pi, 0.01, 1.0);
    }
    cost.of_shape = {strength * std::pow(span * nearest, -exponent), 2 * exponent};
    const double jump = in_time && has_data && !boundary.traits().is_two_sided ? 1 : jumps[corner];
    // In a narrow wedge whatever keeps the totals fades faster.
    const double fading = domain_angle(model, curve, corner) < tuning::narrow_wedge ? 2 : exponent;
    cost.of_jump = {tuning::corner_error_factor * jump * std::pow(nearest, -fading), fading};

    // What acts on the hyperbola is halved between two sides that both give u. A charge is even.
    const bool is_shared = boundary.law->gives_stress(sharp.user_number(corner)) ==
                           boundary.law->gives_stress(sharp.user_number(corner - 1));
    const double power = is_flow(model.equation) ? exponent : 1;
    if (boundary.has_sides && is_shared)
      cost.of_sides = {tuning::side_error_factor * std::pow(span, -power), power};
  }
  return costs;
}

CornerErrors corner_errors(const Model& model, const Scene& scene) {
  CornerErrors worst;
  for (int curve = 0; curve < model.curve_count(); ++curve) {
    const Corners* corners = sharp_corners_of(model.boundary(curve).shape.contour());
    if (corners == nullptr) continue;
    auto depth = corners->depths().begin();
    for (const CornerCost& cost : corner_costs(model, scene, curve)) {
      const auto note = [&](double error, CornerError& known) {
        if (error > known.error) known = {error, curve, cost.vertex};
      };
      note(std::max(cost.of_shape.error(*depth), cost.of_jump.error(*depth)), worst.covered);
      note(cost.of_sides.error(*depth++), worst.of_sides);
    }
  }
  return worst;
}

}  // namespace graze
