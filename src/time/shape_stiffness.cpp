#include "time/shape_stiffness.hpp"

#include <algorithm>

#include "parallel/collective.hpp"
#include "results/solved_field.hpp"
#include "time/ring_points.hpp"
#include "tuning/deformation.hpp"

namespace graze {

ShapeStiffness::ShapeStiffness(MPI_Comm comm, const Instant& instant) : comm_(comm) {
  const std::vector<Ring>& rings = instant.configuration.rings;
  if (rings.empty()) return;
  const Model& model = instant.model;
  const std::vector<double> tensions = instant.solution.field->largest_tensions();
  const Share share(comm, count_of(rings));
  for (int body = share.first; body < share.end; ++body) {
    if (rings[body].empty()) continue;
    Elasticity elasticity{
        model.bodies[body].given().bending,
        std::max(tuning::tension_share * tensions[body], largest_tension(model, body)),
        model.material_in(body) + model.material_in(model.bodies[body].parent)};
    if (elasticity.viscosities == 0) continue;
    for (const Contact& contact : instant.graph->contacts(body)) {
      if (instant.configuration.deforms(contact.curves[1]))
        elasticity.clearance = std::min(elasticity.clearance, contact.gap);
    }
    own_.emplace_back(body, Relaxation(rings[body], needed_points(instant, body), elasticity));
    fastest_rate_ = std::max(fastest_rate_, own_.back().second.fastest_rate());
    fastest_drift_ =
        std::max(fastest_drift_, own_.back().second.fastest_drift(instant.rings[body].slip));
  }
  fastest_drift_ = max_over(comm, fastest_drift_);
  fastest_rate_ = max_over(comm, fastest_rate_);
}

double ShapeStiffness::longest_step() const { return tuning::most_drift / fastest_drift_; }

void ShapeStiffness::damp(double shift, std::vector<Ring>& change) const {
  if (change.empty()) return;
  for (const auto& [body, relaxation] : own_) relaxation.damp(shift, change[body]);
  gather_rings(comm_, change);
}

}  // namespace graze
