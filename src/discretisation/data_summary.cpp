#include "discretisation/data_summary.hpp"

#include <algorithm>

#include "geometry/fourier.hpp"
#include "tuning/nodes.hpp"

namespace graze {
namespace {

/// The most by which a function differs from its interpolant on so many points.
double unseen_part(const std::function<Vector(double)>& function, int count, int scan_points) {
  if (scan_points <= count) return 0;
  std::vector<Vector> samples(count);
  for (int j = 0; j < count; ++j) samples[j] = function(two_pi * j / count);
  samples = fourier::resample(samples, fourier::fast_size(scan_points));
  double largest = 0;
  for (int j = 0; j < count_of(samples); ++j) {
    largest = std::max(largest, length(function(two_pi * j / count_of(samples)) - samples[j]));
  }
  return largest;
}

/// A solution is checked on twice its nodes.
double unseen_shape(const Contour& contour, int nodes) {
  if (contour.degree() < nodes) return 0;
  return unseen_part([&](double t) { return contour(t).z; }, 2 * nodes, 4 * contour.degree()) /
         contour.disc.radius;
}

}  // namespace

PanelGoal panel_goal(const Contour& contour, double tolerance, int scan_points) {
  return {.tolerance =
              std::max(std::clamp(tuning::panel_share * tolerance, tuning::finest_panel_tolerance,
                                  tuning::coarsest_panel_tolerance),
                       100 * contour.rounding() / contour.disc.radius),
          .budget = tuning::panel_budget + tuning::panels_a_mode * contour.degree(),
          .scan_points = scan_points};
}

DataSummary summarise_data(const Forcing& forcing, int curve, std::vector<Feature>& poles) {
  const Boundary& boundary = forcing.model().boundary(curve);
  const Contour& contour = boundary.shape.contour();
  DataSummary summary;
  if (boundary.nodes > 0) summary.unseen_shape = unseen_shape(contour, boundary.nodes);
  if (!forcing.has_data(curve) || boundary.around.stress_scale == 0) return summary;
  // The poles of a known solution show from afar.
  PanelGoal goal = panel_goal(contour, forcing.model().tolerance,
                              boundary.given().data ? contour.reference->series.scan_points() : 0);
  const bool is_two_sided = boundary.traits().is_two_sided;
  const bool is_stress =
      is_two_sided || (is_flow(forcing.model().equation) && boundary.traits().fixes_stress);
  const double scale = is_stress ? boundary.around.stress_scale : boundary.around.value_scale;
  goal.noise = 4 *
               (is_two_sided ? forcing.pull_rounding(curve)
                             : forcing.data_rounding(curve) + forcing.trend_rounding(curve)) /
               scale;
  const auto data = [&](double t) {
    if (!contour.is_closed()) t = in_first_turn(t);  // a single patch repeats only so
    const Jet jet = contour(t);
    return is_two_sided ? forcing.pull(curve, t, jet.z, jet.dz)
                        : forcing.repeating_data(curve, t, jet.z, jet.dz);
  };
  Panels panels = resolve_on_panels(data, goal);
  std::ranges::copy(panels.features, std::back_inserter(poles));
  summary.rough_spot = panels.rough_spot;
  if (boundary.nodes > 0 && is_two_sided) {  // the check has a stiff drop's force on its own nodes
    summary.unseen_data =
        unseen_part(data, boundary.nodes, std::max(goal.scan_points, 2 * boundary.nodes)) /
        (1 + boundary.law->interior()->contrast);
  } else if (boundary.nodes > 0) {
    summary.unseen_data = unseen_part(data, 2 * boundary.nodes, goal.scan_points) *
                          boundary.law->error_a_row(two_pi / boundary.nodes);
  }
  // Open space makes no demands on the integrals, and those of a tension vanish.
  if (forcing.model().is_open_space() || is_two_sided) return summary;

  if (!contour.is_ellipse()) {
    goal.noise *= contour.disc.radius;
    panels = resolve_on_panels([&](double t) { return data(t) * contour(t).dz; }, goal);
  }
  for (const auto [t, weight] : panels.nodes) {
    const Jet jet = contour(t);
    const Vector value =
        weight * (boundary.traits().fixes_stress ? boundary.around.stress_scale : scale) * data(t);
    summary.total += RigidPair::of_force(jet.z - contour.centroid, value);
    summary.outflow += cross(value, jet.dz);
    summary.size += length(value) * (boundary.traits().fixes_stress ? 1 : length(jet.dz));
  }
  return summary;
}

}  // namespace graze
