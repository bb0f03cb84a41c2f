#pragma once

#include "geometry/curve.hpp"
#include "multipole/periodic_green.hpp"
#include "potential/green.hpp"
#include "problem/ambient.hpp"
#include "problem/model.hpp"

namespace graze {

/// The parts of the field that do not come from the unknowns, at unit viscosity.
struct Loads {
  RigidPair on(int curve) const { return on_curves.empty() ? RigidPair() : on_curves[curve]; }

  /// That floating bodies exert on the field; empty for none.
  std::vector<RigidPair> on_curves = {};
  Vector at_infinity = {};  ///< whichever is given: the curves' net strength, or the constant
};

/// What drives a model: its data, background and loads, at unit viscosity and less the ambient
/// part.
class Forcing {
 public:
  Forcing(Model model, const Ambient& ambient)
      : model_(std::move(model)), ambient_(ambient), green_(model_.equation, model_.lattice()) {}

  const Model& model() const { return model_; }
  const Ambient& ambient() const { return ambient_; }
  double viscosity() const { return model_.stress_scale(); }

  /// If not, its data are 0.
  bool has_data(int curve) const {
    const Prescription& given = model_.boundary(curve).given();
    return given.data || given.exact || data_rounding(curve) > 0;
  }
  /// The rounding that the ambient part leaves in the curve's data. Smaller data count as 0.
  double data_rounding(int curve) const;
  /// The data as the right side of the row at the point z of parameter
  /// t, where dZ/dt = tangent. Throws InputError if it is not finite.
  Vector data(int curve, double t, Vector z, Vector tangent) const;
  Vector data(int curve, const Curve& nodes, int node) const {
    return data(curve, nodes.t[node], nodes.z[node], nodes.dz[node] / nodes.dt[node]);
  }

  /// The data less the background's rise along a channel's wall, with which they have to repeat.
  Vector repeating_data(int curve, double t, Vector z, Vector tangent) const;

  /// The rounding that this subtraction adds.
  double trend_rounding(int curve) const;

  /// The fields at origin + offset.
  Sample background(Vector origin, Vector offset) const {
    return curved_background(origin, offset) + linear_background(origin, offset);
  }
  Sample linear_background(Vector origin, Vector offset) const {
    return linear_field(model_.equation, ambient_.gradient[0], ambient_.gradient[1],
                        (origin - ambient_.center) + offset);
  }
  /// The background without its linear part.
  Sample curved_background(Vector origin, Vector offset) const {
    return source_field(origin, offset) + poiseuille_flow(origin, offset);
  }
  Sample source_field(Vector origin, Vector offset) const {
    return sources(model_.background, origin, offset);
  }
  /// What a channel's pressure gradient drives between flat walls at the mean heights of its own.
  Sample poiseuille_flow(Vector origin, Vector offset) const;
  /// All of the known solution.
  Sample exact(Vector origin, Vector offset) const;

  Loads loads() const;
  /// The constant at infinity of the whole field, from that of what is solved for.
  Vector whole_constant(Vector constant) const {
    return constant + (ambient_.motion.linear - background_at_center());
  }
  /// The total strength of the background's sources, and their torque about a point.
  RigidPair source_total(Vector about) const;
  /// A size of u that the background and the conditions at infinity imply. `net` is the strength of
  /// all curves.
  double far_scale(const Scene& scene, Vector net = 0) const;

 private:
  Sample sources(const FreeField& free, Vector origin, Vector offset) const;
  Vector background_at_center() const;
  /// The pressure that rises along a channel.
  Sample pressure_ramp(Vector origin, Vector offset) const;
  /// The inverse of whole_constant, for the model's constant.
  Vector given_constant() const {
    return (model_.given_constant().value_or(0) + background_at_center()) - ambient_.motion.linear;
  }

  Model model_;
  Ambient ambient_;
  PeriodicGreen green_;
};

BoundaryPoint boundary_point(const Contour& contour, double t, Vector z, Vector tangent);

}  // namespace graze
