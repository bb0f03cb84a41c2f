#pragma once

#include <map>

#include "geometry/curve.hpp"
#include "multipole/periodic_green.hpp"
#include "potential/green.hpp"
#include "problem/ambient.hpp"
#include "problem/model.hpp"

namespace graze {

/// What a drop's curve exerts on W at some nodes, per unit of s.
struct SurfaceForce {
  std::vector<Vector> sum() const {
    std::vector<Vector> all = tension;
    for (int j = 0; j < count_of(all); ++j) all[j] += weight[j];
    return all;
  }

  std::vector<Vector> tension;
  std::vector<Vector> weight;  ///< and all else
};

/// The given single layers of a stiff drop or a vesicle; see drop_layers.
struct DropLayers {
  std::vector<Vector> outer;
  std::vector<Vector> inner = {};  ///< as the inside sees it; empty if that is the same
  std::vector<Vector> slip = {};   ///< which adds to the right side; empty for none
};

/// The parts of the field that do not come from the unknowns, at unit viscosity.
struct Loads {
  const DropLayers* drop(int curve) const {
    const auto found = drops.find(curve);
    return found == drops.end() ? nullptr : &found->second;
  }
  RigidPair on(int curve) const { return on_curves.empty() ? RigidPair() : on_curves[curve]; }

  /// That floating and two-sided bodies exert on W; empty for none.
  std::vector<RigidPair> on_curves = {};
  Vector at_infinity = {};  ///< whichever is given: the curves' net strength, or the constant
  /// Those of the background that lie in bodies, whose results include them. Strengths are on W.
  std::vector<PointSource> inner_sources = {};
  std::map<int, DropLayers> drops =
      {};  ///< of the stiff drops that this rank holds, if they exert a force
};

/// What drives a model: its data, background and loads, at unit viscosity and less the ambient
/// part.
class Forcing {
 public:
  Forcing(Model model, const Ambient& ambient);

  const Model& model() const { return model_; }
  const Ambient& ambient() const { return ambient_; }
  double viscosity() const { return model_.stress_scale(); }
  /// A force that the curve exerts is this many times that on W.
  double force_scale(int curve) const {
    return viscosity() * model_.boundary(curve).around.stress_scale;
  }

  /// If not, its data are 0.
  bool has_data(int curve) const {
    const Prescription& given = model_.boundary(curve).given();
    return given.data || given.exact || data_rounding(curve) > 0;
  }
  /// The rounding that the ambient part leaves in the curve's data. Smaller data count as 0.
  double data_rounding(int curve) const;
  /// What the user gives at the point z of parameter t, where dZ/dt = tangent, as a row at unit
  /// viscosity. Throws InputError if it is not finite.
  Vector given(int curve, double t, Vector z, Vector tangent) const;
  /// The right side of the row there: that less the ambient part and the offset, in the scale of W.
  Vector data(int curve, double t, Vector z, Vector tangent) const;
  Vector data(int curve, const Curve& nodes, int node) const {
    return data(curve, nodes.t[node], nodes.z[node], nodes.dz[node] / nodes.dt[node]);
  }

  /// What is known of the Offset inside a two-sided body, or in the domain for no_curve.
  Offset known_offset(int enclosure) const {
    return enclosure == no_curve ? Offset() : offsets_[enclosure];
  }

  /// Tension times the unit tangent, less the share of the known pressure. Its derivative is a
  /// force on W.
  Vector pull(int curve, double t, Vector z, Vector tangent) const;
  /// The rounding in that, before it is scaled to W.
  double pull_rounding(int curve) const;
  /// Whether its surface force comes in part from the curve's bending or from a push. No panels
  /// have seen those, so a holding curve takes them from twice its nodes, and its rows show what it
  /// lacks.
  bool has_fine_force(int curve) const {
    const Prescription& given = model_.boundary(curve).given();
    return given.bending != 0 || given.push;
  }
  /// Empty unless the curve is two-sided, and exerts one that is known beforehand.
  std::optional<SurfaceForce> surface_force(int curve, const Curve& nodes) const;
  /// What that adds to a drop's right side, at any nodes with the grading of the loads'. Empty
  /// stands for 0.
  std::vector<Vector> surface_rows(int curve, const Curve& nodes, const Loads& loads) const;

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
  /// At unit viscosity.
  Vector strength_on_w(const PointSource& source) const {
    return source.strength / (viscosity() * source.around.stress_scale);
  }
  /// That of all the background's sources.
  Vector source_total() const;
  /// The same with their moment, for those that lie in no body.
  RigidPair domain_source_total(Vector about) const;
  /// A size of u that the background and the conditions at infinity imply. `net` is the strength of
  /// all curves.
  double far_scale(const Scene& scene, Vector net = 0) const;

 private:
  Vector offset_jump(int curve, Vector z) const;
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
  std::vector<Offset> offsets_;
};

BoundaryPoint boundary_point(const Contour& contour, double t, Vector z, Vector tangent);

}  // namespace graze
