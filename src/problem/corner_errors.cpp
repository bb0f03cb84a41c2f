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

/// From the sides of its own curve that do not meet there.
double own_clearance(const Outline& outline, int corner) {
  const Corners& corners = *corners_of(outline.contour());
  const Vector vertex = outline.contour().turn * corners.sharp().side(corner)(0);
  double least = infinity;
  outline.segments().search(
      vertex, [&](const DiscTree::Cell& cell) { return cell.disc.distance(vertex) < least; },
      [&](int segment) {
        const int side = corners.side_at(
            (outline.vertices()[segment].t + outline.vertices()[segment + 1].t) / 2);
        if (side != corner && side != corners.sharp().wrap(corner - 1))
          least = std::min(least, std::abs(outline.nearest_on(segment, vertex).distance));
      });
  return least;
}

/// The power of the distance by which the blending of a jump fades. That blending is odd about the
/// corner and keeps the totals, so in most wedges the least mode has no part in it.
double jump_fading(Equation equation, double angle, double exponent) {
  if (!is_flow(equation)) return std::min(two_pi / angle, 2.0);
  return angle < tuning::narrow_wedge || std::abs(angle - pi) < tuning::least_jump ? 2 : exponent;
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
    const double around = clearance_of(model, scene, curve, cost.vertex, contour.disc.radius);
    cost.clearance = std::min(around, own_clearance(scene.outline(curve), corner));
    const double span =
        std::min({side, cost.clearance, in_time ? tuning::gap_in_time * side : infinity});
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
    const double fading = jump_fading(model.equation, domain_angle(model, curve, corner), exponent);
    cost.of_jump = {tuning::corner_error_factor * jump * std::pow(nearest, -fading), fading};

    // What acts on the hyperbola is halved between two sides that both give u. A charge is even.
    const bool is_shared = boundary.law->gives_stress(sharp.user_number(corner)) ==
                           boundary.law->gives_stress(sharp.user_number(corner - 1));
    const double power = is_flow(model.equation) ? exponent : 1;
    if (boundary.has_sides && is_shared && jump < tuning::least_jump)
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
