#include "time/instant/gaps.hpp"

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

/// The same at the model's viscosity. The film slips along a drop: beside a solid that leaves a
/// quarter, and between two drops it is only stretched, and drags their insides along.
double film_resistance(const Model& model, const Gap& gap) {
  const double solid = squeezing_resistance(gap.curvature, gap.contact.gap, gap.size);
  const auto [first, second] = gap.contact.curves;
  const int film = model.boundary(second).parent == first ? first : model.boundary(first).parent;
  const double viscosity = model.material_in(film);
  int drops = 0;
  double insides = 0;
  for (const int curve : gap.contact.curves) {
    const Boundary& boundary = model.boundary(curve);
    if (boundary.traits().fixes_stress) return 0;
    if (!boundary.traits().is_two_sided || boundary.traits().is_membrane) continue;
    ++drops;
    insides += model.material_in(curve == film ? boundary.parent : curve);
  }
  if (drops < 2) return viscosity * solid / (drops == 0 ? 1 : 4);
  const double slenderness = gap.size / (2 * gap.contact.gap);
  return std::min(viscosity * solid,
                  two_pi * viscosity * std::sqrt(slenderness) + insides * slenderness);
}

std::optional<Gap> gap_at(const ContactGraph& graph, const Model& model, const Contact& contact) {
  const Scene& scene = graph.scene();
  Gap gap{contact, 0, {}};
  std::array<Vector, 2> normals;
  for (const int end : {0, 1}) {
    const int curve = contact.curves[end];
    const Jet jet = scene.contour(curve)(contact.t[end]);
    gap.arms[end] = jet.z - scene.contour(curve).centroid;
    const double side =
        sign_of(scene.side_facing(contact.curves[1 - end], contact.across(1 - end)));
    normals[end] = side * outward_normal(jet.dz);
    gap.curvature += side * jet.curvature();
    gap.deforms = gap.deforms || graph.traits(curve).is_two_sided;
    gap.can_yield = gap.can_yield || gap.deforms || graph.traits(curve).floats;
  }
  if (dot(normals[0], normals[1]) >= 0) return std::nullopt;  // the far side of a thin body
  gap.normal = (normals[0] - normals[1]) / length(normals[0] - normals[1]);
  gap.size = contact.gap / graph.relative_gap(contact);
  gap.resistance = model.viscosity * lone_drag / 2 + film_resistance(model, gap);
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
             of(1) - of(0) + periods[0] * change.periods[0] + periods[1] * change.periods[1]) +
         reshaping(change);
}

double Gap::reshaping(const Configuration& change) const {
  const auto of = [&](int end) {
    const int curve = contact.curves[end];
    return change.deforms(curve) ? point_at(change.rings[curve], contact.t[end]) : 0;
  };
  return dot(normal, of(1) - of(0));
}

std::vector<Gap> gaps_of(const ContactGraph& graph, const Model& model) {
  const auto moves = [&](int curve) {
    return model.boundary(curve).has_rigid_motion() || graph.traits(curve).is_two_sided;
  };
  std::vector<Gap> gaps;
  for (int body = 0; body < graph.scene().body_count(); ++body) {
    for (const Contact& contact : graph.contacts(body)) {
      if (contact.across(0) < Copy{body}) continue;
      const bool can_change = moves(body) || moves(contact.curves[1]) ||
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
