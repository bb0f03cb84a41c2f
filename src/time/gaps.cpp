#include "time/gaps.hpp"

#include <algorithm>

#include "tuning/time.hpp"

namespace graze {
namespace {

/// Between faces of relative curvature 1 / r it is 3 sqrt(2) pi (r / gap)^1.5. Flat faces count as
/// slightly round, since to err low keeps the implicit step stable.
double squeezing_resistance(double curvature, double gap, double size) {
  constexpr double flattest = 10;  // radii
  const double radius = 1 / std::max(curvature, 1 / (flattest * size));
  return 3 * std::numbers::sqrt2 * pi * std::pow(radius / gap, 1.5);
}

std::optional<Gap> gap_at(const ContactGraph& graph, const Model& model, const Contact& contact) {
  const Scene& scene = graph.scene();
  Gap gap{contact, 0, {}};
  std::array<Vector, 2> normals;
  double curvature = 0;
  bool holds = true;
  for (const int end : {0, 1}) {
    const int curve = contact.curves[end];
    const Jet jet = scene.contour(curve)(contact.t[end]);
    gap.arms[end] = jet.z - scene.contour(curve).centroid;
    normals[end] = sign_of(scene.side(curve)) * outward_normal(jet.dz);
    curvature += sign_of(scene.side(curve)) * jet.curvature();
    gap.can_yield = gap.can_yield || graph.traits(curve).floats;
    holds = holds && graph.traits(curve).face == Face::holding;
  }
  if (dot(normals[0], normals[1]) >= 0) return std::nullopt;  // the far side of a thin body
  gap.normal = (normals[0] - normals[1]) / length(normals[0] - normals[1]);
  gap.size = contact.gap / graph.relative_gap(contact);
  gap.resistance =
      model.viscosity *
      (lone_drag / 2 + (holds ? squeezing_resistance(curvature, contact.gap, gap.size) : 0));
  if (model.is_cell()) {
    const Vector shift = scene.lattice()(contact.shift);
    const std::vector<Vector>& periods = model.periodic.value().periods;
    const double area = cross(periods[0], periods[1]);
    gap.periods = {std::nearbyint(cross(shift, periods[1]) / area),
                   std::nearbyint(cross(periods[0], shift) / area)};
  }
  return gap;
}

}  // namespace

double Gap::opening(const Configuration& change) const {
  const auto of = [&](int end) {
    const int curve = contact.curves[end];
    return curve < count_of(change.bodies) ? change.bodies[curve].at(arms[end]) : 0;
  };
  return dot(normal,
             of(1) - of(0) + periods[0] * change.periods[0] + periods[1] * change.periods[1]);
}

std::vector<Gap> gaps_of(const ContactGraph& graph, const Model& model) {
  std::vector<Gap> gaps;
  for (int body = 0; body < graph.scene().body_count(); ++body) {
    for (const Contact& contact : graph.contacts(body)) {
      if (contact.across(0) < Copy{body}) continue;
      const bool can_change = model.bodies[body].has_rigid_motion() ||
                              model.boundary(contact.curves[1]).has_rigid_motion() ||
                              (model.is_cell() && contact.shift != LatticeShift());
      if (!can_change) continue;
      if (const std::optional<Gap> gap = gap_at(graph, model, contact)) gaps.push_back(*gap);
    }
  }
  return gaps;
}

double allowed_gap_share(double tolerance) {
  return std::clamp(tuning::gap_tolerances * tolerance, tuning::least_gap_error,
                    tuning::most_gap_error);
}

double allowed_gap_error(double gap, double size, double tolerance) {
  return std::min(allowed_gap_share(tolerance) * gap, 2 * tolerance * size);
}

}  // namespace graze
