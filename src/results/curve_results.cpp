#include "results/curve_results.hpp"

#include "parallel/collective.hpp"
#include "results/nested_results.hpp"

namespace graze {
namespace {

/// The dipole or the stresslet is read off the far field, as docs/conventions.md allows.
CurveResult body_result(const CurveEquation& body, std::span<const Vector> unknowns,
                        const Densities& densities, const Trace& trace, RigidPair given_load) {
  const Equation equation = body.kind().equation;
  const Curve& curve = body.curve();
  const Contour& contour = *curve.contour;
  const bool is_given =
      body.traits().floats || body.traits().is_two_sided;  // and so free of rounding
  const RigidPair load =
      as_result(equation, is_given ? given_load : total_load(curve, densities.single_layer));
  const RigidPair motion = body.motion(unknowns);

  Vector dipole;  // the coefficient of 1 / (x - centroid) in phi
  for (int j = 0; j < curve.size(); ++j) {
    dipole -= turned(curve.dz[j] * trace.phi[j]) / static_cast<double>(curve.size());
  }
  dipole += phi_log_factor(equation) * trace.strength * (contour.inner - contour.centroid);
  const Vector moment = as_result(equation, {dipole / log_factor(equation)}).linear;
  return {curve.size(), load.linear, load.angular, motion.linear, motion.angular, moment};
}

/// Every row and sheet sends half its strength to either side. So a channel's wall takes half of
/// what the others give, and gives half of its own sheet, which its load is on entry.
void share_between_walls(const Scene& scene, std::span<CurveResult> curves) {
  Vector total;
  for (int curve = 0; curve < scene.curve_count(); ++curve) {
    if (scene.parent(curve) == no_curve) total += curves[curve].load;
  }
  for (CurveResult& wall : curves.last(2)) wall.load -= total / 2.0;
}

/// The field is in balance, so a wall takes what the bodies give.
CurveResult wall_result(const Discretisation& discretisation, int wall,
                        std::span<const CurveResult> bodies) {
  const Scene& scene = discretisation.scene();
  const auto centroid = [&](int curve) {
    return scene.contour(curve).disc.center + scene.contour(curve).centroid;
  };
  RigidPair total;
  for (int body = 0; body < scene.body_count(); ++body) {
    if (scene.parent(body) != no_curve) continue;
    total += RigidPair::of_force(centroid(body) - centroid(wall), bodies[body].load);
    total.angular += bodies[body].torque;
  }
  const RigidPair load = admissible(discretisation.formulation().equation, RigidPair() - total);
  return {discretisation.partition().node_count(wall), load.linear, load.angular};
}

}  // namespace

CurveResults curve_results(const Discretisation& discretisation, const NodeValues& unknowns,
                           const Loads& loads, Detail detail,
                           const Discretisation::TraceVisit& visit) {
  struct Entry {
    int curve;
    CurveResult result;
    LayerResult layers = {};
  };
  const Formulation& formulation = discretisation.formulation();
  CurveResults results{{formulation.kind(detail)},
                       std::vector<CurveResult>(discretisation.scene().curve_count())};
  std::vector<Entry> entries;
  const auto record = [&](const Discretisation::Piece& piece, std::span<const Vector> sigma,
                          const Densities& densities, const Trace& trace) {
    if (visit) visit(piece, sigma, densities, trace);
    if (!discretisation.reports(piece)) return;
    const int curve = piece.arc.curve;
    if (piece.equation.layer().side() == Side::interior) {
      entries.push_back({curve,
                         {piece.equation.curve().size(),
                          as_result(formulation.equation, {trace.strength}).linear}});
      return;
    }
    entries.push_back({curve,
                       body_result(piece.equation, sigma, densities, trace, loads.on(curve)),
                       {trace.strength, piece.equation.inner_offset(sigma)}});
  };
  discretisation.compute_sources(unknowns, loads, results.sources, record);
  const Scene& scene = discretisation.scene();
  std::vector<LayerResult> layers(scene.curve_count());
  for (const Entry& entry : gather_all(discretisation.comm(), entries)) {
    results.curves[entry.curve] = entry.result;
    layers[entry.curve] = entry.layers;
  }
  if (scene.has_two_sided_bodies())
    nest_results(discretisation.graph(), layers, loads.inner_sources, results);
  for (int body = 0; body < scene.body_count(); ++body) {
    if (scene.parent(body) != no_curve) continue;
    results.net += as_result(formulation.equation, {results.curves[body].load}).linear;
    results.moment += results.curves[body].moment;
  }
  const std::span<const int> walls = scene.walls();
  if (walls.size() == 1)
    results.curves[walls[0]] = wall_result(discretisation, walls[0], results.curves);
  if (walls.size() == 2) share_between_walls(scene, results.curves);
  return results;
}

}  // namespace graze
