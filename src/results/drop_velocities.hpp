#pragma once

#include <span>
#include <vector>

#include "discretisation/contact_graph.hpp"
#include "results/curve_result.hpp"

namespace graze {

/// The velocity of a drop's centroid is the integral of r u . n over its curve, divided by its
/// area.
class DropVelocities {
 public:
  /// The graph must outlive this.
  explicit DropVelocities(const ContactGraph& graph);

  bool is_drop(int curve) const { return !sums_.empty() && scene_[curve].is_two_sided; }
  /// At a node that this rank holds. Any but a drop's is left out.
  void add(int curve, const Curve& nodes, int node, Vector velocity);
  /// Collective.
  void write(MPI_Comm comm, std::span<CurveResult> results);

 private:
  const Scene& scene_;
  std::vector<Vector> sums_;  // empty without drops
};

}  // namespace graze
