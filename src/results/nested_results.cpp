#include "results/nested_results.hpp"

namespace graze {
namespace {

Vector centroid_of(const Scene& scene, int body) {
  return scene.contour(body).disc.center + scene.contour(body).centroid;
}

/// The dipole or the stresslet of a load, with the sign of the results, at `arm`.
Vector moment_of(Equation equation, Vector load, Vector arm) {
  return load * arm / (1.0 * components(equation));
}

void sum_offsets(const ContactGraph& graph, std::span<const LayerResult> layers,
                 CurveResults& results) {
  for (int body = 0; body < graph.scene().body_count(); ++body) {
    const auto& [center, motion, pressure] = layers[body].inner_offset;
    const Medium& medium = graph.medium_around(body);
    results.offsets.push_back(
        {center, medium.value_scale * motion, medium.stress_scale * pressure});
  }
  for (const int body : graph.scene().nested()) {
    results.offsets[body] = results.offsets[body] + results.offsets[graph.scene().parent(body)];
  }
}

void scale_to_medium(const ContactGraph& graph, int body, CurveResults& results) {
  const Contour& contour = graph.scene().contour(body);
  const Medium& medium = graph.medium_around(body);
  CurveResult& result = results.curves[body];
  const RigidPair motion = !graph.traits(body).is_rigid()
                               ? RigidPair()
                               : medium.value_scale * RigidPair{result.motion, result.spin} +
                                     results.offset(graph.scene().parent(body))
                                         .motion_at(contour.disc.center, contour.centroid);
  result = {result.nodes,
            medium.stress_scale * result.load,
            medium.stress_scale * result.torque,
            motion.linear,
            motion.angular,
            medium.stress_scale * result.moment};
}

}  // namespace

void nest_results(const ContactGraph& graph, std::span<const LayerResult> layers,
                  std::span<const PointSource> sources, CurveResults& results) {
  const Scene& scene = graph.scene();
  const Equation equation = graph.equation();
  const std::vector<int> inner_first(scene.nested().rbegin(), scene.nested().rend());
  const auto load_of = [&](Vector strength) { return as_result(equation, {strength}).linear; };

  // A moment is read off the far field of all that is within.
  std::vector<Vector> strengths(scene.body_count());
  const auto add_moment = [&](int outer, Vector at, Vector strength, Vector moment) {
    strengths[outer] += strength;
    results.curves[outer].moment +=
        moment + moment_of(equation, load_of(strength), at - centroid_of(scene, outer));
  };
  for (const PointSource& source : sources)
    add_moment(source.enclosure, source.at, source.strength, 0);
  for (const int body : inner_first) {
    add_moment(scene.parent(body), centroid_of(scene, body),
               strengths[body] + layers[body].strength, results.curves[body].moment);
  }
  sum_offsets(graph, layers, results);
  for (int body = 0; body < scene.body_count(); ++body) scale_to_medium(graph, body, results);

  // A load follows from the balance of the inside, free of the cancellation in W.
  const auto add_load = [&](int outer, Vector at, Vector load, double torque) {
    const Vector arm = at - centroid_of(scene, outer);
    results.curves[outer].load += load;
    if (is_flow(equation)) results.curves[outer].torque += torque + cross(arm, load);
    results.moment -= moment_of(equation, load, arm);
  };
  for (const PointSource& source : sources)
    add_load(source.enclosure, source.at, source.around.stress_scale * load_of(source.strength), 0);
  for (const int body : inner_first) {
    add_load(scene.parent(body), centroid_of(scene, body), results.curves[body].load,
             results.curves[body].torque);
  }
}

}  // namespace graze
