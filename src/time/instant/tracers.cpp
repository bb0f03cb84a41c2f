#include "time/instant/tracers.hpp"

#include "parallel/collective.hpp"
#include "results/solved_field.hpp"

namespace graze {

Vector in_domain(const Scene& scene, Vector point, double depth) {
  const Vector lost(std::nan(""), std::nan(""));
  if (!is_finite(point)) return lost;
  const Copy behind = scene.locate(point);
  if (behind.curve == no_curve || scene[behind.curve].is_two_sided) return point;
  const Foot foot = scene.nearest(behind, point);
  if (-foot.distance > depth * scene.contour(behind.curve).disc.radius) return lost;
  return point - foot.distance * foot.normal;
}

std::vector<Vector> tracer_velocities(const ModelSolution& solution,
                                      std::span<const Vector> tracers) {
  if (tracers.empty()) return {};
  MPI_Comm comm = solution.field->comm();
  const Share share(comm, count_of(tracers));
  const auto own = tracers.subspan(share.first, share.end - share.first);
  std::vector<Vector> points;
  collectively(comm, [&] {
    for (const Vector tracer : own) {
      if (is_finite(tracer))
        points.push_back(in_domain(solution.field->discretisation().scene(), tracer));
    }
  });
  const std::vector<Probe> probes = solution.evaluate(points, Detail::value);
  std::vector<Vector> velocities(own.size());
  auto probe = probes.begin();
  for (int k = 0; k < count_of(own); ++k) {
    const Vector velocity = is_finite(own[k]) ? probe++->field.value : 0;
    if (is_finite(velocity)) velocities[k] = velocity;
  }
  return gather_all(comm, velocities);
}

}  // namespace graze
