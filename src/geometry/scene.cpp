#include "geometry/scene.hpp"

#include <algorithm>

namespace graze {

Scene::Scene(std::vector<PlacedCurve> curves, const Lattice& lattice)
    : curves_(std::move(curves)),
      lattice_(lattice),
      has_two_sided_bodies_(std::ranges::any_of(curves_, &PlacedCurve::is_two_sided)),
      parents_(curves_.size(), no_curve),
      has_children_(curves_.size()),
      outlines_(curves_.size()) {
  for (int curve = 0; curve < curve_count(); ++curve) {
    if (side(curve) == Side::interior) walls_.push_back(curve);
  }
  gather_bodies();
  if (has_two_sided_bodies_) find_parents();
  extent_ = walls_.empty() ? bodies_[0].disc : contour(walls_.front()).disc;
  extent_.radius = std::max(extent_.radius, lattice_.cell_radius());
  if (is_channel()) measure_channel();
}

void Scene::gather_bodies() {
  Box box;
  for (int body = 0; body < body_count(); ++body) box.add(contour(body).disc.center);
  std::vector<Disc> discs;
  for (int body = 0; body < body_count(); ++body) {
    const Disc disc = contour(body).disc;
    homes_.push_back(lattice_.cell_of(box.center() - disc.center));
    discs.push_back({disc.center + lattice_(homes_.back()), disc.radius});
  }
  bodies_ = DiscTree(discs);
}

/// The inner point of each body decides. The search for contacts then finds any curves that cross.
void Scene::find_parents() {
  const auto area = [&](int body) { return contour(body).area(); };
  for (int body = 0; body < body_count(); ++body) {
    const Vector origin = contour(body).disc.center;
    const Vector offset = contour(body).inner;
    int& parent = parents_[body];
    within({origin + offset, 0}, [&](Copy other) {
      if (curves_[other.curve].is_two_sided && other.shift == LatticeShift() &&
          area(other.curve) > area(body) &&
          (parent == no_curve || area(other.curve) < area(parent)) &&
          nearest(other, origin, offset).distance < 0) {
        parent = other.curve;
      }
    });
    if (parent == no_curve) continue;
    curves_[body].outside = curves_[parent].inside;
    has_children_[parent] = true;
    nested_.push_back(body);
  }
  std::ranges::stable_sort(nested_, std::greater(), area);
}

bool Scene::encloses(Copy copy, int enclosure) const {
  while (enclosure != no_curve && enclosure != copy.curve) enclosure = parent(enclosure);
  return enclosure != no_curve && copy.shift == LatticeShift();
}

void Scene::measure_channel() {
  Box box;
  for (const int wall : walls_) {
    for (const Outline::Vertex& vertex : outline(wall).vertices())
      box.add(contour(wall).disc.center + vertex.z);
  }
  channel_span_ = box.sides().imag();
  extent_ = {box.center(), length(box.sides()) / 2};
}

Foot Scene::nearest_on_wall(int wall, Vector point) const {
  // The nearest point is within half a period in x, on any stretch that reaches there.
  const double period = contour(wall).period();
  const double middle = point.real() / period;
  const double reach = 0.5 + contour(wall).disc.radius / std::abs(period);
  // 0, -1, 1, -2, ...: a near stretch first, which cuts the search on the others short.
  const auto outwards = [](int step) { return step % 2 == 0 ? step / 2 : -(step + 1) / 2; };
  Foot best;
  for (int step = 0; std::abs(outwards(step)) <= reach + 0.5; ++step) {
    const double turns = std::nearbyint(middle) + outwards(step);
    if (std::abs(turns - middle) > reach) continue;
    Foot foot = outline(wall).nearest(point - turns * period, std::abs(best.distance));
    foot.t += two_pi * turns;
    if (std::abs(foot.distance) < std::abs(best.distance)) best = foot;
  }
  return best;
}

const Outline& Scene::outline(int curve) const {
  if (!outlines_[curve]) outlines_[curve] = std::make_unique<Outline>(contour(curve));
  return *outlines_[curve];
}

Foot Scene::nearest(int curve, Vector origin, Vector offset) const {
  const Contour& shape = contour(curve);
  const Vector point = (origin - shape.disc.center) + offset;
  Foot foot;
  if (shape.is_circle() && point != 0.0) {
    const Vector start = shape.turn * shape.reference->series.coefficient(1);
    foot = {std::arg(point / start), length(point) - shape.disc.radius, point / length(point)};
  } else {
    foot = shape.is_closed() ? outline(curve).nearest(point) : nearest_on_wall(curve, point);
  }
  return side(curve) == Side::exterior ? foot : Foot{foot.t, -foot.distance, -foot.normal};
}

Foot Scene::nearest_facing(int viewer, Copy copy, Vector origin, Vector offset) const {
  const Foot foot = nearest(copy, origin, offset);
  return encloses(copy, parent(viewer)) ? Foot{foot.t, -foot.distance, -foot.normal} : foot;
}

Copy Scene::locate(Vector point) const {
  const auto excludes = [&](Copy copy) {
    const double rounding = contour(copy.curve).rounding() +
                            (lattice_.dimension() > 0 ? 4 * epsilon * length(point) : 0);
    return nearest(copy, point).distance < -rounding;
  };
  for (const int wall : walls_) {
    if (excludes({wall})) return {wall};
  }
  Copy found{no_curve};
  within({point, 0}, [&](Copy body) {
    const bool is_deeper =
        found.curve == no_curve || contour(body.curve).area() < contour(found.curve).area();
    if (is_deeper && excludes(body)) found = body;
  });
  return found;
}

int Scene::region_behind(int curve) const {
  if (curve == no_curve) return region::domain;
  return side(curve) == Side::exterior ? curves_[curve].inside : curves_[curve].outside;
}

}  // namespace graze
