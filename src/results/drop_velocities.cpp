#include "results/drop_velocities.hpp"

#include "parallel/collective.hpp"

namespace graze {

DropVelocities::DropVelocities(const ContactGraph& graph)
    : scene_(graph.scene()),
      sums_(is_flow(graph.equation()) && scene_.has_two_sided_bodies() ? scene_.body_count() : 0) {}

void DropVelocities::add(int curve, const Curve& nodes, int node, Vector velocity) {
  if (!is_drop(curve)) return;
  sums_[curve] +=
      nodes.step() * cross(velocity, nodes.dz[node]) * (nodes.z[node] - nodes.contour->centroid);
}

void DropVelocities::write(MPI_Comm comm, std::span<CurveResult> results) {
  if (sums_.empty()) return;
  sum_over(comm, as_reals(sums_));
  for (int body = 0; body < scene_.body_count(); ++body) {
    if (is_drop(body)) results[body].motion = sums_[body] / scene_.contour(body).area();
  }
}

}  // namespace graze
