#include "time/instant/configuration.hpp"

#include <algorithm>

namespace graze {

Configuration Configuration::of(const Model& model, std::span<const Vector> tracers) {
  Configuration start{.tracers = {tracers.begin(), tracers.end()}};
  for (const Boundary& body : model.bodies) start.bodies.push_back({body.shape.centroid()});
  if (model.is_cell()) std::ranges::copy(model.periodic.value().periods, start.periods.begin());
  return start;
}

std::vector<double> Configuration::reals() const {
  std::vector<double> all;
  for (const RigidPair& body : bodies) std::ranges::copy(body.reals(), std::back_inserter(all));
  for (const Vector period : periods) all.insert(all.end(), {period.real(), period.imag()});
  for (const Vector tracer : tracers) {
    const Vector known = is_finite(tracer) ? tracer : 0;
    all.insert(all.end(), {known.real(), known.imag()});
  }
  for (const Ring& ring : rings) {
    for (const Vector point : ring) all.insert(all.end(), {point.real(), point.imag()});
  }
  return all;
}

Configuration Configuration::with(std::span<const double> reals) const {
  Configuration other = *this;
  auto next = reals.begin();
  const auto next_vector = [&] {
    next += 2;
    return Vector(next[-2], next[-1]);
  };
  for (RigidPair& body : other.bodies) {
    body.linear = next_vector();
    body.angular = *next++;
  }
  for (Vector& period : other.periods) period = next_vector();
  for (Vector& tracer : other.tracers) {
    const Vector value = next_vector();
    if (is_finite(tracer)) tracer = value;
  }
  for (Ring& ring : other.rings) std::ranges::generate(ring, next_vector);
  return other;
}

Configuration Configuration::with_points_of(const Configuration& other) const {
  Configuration resampled = *this;
  for (int body = 0; body < count_of(rings); ++body) {
    if (rings[body].size() != other.rings[body].size())
      resampled.rings[body] = with_points(rings[body], count_of(other.rings[body]));
  }
  return resampled;
}

Model moved(Model start, const Configuration& configuration) {
  for (int k = 0; k < count_of(start.bodies); ++k) {
    Boundary& body = start.bodies[k];
    const auto [centroid, angle] = configuration.bodies[k];
    body.angle = angle;
    if (centroid == body.shape.centroid() && angle == 0) continue;
    const Contour& contour = body.shape.contour();
    const Vector turn = contour.turn * std::polar(1.0, angle);
    body.shape = placed(body.shape, {centroid - turn * contour.reference->centroid, turn});
  }
  if (start.is_cell())
    std::ranges::copy(configuration.periods, start.periodic.value().periods.begin());
  return start;
}

}  // namespace graze
