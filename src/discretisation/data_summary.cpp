#include "discretisation/data_summary.hpp"

#include <algorithm>

#include "geometry/fourier.hpp"
#include "tuning/nodes.hpp"

namespace graze {
namespace {

/// The most by which a function differs from its interpolant on twice the nodes, where a solution
/// is checked.
double unseen_part(const std::function<Vector(double)>& function, int nodes, int scan_points) {
  if (scan_points <= 2 * nodes) return 0;
  std::vector<Vector> samples(std::size_t{2} * nodes);
  for (int j = 0; j < 2 * nodes; ++j) samples[j] = function(pi * j / nodes);
  samples = fourier::resample(samples, fourier::fast_size(scan_points));
  double largest = 0;
  for (int j = 0; j < count_of(samples); ++j) {
    largest = std::max(largest, length(function(two_pi * j / count_of(samples)) - samples[j]));
  }
  return largest;
}

double unseen_shape(const Contour& contour, int nodes) {
  if (contour.degree() < nodes) return 0;
  return unseen_part([&](double t) { return contour(t).z; }, nodes, 4 * contour.degree()) /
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
  if (!forcing.has_data(curve)) return summary;
  // The poles of a known solution show from afar.
  PanelGoal goal = panel_goal(contour, forcing.model().tolerance,
                              boundary.given().data ? contour.reference->series.scan_points() : 0);
  goal.noise = 4 * (forcing.data_rounding(curve) + forcing.trend_rounding(curve));
  const auto data = [&](double t) {
    if (!contour.is_closed()) t = in_first_turn(t);  // a single patch repeats only so
    const Jet jet = contour(t);
    return forcing.repeating_data(curve, t, jet.z, jet.dz);
  };
  Panels panels = resolve_on_panels(data, goal);
  std::ranges::copy(panels.features, std::back_inserter(poles));
  summary.rough_spot = panels.rough_spot;
  if (boundary.nodes > 0) {
    summary.unseen_data = unseen_part(data, boundary.nodes, goal.scan_points) *
                          boundary.law->error_a_row(two_pi / boundary.nodes);
  }
  if (forcing.model().is_open_space()) return summary;  // which makes no demands on the integrals

  if (!contour.is_ellipse()) {
    goal.noise *= contour.disc.radius;
    panels = resolve_on_panels([&](double t) { return data(t) * contour(t).dz; }, goal);
  }
  for (const auto [t, weight] : panels.nodes) {
    const Jet jet = contour(t);
    const Vector value = weight * data(t);
    summary.total += RigidPair::of_force(jet.z - contour.centroid, value);
    summary.outflow += cross(value, jet.dz);
    summary.size += length(value) * (boundary.traits().fixes_stress ? 1 : length(jet.dz));
  }
  return summary;
}

}  // namespace graze
