#include "accuracy/narrows.hpp"

#include "tuning/estimate.hpp"

namespace graze {
namespace {

void add_gap_points(const ContactGraph& graph, int body, std::vector<Vector>& points) {
  const Contour& contour = graph.scene().contour(body);
  for (const Contact& contact : graph.contacts(body)) {
    if (graph.relative_gap(contact) > tuning::lubricated_gap) continue;
    const double width = std::min(contact_width(graph.scene(), contact, 0), pi);
    const int steps = width > tuning::long_gap ? 8 : 2;
    for (int step = -steps; step <= steps; ++step) {
      const Vector start = contour(contact.t[0] + width * step / steps).z;
      const Foot foot = nearest_across(graph.scene(), contact, 0, start);
      points.push_back(start - 0.5 * foot.distance * foot.normal);
    }
  }
}

void add_neck_points(const Scene& scene, int curve, int most, std::vector<Vector>& points) {
  const Contour& contour = scene.contour(curve);
  const double outward = sign_of(scene.side(curve));
  if (contour.is_circle() || (contour.is_ellipse() && outward > 0)) return;
  for (const std::vector<Neck>& necks : necks_of(scene, curve)) {
    for (int k = 0; k < count_of(necks); k += count_of(necks) / most + 1) {
      const Jet jet = contour(necks[k].t);
      points.push_back(jet.z + 0.5 * outward * necks[k].width * outward_normal(jet.dz));
    }
  }
}

}  // namespace

std::vector<Vector> points_in_narrows(const ContactGraph& graph, int curve, int most_in_necks) {
  const Scene& scene = graph.scene();
  std::vector<Vector> points;
  if (scene.side(curve) == Side::exterior) add_gap_points(graph, curve, points);
  add_neck_points(scene, curve, most_in_necks, points);
  std::erase_if(points, [&](Vector point) {
    return scene.locate(scene.contour(curve).disc.center + point) != Copy{scene.parent(curve)};
  });
  return points;
}

}  // namespace graze
